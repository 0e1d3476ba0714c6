#pragma once

#include <fmt/core.h>

#include "scenes/scene.h"
#include "tests/core/shapes/shape_checks.h"

namespace quoin {

/// The blocks of a scene whose one body, `b`, has this shape. Their mass is their volume.
inline std::vector<Body> built(int dimension, std::string_view shape) {
  return parse_scene(fmt::format(R"(format: 1
dimension: {}
materials: {{m: {{density: 1}}}}
laws: {{dry: {{type: coulomb, friction: 1}}}}
bodies: [{{name: b, material: m, {}}}]
contacts: [{{between: [b, b], law: dry}}]
stages: [{{name: rest, steps: 1}}]
{})",
                                 dimension, shape, dimension == 2 ? "thickness: 0.5" : ""))
      .model.bodies;
}

inline double total_mass(std::span<const Body> bodies) {
  double mass = 0;
  for (const Body& body : bodies) mass += body.mass();
  return mass;
}

inline Eigen::AlignedBox3d bounds(const Body& body) {
  Eigen::AlignedBox3d box;
  for (const Face& face : body.shape->surface) {
    for (const Vector3& corner : face.corners) box.extend(body.centre + corner);
  }
  return box;
}

inline void check_refused(int dimension, std::string_view shape, const char* message) {
  CHECK_THROWS_WITH_AS(built(dimension, shape), doctest::Contains(message), InputError);
}

}  // namespace quoin
