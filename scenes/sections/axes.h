#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "core/body.h"
#include "scenes/schema/value.h"

namespace quoin {

inline constexpr std::array<std::string_view, 6> dof_names{"x", "y", "z", "rx", "ry", "rz"};

/// The degree of freedom that a value names. It must exist in the scene's dimension.
int read_dof(const Value& name);

struct DofValue {
  int dof;
  Value value;
};

/// Those of the keys x to rz that a mapping gives, in that order.
std::vector<DofValue> dof_values(const Fields& fields);

/// `x`, `-y` or a vector, as a unit vector that lies in the scene.
Vector3 read_direction(const Value& direction);

/// The same for an axis of rotation, which in 2D is `z` or `-z`.
Vector3 read_axis(const Value& axis);

/// A quantity that points down, or a vector.
Vector3 read_gravity(const Value& gravity);

inline constexpr std::string_view direction_form = "an axis such as x or -y, or a vector";
inline constexpr std::string_view gravity_form = "an acceleration, which points down, or a vector";

}  // namespace quoin
