#pragma once

#include <array>
#include <cstdint>

#include "solvers/state.h"

namespace quoin {

/// A contact point at one step, along the world's axes: a row of /contacts in results.h5.
struct PointRecord {
  std::int64_t step = 0;
  double time = 0;
  std::int64_t contact = 0;
  int a = 0;
  int b = 0;
  int joint = 0;  ///< which of the two bodies' joints
  Vector3 position = Vector3::Zero();
  double area = 0;
  Jump jump = Jump::Zero();
  Vector3 stress = Vector3::Zero();
  Vector2 friction_stress = Vector2::Zero();
  double damage = 0;
  double dissipated = 0;  ///< per area
  ContactStatus status = ContactStatus::open;
  Vector3 normal = Vector3::Zero();
  Vector3 tangent = Vector3::Zero();

  /// The force on b of a stress with a normal and two shear components.
  Vector3 force_of(const Vector3& local) const {
    return -area * (local[0] * normal + local[1] * tangent + local[2] * normal.cross(tangent));
  }
};

/// Where a record, constant or not, keeps each of the contact_measures of format.h.
template <class Record>
auto measures_of(Record& point) {
  return std::array{&point.position[0],
                    &point.position[1],
                    &point.position[2],
                    &point.area,
                    &point.jump[0],
                    &point.jump[1],
                    &point.jump[2],
                    &point.stress[0],
                    &point.stress[1],
                    &point.stress[2],
                    &point.friction_stress[0],
                    &point.friction_stress[1],
                    &point.damage};
}

/// Leaves `joint` at 0.
PointRecord point_record(const State& state, const Joint& joint, const ContactPoint& point);

}  // namespace quoin
