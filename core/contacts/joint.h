#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/model.h"

namespace quoin {

enum class ContactStatus : std::uint8_t { open, stick, slide };

/// How a contact point is attached. It rides on one body and meets a plane fixed in the other, the
/// host, so that its jump is exact under finite rotations.
struct Attachment {
  Vector3 arm_a;  ///< from each body's centre, in that body's axes
  Vector3 arm_b;
  Matrix3 axes;  ///< rows: normal, tangent 1, tangent 2, in the host's axes
  Jump offset;   ///< the jump when the two arms' ends coincide
  /// The distance between the faces at which the joint counts as closed.
  double clearance = 0;
  bool host_is_a = true;
};

/// A contact point, with its values at the end of the last step.
struct ContactPoint {
  std::int64_t id = 0;  ///< kept for the point's whole life
  double area = 0;
  Attachment attachment;

  Vector3 position = Vector3::Zero();
  Jump jump = Jump::Zero();
  Vector3 stress = Vector3::Zero();           ///< normal, shear 1, shear 2
  Vector2 friction_stress = Vector2::Zero();  ///< the share of the shear that is not cohesive
  double damage = 0;
  ContactStatus status = ContactStatus::open;
  double stored_energy = 0;  ///< per area
  double dissipated = 0;     ///< per area, by fracture and friction since the point was made

  bool touches() const { return status != ContactStatus::open; }
};

/// What one primitive of a point carried at the end of the last step.
struct Carried {
  Traction traction;
  double slider_bound = 0;
  Vector3 force = Vector3::Zero();  ///< as the solver left it; the next step starts from it
};

/// The points where one face of body `a` meets one face of body `b`. The normal points from a to b,
/// and a comes first in the model.
struct Joint {
  int a = 0;
  int b = 0;
  const ContactRule* rule = nullptr;
  /// For a joint that started closed, its faces in the two shapes' surfaces; otherwise -1.
  int face_a = -1;
  int face_b = -1;

  std::vector<ContactPoint> points;
  std::vector<double> histories;    ///< the law's history_size() numbers for each point
  std::vector<Carried> carried;     ///< the law's primitive_count() entries for each point
  Vector3 force = Vector3::Zero();  ///< on b, along the world's axes

  /// With a meshed body, a joint is one element face of it. Each point's relative motion takes in
  /// these movers, with a weight for each: positive in sum for b's, negative for a's.
  int mesh_face = -1;
  std::vector<int> nodes;
  std::vector<double> weights;

  std::span<const double> weights_of(std::size_t point) const {
    return std::span(weights).subspan(point * nodes.size(), nodes.size());
  }

  const Law& law() const { return *rule->law; }
  bool started_closed() const { return face_a >= 0; }
  bool touches() const { return std::ranges::any_of(points, &ContactPoint::touches); }
  bool bonded() const {
    for (std::size_t point = 0; point < points.size(); ++point) {
      if (law().bonded(history(point))) return true;
    }
    return false;
  }

  History history(std::size_t point) {
    const std::size_t size = law().history_size();
    return {histories.data() + point * size, size};
  }
  ConstHistory history(std::size_t point) const {
    const std::size_t size = law().history_size();
    return {histories.data() + point * size, size};
  }
};

}  // namespace quoin
