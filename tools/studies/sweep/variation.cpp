#include "tools/studies/sweep/variation.h"

#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/schema/node.h"
#include "scenes/units.h"

namespace quoin {
namespace {

using Texts = std::vector<std::string>;

constexpr std::string_view range_form = "a range as in `1 m to 2 m by 0.25 m`";

[[noreturn]] void refuse_variation(const std::string& message) {
  throw InputError("", 0, "", message);
}

/// Splits at the commas that are outside brackets and quotes.
Texts split_items(std::string_view list) {
  Texts items(1);
  int depth = 0;
  char quote = 0;
  char previous = ',';
  for (const char letter : list) {
    const bool starts_value = std::string_view(",[{:").find(previous) != std::string_view::npos;
    if (quote != 0) {
      if (letter == quote) quote = 0;
    } else if (starts_value && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else {
      depth += (letter == '[' || letter == '{' ? 1 : 0) - (letter == ']' || letter == '}' ? 1 : 0);
    }
    if (letter == ',' && depth == 0 && quote == 0) {
      items.emplace_back();
    } else {
      items.back() += letter;
    }
    if (letter != ' ') previous = letter;
  }
  for (std::string& item : items) item = std::string(trimmed(item));
  return items;
}

/// What follows the number in a quantity.
std::string written_unit(std::string_view quantity) {
  const std::size_t end = quantity.find_first_not_of("+-./0123456789eE ");
  return end == std::string_view::npos ? "" : std::string(quantity.substr(end));
}

/// From, to and by, each in `unit`. A bare 0 suits any unit.
std::array<double, 3> range_numbers(const std::array<std::string, 3>& parts,
                                    const std::string& unit) {
  const SiQuantity one = si_quantity("1 " + unit).value_or(SiQuantity{NAN, "?"});
  std::array<double, 3> numbers{};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto quantity = si_quantity(parts[i]);
    if (!quantity) refuse_variation(fmt::format("expected {}, found '{}'", range_form, parts[i]));
    const bool agrees =
        quantity->unit == one.unit && written_unit(parts[i]).empty() == unit.empty();
    if (!agrees && quantity->value != 0) {
      refuse_variation(fmt::format("expected a unit such as {} in '{}' too", unit, parts[i]));
    }
    numbers[i] = quantity->value / one.value;
  }
  return numbers;
}

/// Nothing unless the item starts with a quantity and `to`.
Texts expand_range(const std::string& item) {
  const std::size_t to = item.find(" to ");
  if (to == std::string::npos || !si_quantity(item.substr(0, to))) return {};
  const std::size_t by = item.find(" by ", to + 4);
  if (by == std::string::npos) refuse_variation(fmt::format("expected {}", range_form));
  const std::array parts{item.substr(0, to), item.substr(to + 4, by - to - 4), item.substr(by + 4)};
  std::string unit;
  for (const std::string& part : parts) {
    if (unit.empty()) unit = written_unit(part);
  }
  const auto [first, last, step] = range_numbers(parts, unit);
  const double steps = std::floor(std::abs((last - first) / step) + 1e-9);
  if (!(steps < most_runs)) {
    refuse_variation(fmt::format("expected a step that gives at most {} values", most_runs));
  }
  Texts values;
  for (int i = 0; i <= steps; ++i) {
    double value = first + i * std::copysign(step, last - first);
    if (std::abs(value) < 1e-9 * std::abs(step)) value = 0;
    values.push_back(fmt::format("{:.12g}{}{}", value, unit.empty() ? "" : " ", unit));
  }
  return values;
}

Texts files_matching(const std::string& pattern, const std::filesystem::path& folder) {
  const bool absolute = pattern.starts_with('/');
  const std::string prefix = absolute || folder.empty() ? "" : (folder / "").string();
  std::string literal_prefix = prefix;
  for (const char* sign : {"\\", "*", "?", "["}) {
    literal_prefix = replaced(literal_prefix, sign, std::string("\\") + sign);
  }
  Texts files;
  glob_t matches{};
  glob((literal_prefix + pattern).c_str(), 0, nullptr, &matches);
  for (std::size_t i = 0; i < matches.gl_pathc; ++i) {
    const std::string path = matches.gl_pathv[i];
    if (std::filesystem::is_regular_file(path))
      files.push_back(as_yaml_text(path.substr(prefix.size())));
  }
  globfree(&matches);
  return files;
}

/// Nothing unless the item is like `*.AT2` or `records/*`. A pattern of bodies is like `wall.*`.
Texts expand_files(const std::string& item, const std::filesystem::path& scene_folder) {
  const std::size_t star = item.rfind('*');
  if (star == std::string::npos || item.find_first_of("[{\"'") == 0 || si_quantity(item)) return {};
  if (item.find('/') == std::string::npos && item.find('.', star) == std::string::npos) return {};
  Texts files = files_matching(item, scene_folder);
  if (files.empty()) files = files_matching(item, {});
  if (files.empty()) refuse_variation(fmt::format("no file matches '{}'", item));
  return files;
}

/// In "0.4,0.6,0.8 MPa" the first two are in Pa, which nobody means.
void refuse_shared_unit(const Texts& items) {
  const std::string unit = written_unit(items.back());
  const auto last = si_quantity(items.back());
  const auto one = si_quantity("1 " + unit);
  if (!last || !one || last->value == 0) return;
  for (const std::string& item : items) {
    const double bare = parse_number(item).value_or(0);
    const auto distance = [&](double size) {
      return std::abs(std::log(std::abs(bare * size / last->value)));
    };
    if (bare != 0 && distance(one->value) < distance(1)) {
      refuse_variation(fmt::format(
          "a bare number is SI, so give each value its unit, as in `{} {}`", item, unit));
    }
  }
}

/// How other programs write a range: 1:5, 1..5.
bool is_foreign_range(const std::string& item) {
  const std::size_t mark = std::min(item.find(':'), item.find(".."));
  return mark != std::string::npos && si_quantity(item.substr(0, mark));
}

Texts expand_items(const Texts& items, const std::filesystem::path& scene_folder) {
  refuse_shared_unit(items);
  Texts values;
  for (const std::string& item : items) {
    if (item.empty()) refuse_variation("expected NAME=A,B,C, with no value left empty");
    if (is_foreign_range(item)) refuse_variation(fmt::format("expected {}", range_form));
    Texts expanded = expand_range(item);
    if (expanded.empty()) expanded = expand_files(item, scene_folder);
    if (expanded.empty()) expanded = {item};
    values.insert(values.end(), expanded.begin(), expanded.end());
  }
  return values;
}

}  // namespace

Variation parse_variation(const std::string& text, const std::filesystem::path& scene_folder) {
  try {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) refuse_variation("expected NAME=A,B,C");
    return {std::string(trimmed(text.substr(0, equals))),
            expand_items(split_items(with_plain_signs(text.substr(equals + 1))), scene_folder)};
  } catch (const InputError& error) {
    throw InputError("", 0, "--vary " + text, error.what());
  }
}

std::string as_yaml_text(const std::string& text) {
  return std::string(trimmed(to_yaml({.kind = Node::Kind::scalar, .text = text})));
}

}  // namespace quoin
