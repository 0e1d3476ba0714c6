#include "solvers/continuum/node_sums.h"

#include "core/meshes/corotation.h"

namespace quoin {

double mass_product(const Body& body, std::span<const Vector6> left,
                    std::span<const Vector6> right) {
  double sum = 0;
  for (std::size_t e = 0; e < body.solid->elements.size(); ++e) {
    const std::vector<int>& nodes = body.solid->mesh.elements[e].nodes;
    const Eigen::MatrixXd& mass = body.solid->elements[e]->mass();
    for (int j = 0; j < std::ssize(nodes); ++j) {
      Vector3 momentum = Vector3::Zero();
      for (int i = 0; i < std::ssize(nodes); ++i) {
        momentum += mass(i, j) * left[body.first_node + nodes[i]].head<3>();
      }
      sum += momentum.dot(right[body.first_node + nodes[j]].head<3>());
    }
  }
  return body.density * sum;
}

void follow_all_nodes(const Model& model, std::span<const Pose> before, std::span<Pose> poses) {
  if (poses.size() == model.bodies.size()) return;
  for (int index = 0; index < std::ssize(model.bodies); ++index) {
    if (model.bodies[index].solid) follow_nodes(model.bodies[index], index, before, poses);
  }
}

void sum_up_nodes(const Model& model, State& state) {
  if (state.solids.empty()) return;
  for (std::size_t index = 0; index < model.bodies.size(); ++index) {
    const Body& body = model.bodies[index];
    if (!body.solid) continue;
    const Solid& solid = *body.solid;
    const Pose& pose = state.poses[index];
    const Matrix3 rotation = pose.orientation.toRotationMatrix();
    Vector6& velocity = state.velocities[index] = Vector6::Zero();
    state.loads[index] = state.reactions[index] = Vector6::Zero();
    for (int i = 0; i < body.node_count(); ++i) {
      const int node = body.first_node + i;
      const Vector3 speed = state.velocities[node].head<3>();
      velocity.head<3>() += solid.mass_shares[i] * speed;
      velocity.tail<3>() += 0.5 * (rotation * solid.mean_gradients[i]).cross(speed);
      const Vector3 arm = solid.mesh.nodes[i] + state.poses[node].displacement - pose.displacement;
      for (std::vector<Vector6>* wrenches : {&state.loads, &state.reactions}) {
        const Vector3 force = (*wrenches)[node].head<3>();
        (*wrenches)[index].head<3>() += force;
        (*wrenches)[index].tail<3>() += arm.cross(force);
      }
    }
  }
}

}  // namespace quoin
