#pragma once

#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "contact_laws/driver/point.h"

namespace quoin {

/// The values that one direction passes through, each after an equal share of a leg. With none, the
/// direction keeps its control and its value.
struct Targets {
  Control control = Control::jump;
  std::vector<double> turning_points;
};

/// Values count from the start of the test. A path starts with no normal stress and no slip.
struct Leg {
  long steps = 1;  ///< how many states are recorded
  Targets normal;
  Targets shear;
  std::optional<double> direction;  ///< of the shear, from tangent 1; as it was if absent
};

/// A leg that the joint cannot follow.
class PathError : public std::runtime_error {
 public:
  enum class Cause : std::uint8_t { rigid_joint, overload };

  PathError(std::size_t at_leg, Cause why, const std::string& message)
      : std::runtime_error(message), leg(at_leg), cause(why) {}

  std::size_t leg;
  Cause cause;
};

/// Drives one point along `path`, and records its start and every step. Steps are cut until the
/// states no longer depend on their number. Throws PathError.
void drive(const Law& law, std::span<const Leg> path,
           const std::function<void(const PointState&)>& record);

}  // namespace quoin
