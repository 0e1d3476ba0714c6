#pragma once

#include <stdexcept>
#include <string>

namespace quoin {

/// Two bodies touch, as drawn or later in the run, and no contact rule says how.
class MissingRule : public std::runtime_error {
 public:
  MissingRule(const std::string& name_a, const std::string& name_b)
      : std::runtime_error("'" + name_a + "' and '" + name_b +
                           "' touch, and no contact rule covers them") {}
};

}  // namespace quoin
