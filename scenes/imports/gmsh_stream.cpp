#include "scenes/imports/gmsh_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "scenes/files/text.h"
#include "scenes/input_error.h"

namespace quoin {
namespace {

constexpr std::string_view gmsh_blanks = " \t\r\n";
constexpr long largest_gmsh_tag = 1L << 52;

}  // namespace

GmshStream::GmshStream(std::string_view bytes, std::string path)
    : path_(std::move(path)), rest_(bytes) {
  // An editor may have saved a text file in another encoding.
  if (!bytes.starts_with("$MeshFormat") || bytes.find('\0') == std::string_view::npos)
    rest_ = decoded_ = decode_text(bytes, path_);
  read_format();
}

void GmshStream::read_format() {
  skip_blanks();
  while (rest_.starts_with("$Comments")) {
    open_section();
    skip_section();
    skip_blanks();
  }
  if (!rest_.starts_with("$MeshFormat"))
    fail("expected a Gmsh mesh, which begins with $MeshFormat");
  open_section();
  const std::string_view version = word();
  if (version != "4.1" && version != "2" && !version.starts_with("2.")) {
    fail(fmt::format(
        "expected the format 2.x or 4.1, found {}; save it again with `gmsh -format msh41`",
        version.substr(0, 10)));
  }
  version_ = version.front() - '0';
  const bool binary = whole_number(0, 1) == 1;
  const long size_bytes = written_count();
  binary_ = binary;
  if (binary_ && (size_bytes != 8 || stored<std::int32_t>() != 1))
    fail("this binary file comes from another kind of machine; save it as text");
  close_section();
}

std::string GmshStream::open_section() {
  skip_blanks();
  if (rest_.empty()) return {};
  const std::string_view heading = word();
  if (rest_.empty()) fail("the file is cut off: it ends within the heading of a section");
  if (heading.size() < 2 || heading.front() != '$')
    fail("expected the heading of a section, such as $Nodes");
  section_ = heading.substr(1);
  rest_of_line();
  return section_;
}

void GmshStream::close_section() {
  if (word() == "$End" + section_) return;
  if (rest_.empty()) fail_cut_off();
  fail(fmt::format("expected $End{}: the section holds more than it announces", section_));
}

void GmshStream::skip_section() {
  const std::size_t end = rest_.find("$End" + section_);
  if (end == std::string_view::npos) fail_cut_off();
  line_ += static_cast<int>(std::ranges::count(rest_.substr(0, end), '\n'));
  rest_.remove_prefix(end);
  close_section();
}

long GmshStream::written_count() {
  const long count = whole_number(0, largest_gmsh_tag);
  rest_of_line();
  return count;
}

std::string_view GmshStream::rest_of_line() {
  const std::size_t end = rest_.find('\n');
  if (end == std::string_view::npos) fail_cut_off();
  const std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(end + 1);
  ++line_;
  return text;
}

int GmshStream::integer() {
  constexpr int most = std::numeric_limits<int>::max();
  return binary_ ? std::max(-most, stored<std::int32_t>())
                 : static_cast<int>(whole_number(-most, most));
}

long GmshStream::size() {
  if (!binary_) return whole_number(0, largest_gmsh_tag);
  const long number = version_ == 2 ? stored<std::int32_t>() : stored<std::int64_t>();
  if (number < 0) fail(fmt::format("expected a count or a tag in ${}, found {}", section_, number));
  return number;
}

double GmshStream::real() { return binary_ ? stored<double>() : written_number().value_or(0); }

std::optional<double> GmshStream::written_number() {
  const std::string_view text = word();
  if (rest_.empty()) fail_cut_off();
  // Some exporters follow the locale.
  if (const auto number = parse_number(replaced(text, ",", "."))) return number;
  if (text.starts_with("$End")) fail(fmt::format("${} holds less than it announces", section_));
  note(fmt::format("expected a number in ${}, found '{}'", section_,
                   binary_ ? "" : text.substr(0, 30)));
  return std::nullopt;
}

void GmshStream::note(const std::string& message) { mistakes_.add({path_, line(), "", message}); }

void GmshStream::finish() { mistakes_.finish(); }

void GmshStream::fail(const std::string& message) {
  note(message);
  finish();
  throw std::logic_error("a mistake was lost");
}

void GmshStream::skip_blanks() {
  const std::size_t start = std::min(rest_.find_first_not_of(gmsh_blanks), rest_.size());
  line_ += static_cast<int>(std::ranges::count(rest_.substr(0, start), '\n'));
  rest_.remove_prefix(start);
}

std::string_view GmshStream::word() {
  skip_blanks();
  if (rest_.empty()) fail_cut_off();
  const std::string_view text = rest_.substr(0, rest_.find_first_of(gmsh_blanks));
  rest_.remove_prefix(text.size());
  return text;
}

long GmshStream::whole_number(long least, long most) {
  const std::optional<double> written = written_number();
  if (!written) finish();
  const double number = written.value_or(0);
  if (number != std::floor(number) || number < static_cast<double>(least) ||
      number > static_cast<double>(most))
    fail(fmt::format("expected a whole number in ${}, found {:g}", section_, number));
  return static_cast<long>(number);
}

template <class Number>
Number GmshStream::stored() {
  if (rest_.size() < sizeof(Number)) fail_cut_off();
  Number number{};
  std::memcpy(&number, rest_.data(), sizeof number);
  rest_.remove_prefix(sizeof number);
  return number;
}

void GmshStream::fail_cut_off() {
  fail(fmt::format("the file is cut off: it ends within ${}", section_));
}

}  // namespace quoin
