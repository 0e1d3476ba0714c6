#include "scenes/sections/axes.h"

#include <fmt/core.h>

#include "scenes/schema/document.h"

namespace quoin {
namespace {

void require_in_scene(int dof, const Value& value) {
  if (dofs_in(value.document().dimension)[dof]) return;
  value.fail(fmt::format("a 2D scene has no '{}'; expected x, y or rz", dof_names[dof]));
}

Vector3 unit_vector(const Value& direction) {
  if (direction.is_list()) {
    const Vector3 vector = direction.vector();
    if (vector.stableNorm() == 0) direction.fail("expected a direction, found a vector of zeros");
    return vector.stableNormalized();
  }
  for (int axis = 0; axis < 3; ++axis) {
    const std::string name(dof_names[axis]);
    if (direction.is(name) || direction.is("+" + name)) return Vector3::Unit(axis);
    if (direction.is("-" + name)) return -Vector3::Unit(axis);
  }
  direction.expected(std::string(direction_form));
}

}  // namespace

int read_dof(const Value& name) {
  const std::vector<std::string> known(dof_names.begin(), dof_names.end());
  const int dof = static_cast<int>(name.index_in(known, "degree of freedom"));
  require_in_scene(dof, name);
  return dof;
}

std::vector<DofValue> dof_values(const Fields& fields) {
  std::vector<DofValue> values;
  for (int dof = 0; dof < 6; ++dof) {
    if (!fields.has(dof_names[dof])) continue;
    values.push_back({dof, fields[dof_names[dof]]});
    require_in_scene(dof, values.back().value);
  }
  return values;
}

Vector3 read_direction(const Value& direction) {
  Vector3 vector = unit_vector(direction);
  if (direction.document().dimension == 2 && vector.z() != 0)
    direction.expected("x or y in a 2D scene");
  return vector;
}

Vector3 read_axis(const Value& axis) {
  const bool planar = axis.document().dimension == 2;
  if (planar && (axis.is_list() || unit_vector(axis).z() == 0)) axis.expected("z in a 2D scene");
  return unit_vector(axis);
}

Vector3 read_gravity(const Value& gravity) {
  if (gravity.is_list()) return gravity.vector();
  const double strength = gravity.number();
  if (strength < 0) gravity.expected("0 or more, since a single value points down");
  Vector3 down = Vector3::Zero();
  down[gravity.document().dimension - 1] -= strength;
  return down;
}

}  // namespace quoin
