#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "contact_laws/law.h"

namespace quoin {

/// One key of a law. Scene files, messages and the reference page are all driven by these.
struct LawParameter {
  enum class Kind { number, integer, flag, table };
  enum class Range { any, positive, not_negative, fraction };

  std::string_view key;
  std::string_view unit;  ///< SI, such as "Pa/m" or "rad"; empty for a pure number
  std::string_view meaning;
  Range range = Range::positive;
  std::optional<double> fallback;  ///< the value when the key is absent
  std::string_view when_absent;    ///< for an optional key with no such value, such as "rigid"
  Kind kind = Kind::number;
  std::span<const LawParameter> columns;  ///< the keys of each row of a table

  bool required() const { return !fallback && when_absent.empty(); }
};

/// The values given to a law, in SI. A flag is 0 or 1.
struct LawValues {
  using Numbers = std::map<std::string, double, std::less<>>;

  Numbers numbers;
  std::map<std::string, std::vector<Numbers>, std::less<>> tables;
  int dimension = 3;
};

/// A set of values that has no meaning. The message gives the bound that `key` breaks.
class LawError : public std::invalid_argument {
 public:
  LawError(std::string_view at_key, const std::string& message)
      : std::invalid_argument(message), key(at_key) {}

  std::string key;
};

struct LawType {
  std::string_view name;
  std::string_view summary;
  std::vector<LawParameter> parameters;
  /// Takes values that are complete and within their ranges.
  std::shared_ptr<const Law> (*make)(const LawValues&);
  /// Whether the law can have a compression stiffness. The catalogue then adds crushing to it.
  bool can_crush = true;
};

}  // namespace quoin
