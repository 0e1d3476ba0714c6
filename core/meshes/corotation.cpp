#include "core/meshes/corotation.h"

#include <Eigen/LU>
#include <cmath>

namespace quoin {
namespace {

/// The rotation in the polar decomposition of I + `gradient`, less the identity. It works on the
/// differences throughout, so that a tiny motion keeps its digits.
Matrix3 polar_turn(const Matrix3& gradient, int dimension) {
  if (dimension == 2) {
    const double across = gradient(1, 0) - gradient(0, 1);
    const double along = 2 + gradient(0, 0) + gradient(1, 1);
    const double length = std::sqrt(square(across) + square(along));
    const double sine = across / length;
    const double fall = along > 0 ? sine * across / (length + along) : 1 - along / length;
    return (Matrix3() << -fall, -sine, 0, sine, -fall, 0, 0, 0, 0).finished();
  }
  // Newton's iteration R ← (R + R⁻ᵀ) / 2, where R⁻¹ − I = −R⁻¹ (R − I).
  Matrix3 turn = gradient;
  for (int iteration = 0; iteration < 30; ++iteration) {
    const Matrix3 next = 0.5 * (turn - ((Matrix3::Identity() + turn).inverse() * turn).transpose());
    const double change = (next - turn).norm();
    turn = next;
    if (change < 1e-9) break;
  }
  return turn;
}

/// The rotation of the body as a whole, less the identity: that of its mean gradient.
Matrix3 mean_turn(const Solid& solid, std::span<const Pose> nodes) {
  if (solid.mesh.idealisation == Idealisation::axisymmetric) return Matrix3::Zero();
  Matrix3 gradient = Matrix3::Zero();
  for (int i = 0; i < solid.node_count(); ++i) {
    gradient +=
        (nodes[i].displacement - nodes[0].displacement) * solid.mean_gradients[i].transpose();
  }
  return polar_turn(gradient, solid.mesh.dimension());
}

}  // namespace

Matrix3 element_turn(const Solid& solid, int element, std::span<const Pose> nodes) {
  if (solid.mesh.idealisation == Idealisation::axisymmetric) return Matrix3::Zero();
  const std::vector<int>& own = solid.mesh.elements[element].nodes;
  const Eigen::Matrix3Xd& gradients = solid.elements[element]->gradients();
  Matrix3 gradient = Matrix3::Zero();
  for (int i = 1; i < std::ssize(own); ++i) {
    gradient.noalias() +=
        (nodes[own[i]].displacement - nodes[own[0]].displacement) * gradients.col(i).transpose();
  }
  return polar_turn(gradient, solid.mesh.dimension());
}

void element_deformation(const Solid& solid, int element, std::span<const Pose> nodes,
                         const Matrix3& turn, std::span<double> deformation) {
  const SolidMesh& mesh = solid.mesh;
  const std::vector<int>& own = mesh.elements[element].nodes;
  Vector3 origin = nodes[own[0]].displacement;
  if (mesh.idealisation == Idealisation::axisymmetric) origin.x() = 0;
  const int dimension = mesh.dimension();
  for (int i = 0; i < std::ssize(own); ++i) {
    const Vector3 moved = nodes[own[i]].displacement - origin;
    const Vector3 seen =
        moved + turn.transpose() * (mesh.nodes[own[i]] - mesh.nodes[own[0]] + moved);
    for (int axis = 0; axis < dimension; ++axis) deformation[dimension * i + axis] = seen[axis];
  }
}

std::vector<ElementFields> solid_fields(const Solid& solid, const SolidState& state,
                                        std::span<const Pose> nodes) {
  std::vector<ElementFields> all;
  std::vector<double> history;
  std::vector<double> forces;
  for (int element = 0; element < std::ssize(solid.elements); ++element) {
    const auto deformation = solid.deformation_of(element, std::span(state.deformations));
    const auto before = solid.history_of(element, std::span(state.histories));
    history.resize(before.size());
    forces.resize(deformation.size());
    ElementFields& fields = all.emplace_back(
        solid.elements[element]->respond(deformation, before, history, forces, nullptr));
    const Matrix3 rotation = Matrix3::Identity() + element_turn(solid, element, nodes);
    fields.stress = stress_voigt(rotation * stress_tensor(fields.stress) * rotation.transpose());
    fields.strain = stress_voigt(rotation * strain_tensor(fields.strain) * rotation.transpose());
    fields.strain.tail<3>() *= 2;
  }
  return all;
}

void follow_nodes(const Body& body, int index, std::span<const Pose> before,
                  std::span<Pose> poses) {
  const Solid& solid = *body.solid;
  const std::span<const Pose> nodes = body.nodes_in(std::span<const Pose>(poses));
  Vector3 centre = Vector3::Zero();
  for (int i = 0; i < solid.node_count(); ++i)
    centre += solid.mass_shares[i] * nodes[i].displacement;

  const Pose& old = before[index];
  const Matrix3 turn = mean_turn(solid, nodes);
  const Eigen::AngleAxisd further(Eigen::Quaterniond(Matrix3::Identity() + turn) *
                                  old.orientation.conjugate());
  Pose pose = old;
  pose.move((Vector6() << Vector3::Zero(), further.angle() * further.axis()).finished());
  pose.displacement = centre;

  const Matrix3 swing = turn - old.turn();
  double flexed = 0;
  for (int i = 0; i < solid.node_count(); ++i) {
    const Vector3 moved = nodes[i].displacement - before[body.first_node + i].displacement;
    const Vector3 rigidly = centre - old.displacement + swing * solid.mesh.nodes[i];
    flexed = std::max(flexed, (moved - rigidly).squaredNorm());
  }
  pose.flexed += std::sqrt(flexed);
  poses[index] = pose;
}

}  // namespace quoin
