#include "scenes/units.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <numbers>
#include <string>

#include "scenes/files/text.h"

namespace quoin {
namespace {

/// The size is factor * 10^decades. The two are kept apart so that "7 mm" is exactly 0.007.
struct Unit {
  std::array<int, 4> powers{};  ///< of length, mass, time and angle
  int decades = 0;
  double factor = 1;

  void multiply(const Unit& other, int power) {
    for (std::size_t i = 0; i < powers.size(); ++i) powers[i] += power * other.powers[i];
    decades += power * other.decades;
    factor *= std::pow(other.factor, power);
  }
};

struct Symbol {
  std::string_view text;
  Unit unit;
  bool takes_prefix = false;
};

constexpr std::array<int, 4> of_length{1, 0, 0, 0};
constexpr std::array<int, 4> of_mass{0, 1, 0, 0};
constexpr std::array<int, 4> of_time{0, 0, 1, 0};
constexpr std::array<int, 4> of_angle{0, 0, 0, 1};
constexpr std::array<int, 4> of_acceleration{1, 0, -2, 0};
constexpr std::array<int, 4> of_force{1, 1, -2, 0};
constexpr std::array<int, 4> of_stress{-1, 1, -2, 0};
constexpr std::array<int, 4> of_energy{2, 1, -2, 0};

constexpr double pound_force = 4.4482216152605;
constexpr Unit gram{of_mass, -3};
constexpr Unit earth_gravity{of_acceleration, 0, one_g};

constexpr auto symbols = std::to_array<Symbol>({
    {"m", {of_length}, true},
    {"in", {of_length, 0, 0.0254}},
    {"ft", {of_length, 0, 0.3048}},
    {"g", gram, true},
    {"t", {of_mass, 3}},
    {"lb", {of_mass, 0, 0.45359237}},
    {"s", {of_time}, true},
    {"sec", {of_time}, true},
    {"min", {of_time, 0, 60}},
    {"h", {of_time, 0, 3600}},
    {"rad", {of_angle}, true},
    {"deg", {of_angle, 0, std::numbers::pi / 180}},
    {"Gal", {of_acceleration, -2}},
    {"gal", {of_acceleration, -2}},
    {"N", {of_force}, true},
    {"kgf", {of_force, 0, 9.80665}},
    {"tf", {of_force, 3, 9.80665}},
    {"lbf", {of_force, 0, pound_force}},
    {"kip", {of_force, 3, pound_force}},
    {"Pa", {of_stress}, true},
    {"bar", {of_stress, 5}},
    {"psi", {of_stress, 0, pound_force / (0.0254 * 0.0254)}},
    {"ksi", {of_stress, 3, pound_force / (0.0254 * 0.0254)}},
    {"J", {of_energy}, true},
    {"Nm", {of_energy}, true},
    {"Nmm", {of_energy, -3}, true},
    {"%", {{}, -2}},
});

constexpr auto prefixes = std::to_array<std::pair<std::string_view, int>>({{"T", 12},
                                                                           {"G", 9},
                                                                           {"M", 6},
                                                                           {"k", 3},
                                                                           {"da", 1},
                                                                           {"d", -1},
                                                                           {"c", -2},
                                                                           {"m", -3},
                                                                           {"u", -6},
                                                                           {"n", -9}});

/// Spells out in ASCII what word processors and papers print.
std::string in_ascii(std::string_view typeset) {
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\u00B5", "u"},
      {"\u03BC", "u"},
      {"°", "deg"},
      {"¹", "1"},
      {"²", "2"},
      {"³", "3"},
      {"⁻", "-"},
      {"**", "^"},
      {"\u00B7", "*"},
      {"\u22C5", "*"},
  });
  std::string text = with_plain_signs(typeset);
  for (const auto& [from, to] : spellings) text = replaced(text, from, to);
  return std::string(trimmed(text));
}

/// product = factor, then more after `*`, `.`, `/` or a space; factor = (symbol | "(" product ")")
/// with an optional power, as in `m^2`, `m2` or `s^-1`.
class UnitParser {
 public:
  UnitParser(std::string_view text, const Unit& meaning_of_g) : rest_(text), g_(meaning_of_g) {}

  std::optional<Unit> parse() {
    constexpr std::size_t longest = 64;
    if (rest_.empty()) return Unit{};
    if (rest_.size() > longest) return std::nullopt;
    const auto unit = product();
    return rest_.empty() ? unit : std::nullopt;
  }

