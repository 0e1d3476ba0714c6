#include "scenes/imports/drawing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "scenes/files/text.h"
#include "scenes/input_error.h"

namespace quoin {

void Drawing::add_vertex(std::span<const std::string_view> words, int group, int line) {
  // A bad vertex keeps its number, so that the faces after it raise no second mistake.
  Vector3& vertex = vertices.emplace_back(Vector3::Zero());
  if (words.size() < 3)
    fail(group, line, fmt::format("expected 3 coordinates, found {}", words.size()));
  for (int axis = 0; axis < 3; ++axis) {
    std::string word(words[axis]);
    std::ranges::replace(word, ',', '.');  // some exporters follow the locale
    const std::optional<double> number = parse_number(word);
    if (!number || std::abs(*number) > most_in_si)
      fail(group, line, fmt::format("expected a coordinate, found '{}'", words[axis]));
    vertex[axis] = *number;
    if (*number != 0) note_digits(word);
  }
}

void Drawing::add_face(DrawnFace face) {
  if (face.corners.size() < 3 || face.corners.size() > most_face_corners) {
    fail(face.group, face.line,
         fmt::format("expected a face of 3 to {} vertices, found {}", most_face_corners,
                     face.corners.size()));
  }
  faces.push_back(std::move(face));
}

void Drawing::note_digits(std::string_view number) {
  const std::size_t mark = number.find_first_of("eE");
  const double exponent =
      mark == std::string_view::npos ? 0 : parse_number(number.substr(mark + 1)).value_or(0);
  const std::string_view mantissa = number.substr(0, mark);
  const std::size_t point = mantissa.find('.');
  const std::size_t decimals = point == std::string_view::npos ? 0 : mantissa.size() - point - 1;
  const std::string_view figures = mantissa.substr(mantissa.find_first_of("123456789"));
  most_digits_ = std::max(most_digits_,
                          static_cast<int>(std::ssize(figures) - std::ranges::count(figures, '.')));
  finest_place_ = std::min(finest_place_, exponent - static_cast<double>(decimals));
}

// A file keeps a fixed number of decimals, or of significant digits, or of bits.
double Drawing::rounding() const {
  double largest = 0;
  bool single_precision = true;
  for (const Vector3& vertex : vertices) {
    largest = std::max(largest, vertex.cwiseAbs().maxCoeff());
    single_precision = single_precision && vertex.cast<float>().cast<double>() == vertex;
  }
  double step = largest * (single_precision ? std::numeric_limits<float>::epsilon()
                                            : std::numeric_limits<double>::epsilon());
  if (most_digits_ > 0) {
    const double place =
        std::max(finest_place_, std::floor(std::log10(largest)) + 1 - most_digits_);
    step = std::max(step, std::pow(10.0, place));
  }
  return step / 2;
}

void Drawing::fail(int group, int line, const std::string& message) const {
  const std::string& name = groups[group];
  throw InputError(file_, line, name.empty() ? "" : fmt::format("block '{}'", name), message);
}

std::string decode_cad_text(std::string_view bytes, const std::string& file) {
  try {
    return decode_text(bytes, file);
  } catch (const InputError&) {
    // The second byte of a Japanese or Chinese character may look like a backslash.
    std::string ascii(bytes);
    bool follows_high = false;
    for (char& byte : ascii) {
      const bool is_high = static_cast<unsigned char>(byte) > 127;
      if (is_high || (follows_high && byte == '\\')) byte = '?';
      follows_high = is_high;
    }
    return decode_text(ascii, file);
  }
}

}  // namespace quoin
