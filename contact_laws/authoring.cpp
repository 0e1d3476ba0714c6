#include "contact_laws/authoring.h"

#include <fmt/format.h>

namespace quoin {
namespace {

[[noreturn]] void refuse_bound(const LawValues& values, const std::string& key,
                               std::string_view side, double bound, std::string_view reason) {
  throw LawError(key, fmt::format("{} must be {} {:.6g} ({}), not {:.6g}", key, side, bound, reason,
                                  value_of(values, key)));
}

}  // namespace

void require_above(const LawValues& values, const std::string& key, double bound,
                   std::string_view reason) {
  if (value_of(values, key) <= bound) refuse_bound(values, key, "above", bound, reason);
}

void require_below(const LawValues& values, const std::string& key, double bound,
                   std::string_view reason) {
  if (value_of(values, key) >= bound) refuse_bound(values, key, "below", bound, reason);
}

}  // namespace quoin