 private:
  bool take(char sign) {
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::optional<Unit> product() {
    Unit unit;
    for (int sign = 1;;) {
      rest_ = trimmed(rest_);
      const auto base = take('(') ? bracketed() : symbol();
      const auto exponent = power();
      if (!base || !exponent) return std::nullopt;
      unit.multiply(*base, sign * *exponent);
      rest_ = trimmed(rest_);
      if (rest_.empty() || rest_.starts_with(')')) return unit;
      sign = take('/') ? -1 : 1;
      if (sign > 0 && !take('*')) take('.');
    }
  }

  std::optional<Unit> bracketed() {
    const auto unit = product();
    return take(')') ? unit : std::nullopt;
  }

  std::optional<int> power() {
    const bool announced = take('^');
    int exponent = 1;
    const auto read = std::from_chars(rest_.data(), rest_.data() + rest_.size(), exponent);
    if ((announced && read.ec != std::errc()) || exponent < -9 || exponent > 9) return std::nullopt;
    rest_.remove_prefix(read.ptr - rest_.data());
    return read.ec == std::errc::result_out_of_range ? std::nullopt : std::optional(exponent);
  }

  std::optional<Unit> symbol() {
    if (take('1')) return Unit{};
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" */.^()-0123456789"));
    rest_.remove_prefix(word.size());
    if (word == "g") return g_;
    for (const Symbol& known : symbols) {
      if (word == known.text) return known.unit;
    }
    for (const auto& [prefix, decades] : prefixes) {
      for (const Symbol& known : symbols) {
        if (known.takes_prefix && word.starts_with(prefix) &&
            word.substr(prefix.size()) == known.text) {
          return Unit{known.unit.powers, known.unit.decades + decades};
        }
      }
    }
    return std::nullopt;
  }

  std::string_view rest_;
  Unit g_;
};

/// `g` is the gram or the acceleration, whichever gives the dimension wanted.
std::optional<Unit> unit_in(std::string_view text, std::string_view si_unit) {
  const Unit wanted = UnitParser(in_ascii(si_unit), gram).parse().value();
  for (const Unit& g : {earth_gravity, gram}) {
    const auto unit = UnitParser(text, g).parse();
    if (unit && unit->powers == wanted.powers) return unit;
  }
  return std::nullopt;
}

/// Moves the decimal point in the digits, which rounds once where a product would round twice.
double times_power_of_ten(double number, int decades) {
  if (decades == 0) return number;
  std::array<char, 32> buffer{};
  char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number,
                            std::chars_format::scientific)
                  .ptr;
  const std::string digits(buffer.data(), end);
  const std::size_t mark = digits.find('e');
  const int exponent = std::stoi(digits.substr(mark + 1)) + decades;
  return parse_number(fmt::format("{}e{}", digits.substr(0, mark), exponent)).value_or(NAN);
}

/// Takes a number, or a fraction such as 1/3, off the front of `text`.
double take_number(std::string_view& text) {
  const auto take_decimal = [&text] {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double number = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    if (read.ec != std::errc()) throw UnitError("");
    text.remove_prefix(read.ptr - text.data());
    return number;
  };
  double number = take_decimal();
  if (text.starts_with('/')) {
    text.remove_prefix(1);
    number /= take_decimal();
  }
  if (!std::isfinite(number)) throw UnitError("it is not finite");
  if (text.starts_with(',')) throw UnitError("write a decimal point, and no thousands separator");
  return number;
}

}  // namespace

bool is_unit(std::string_view text) {
  const std::string plain = in_ascii(text);
  return !plain.empty() && plain.front() != '1' && UnitParser(plain, gram).parse().has_value();
}

std::string in_proper_case(std::string_view unit) {
  if (is_unit(unit)) return std::string(unit);
  std::string proper = lower_case(unit);
  for (const char* symbol : {"MPa", "GPa", "kPa", "kN", "MN", "N/"})
    proper = replaced(proper, lower_case(symbol), symbol);
  return is_unit(proper) ? proper : std::string(unit);
}

std::optional<double> unit_size(std::string_view unit, std::string_view si_unit) {
  const auto found = unit_in(in_ascii(unit), si_unit);
  if (!found) return std::nullopt;
  return times_power_of_ten(found->factor, found->decades);
}

double parse_quantity(std::string_view text, std::string_view si_unit) {
  const std::string plain = in_ascii(text);
  std::string_view rest = plain;
  const double number = take_number(rest);
  rest = trimmed(rest);
  if (rest.empty()) return number;
  if (!is_unit(rest)) throw UnitError(fmt::format("'{}' is not a known unit", rest));
  const auto unit = unit_in(rest, si_unit);
  if (!unit) throw UnitError(fmt::format("the unit '{}' has the wrong dimension", rest));
  const double value = times_power_of_ten(number, unit->decades) * unit->factor;
  if (!std::isfinite(value)) throw UnitError("it is out of range");
  return value;
}

std::optional<SiQuantity> si_quantity(std::string_view text) {
  for (const std::string_view unit : {"", "m", "rad", "s", "Pa", "N", "m/s^2", "Pa/m", "J/m^2",
                                      "kg/m^3", "m/s", "rad/s", "N*m", "m^2", "kg"}) {
    try {
      return SiQuantity{parse_quantity(text, unit), unit};
    } catch (const UnitError&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace quoin
