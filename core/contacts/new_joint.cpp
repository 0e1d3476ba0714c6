#include "core/contacts/new_joint.h"

#include <algorithm>

#include "core/contacts/quadrature.h"

namespace quoin {
namespace {

std::pair<std::size_t, float> steadiness(const Body& body) {
  return {(body.fixed >> 3).count(), static_cast<float>(body.shape->radius)};
}

}  // namespace

Matrix3 axes_from(const Vector3& normal, const Vector3& towards) {
  const Vector3 tangent = (towards - towards.dot(normal) * normal).normalized();
  Matrix3 axes;
  axes << normal.transpose(), tangent.transpose(), normal.cross(tangent).transpose();
  return axes;
}

Matrix3 new_axes(const BodyPair& pair, const Vector3& normal) {
  if (pair.model.dimension == 2) return axes_from(normal, normal.cross(Vector3::UnitZ()));
  const Vector3 size = (pair.orientation_a * normal).cwiseAbs();
  const bool nearest_to_x = size.x() > std::max(size.y(), size.z()) + 1e-9;
  return axes_from(normal, pair.orientation_a.conjugate() * Vector3::Unit(nearest_to_x ? 1 : 0));
}

Attachment attach(const BodyPair& pair, const Vector3& position, const Matrix3& axes,
                  bool host_is_a, const Jump& jump) {
  Attachment attachment{.arm_a = position,
                        .arm_b = pair.b_in_a.in_b(position),
                        .axes = host_is_a ? axes : axes * pair.b_in_a.rotation,
                        .offset = Jump::Zero(),
                        .host_is_a = host_is_a};
  attachment.offset = jump - pair.kinematics.at(attachment).jump;
  return attachment;
}

void attach(const BodyPair& pair, Joint& joint, std::size_t index, const Patch::Point& place,
            const Matrix3& axes, const Jump& jump) {
  ContactPoint& point = joint.points[index];
  point.attachment = {.arm_a = place.arm_a,
                      .arm_b = place.arm_b,
                      .axes = place.host_is_a ? axes : axes * pair.b_in_a.rotation,
                      .offset = Jump::Zero(),
                      .clearance = place.gap - jump[0],
                      .host_is_a = place.host_is_a};
  point.attachment.offset = jump - pair.kinematics.at(joint, index).jump;
  point.position = pair.position_a + pair.orientation_a * place.position;
}

Joint joint_on(const BodyPair& pair, const Patch& patch, Bond bond) {
  Joint joint{.a = pair.a,
              .b = pair.b,
              .rule = patch.rule,
              .mesh_face = patch.mesh_face,
              .nodes = patch.nodes,
              .weights = patch.weights};
  add_points(joint, patch.points, bond);
  return joint;
}

HostChoice::HostChoice(const BodyPair& pair, const Joint& joint, const FaceOverlap& overlap)
    : face_a_(pair.shape_a.surface[joint.face_a]),
      face_b_(pair.b_in_a.place(pair.shape_b.surface[joint.face_b])),
      normal_(overlap.normal),
      tolerance_(pair.sliver()),
      a_is_steadier_(steadiness(pair.model.bodies[pair.a]) >=
                     steadiness(pair.model.bodies[pair.b])) {}

bool HostChoice::host_is_a(const Vector3& point) const {
  const bool corner_of_b = is_corner(face_b_, point);
  return corner_of_b == is_corner(face_a_, point) ? a_is_steadier_ : corner_of_b;
}

bool HostChoice::is_corner(const Face& face, const Vector3& point) const {
  return std::any_of(face.corners.begin(), face.corners.end(), [&](const Vector3& corner) {
    return (corner - point).cross(normal_).norm() < tolerance_;
  });
}

Joint closed_joint(const BodyPair& pair, const ContactRule& rule, const FaceOverlap& overlap,
                   int face_a, int face_b) {
  Joint joint{.a = pair.a, .b = pair.b, .rule = &rule, .face_a = face_a, .face_b = face_b};
  const std::vector<AreaPoint> places = quadrature(overlap, rule.points);
  add_points(joint, places, Bond::intact);
  const HostChoice hosts(pair, joint, overlap);
  const Matrix3 axes = new_axes(pair, overlap.normal);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double gap = overlap.gap_at(places[i].position);
    const Vector3 middle = places[i].position + 0.5 * gap * overlap.normal;
    ContactPoint& point = joint.points[i];
    point.attachment = attach(pair, middle, axes, hosts.host_is_a(middle), Jump::Zero());
    point.attachment.clearance = gap;
    point.position = pair.position_a + middle;
    point.status = ContactStatus::stick;
  }
  return joint;
}

Joint closed_joint(const BodyPair& pair, const Patch& patch) {
  Joint joint = joint_on(pair, patch, Bond::intact);
  joint.face_a = joint.face_b = patch.mesh_face;
  for (std::size_t i = 0; i < patch.points.size(); ++i) {
    attach(pair, joint, i, patch.points[i], new_axes(pair, patch.points[i].normal), Jump::Zero());
    joint.points[i].status = ContactStatus::stick;
  }
  return joint;
}

}  // namespace quoin
