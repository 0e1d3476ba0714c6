#include "core/body.h"

#include <cmath>
#include <numbers>

namespace quoin {

void Pose::move(const Vector6& motion) {
  displacement += motion.head<3>();
  const Vector3 turn = motion.tail<3>();
  const double angle = turn.norm();
  if (angle == 0) return;
  orientation = (Eigen::AngleAxisd(angle, turn / angle) * orientation).normalized();

  // Of all the rotation vectors that give this orientation, take the one nearest to the last.
  constexpr double full_turn = 2 * std::numbers::pi;
  const Eigen::AngleAxisd reached(orientation);
  const double expected = (rotation + turn).dot(reached.axis());
  const double turns = std::round((expected - reached.angle()) / full_turn);
  rotation = (reached.angle() + turns * full_turn) * reached.axis();
}

Matrix3 Pose::turn() const {
  const double w = orientation.w();
  const double x = orientation.x();
  const double y = orientation.y();
  const double z = orientation.z();
  return 2 * (Matrix3() << -y * y - z * z, x * y - w * z, x * z + w * y,  //
              x * y + w * z, -x * x - z * z, y * z - w * x,               //
              x * z - w * y, y * z + w * x, -x * x - y * y)
                 .finished();
}

Matrix3 Body::inertia(const Pose& pose) const {
  const Matrix3 rotation = pose.orientation.toRotationMatrix();
  return density * rotation * shape->inertia * rotation.transpose();
}

double Body::node_spacing() const {
  return solid ? shape->size / std::pow(node_count(), 1.0 / solid->mesh.dimension()) : infinity;
}

double Body::node_stiffness() const {
  return solid->material->young() * (shape->volume / node_count()) / square(node_spacing());
}

void number_nodes(std::span<Body> bodies) {
  int next = static_cast<int>(bodies.size());
  for (Body& body : bodies) {
    body.first_node = next;
    next += body.node_count();
  }
}

double kinetic_energy(const Body& body, const Pose& pose, const Vector6& velocity) {
  const Vector3 spin = pose.orientation.conjugate() * velocity.tail<3>();
  return 0.5 * (body.mass() * velocity.head<3>().squaredNorm() +
                body.density * spin.dot(body.shape->inertia * spin));
}

double travel(const Body& body, const Pose& from, const Pose& to) {
  const double chord = 2 * (to.orientation * from.orientation.conjugate()).vec().norm();
  return (to.displacement - from.displacement).norm() + chord * body.shape->radius +
         std::abs(to.flexed - from.flexed);
}

double travel(const Body& body, const Vector6& motion) {
  return motion.head<3>().norm() + motion.tail<3>().norm() * body.shape->radius;
}

}  // namespace quoin
