#include "solvers/stepping/assembly.h"

#include <algorithm>

#include "core/contacts/kinematics.h"
#include "solvers/problem/grain.h"

namespace quoin {
namespace {

double stiffest_spring(const Law& law) {
  std::vector<double> history(law.history_size());
  std::vector<Primitive> primitives(law.primitive_count());
  law.start(history, Bond::intact);
  law.secants(history, Jump::Zero(), primitives);
  double stiffest = 0;
  for (const Primitive& primitive : primitives) {
    for (const double stiffness : {primitive.tension_stiffness, primitive.compression_stiffness,
                                   primitive.shear_stiffness, primitive.slider_stiffness}) {
      if (stiffness < rigid) stiffest = std::max(stiffest, stiffness);
    }
  }
  return stiffest;
}

/// The state sums a meshed body's nodes up in its own velocity, which must not count again.
Vector3 velocity_at(const Model& model, const Link& link, const Row& row,
                    std::span<const Vector6> velocities) {
  const auto summed = [&](int body, const Vector3& arm) -> Vector3 {
    if (!model.bodies[body].solid) return Vector3::Zero();
    return velocities[body].head<3>() + velocities[body].tail<3>().cross(arm);
  };
  return relative_motion(link, row, velocities) - summed(link.b, row.arm_b) +
         summed(link.a, row.arm_a);
}

double mean_mesh_area(std::span<const Joint> joints) {
  double area = 0;
  double count = 0;
  for (const Joint& joint : joints) {
    if (joint.nodes.empty()) continue;
    for (const ContactPoint& point : joint.points) area += point.area;
    count += static_cast<double>(joint.points.size());
  }
  return count > 0 ? area / count : 1;
}

}  // namespace

Assembly::Assembly(const Model& model, const State& state, Problem& problem)
    : model_(model), state_(state), problem_(problem) {
  for (const ContactRule& rule : model.rules) {
    stiffnesses_.push_back(rule.law ? stiffest_spring(*rule.law) : 0);
  }
  if (model.mover_count() > std::ssize(model.bodies)) {
    for (const Body& body : model.bodies) {
      mesh_stiffnesses_.push_back(body.solid ? body.solid->material->young() / body.node_spacing()
                                             : rigid);
    }
  }
  problem.secants = [this](int joint, int index, const Vector3& motion, std::span<RowLaw> laws) {
    const Point& at = point(joint, index);
    write_laws(state_.contacts.joints()[joint], index, at, at.jump_after(motion, scheme_), laws);
  };
}

double Assembly::stiffness(const Joint& joint) const {
  const double own = stiffnesses_[joint.rule - model_.rules.data()];
  if (joint.nodes.empty()) return own;
  return std::min({own > 0 ? own : rigid, mesh_stiffnesses_[joint.a], mesh_stiffnesses_[joint.b]});
}

void Assembly::build(std::span<const Pose> poses, const Scheme& scheme) {
  scheme_ = scheme;
  first_points_.clear();
  problem_.links.clear();
  if (!problem_.meshes.empty()) mean_mesh_area_ = mean_mesh_area(state_.contacts.joints());
  int row_count = 0;
  int point_count = 0;
  for (const Joint& joint : state_.contacts.joints()) {
    problem_.links.push_back({.a = joint.a,
                              .b = joint.b,
                              .first_row = row_count,
                              .row_count = static_cast<int>(joint.carried.size()),
                              .rows_per_point = joint.law().primitive_count(),
                              .varies = joint.law().depends_on_jump(),
                              .nodes = joint.nodes});
    row_count = problem_.links.back().end_row();
    first_points_.push_back(point_count);
    point_count += static_cast<int>(joint.points.size());
  }
  points_.resize(point_count);
  problem_.rows.resize(row_count);
  problem_.laws.resize(row_count);
  in_parallel(problem_.links.size(), problem_grain, [&](int joint) { write_rows(joint, poses); });
}

void Assembly::write_rows(int joint_index, std::span<const Pose> poses) {
  const Joint& joint = state_.contacts.joints()[joint_index];
  const Link& link = problem_.links[joint_index];
  const Law& law = joint.law();
  const int count = link.rows_per_point;
  const PairKinematics pair(model_, poses, joint.a, joint.b);
  const double size = std::min(problem_.movers[joint.a].size, problem_.movers[joint.b].size);
  const bool on_mesh = !joint.nodes.empty();
  const double restitution = scheme_.is_dynamic() ? law.restitution() : 0;
  for (int index = 0; index < std::ssize(joint.points); ++index) {
    const ContactPoint& contact = joint.points[index];
    const PointKinematics now = pair.at(joint, index);
    Point& point = points_[first_points_[joint_index] + index];
    point = {{contact.jump, now.jump, contact.area, size, 0, on_mesh}, now.axes};
    Row row{now.axes, now.arm_a, now.arm_b};
    if (on_mesh) {
      row.weights = joint.weights_of(index).data();
      row.share = contact.area / mean_mesh_area_;
    }
    if (restitution > 0) {
      const double approach =
          -scheme_.step * now.axes.row(0).dot(velocity_at(model_, link, row, state_.velocities));
      if (approach > std::max(0.0, now.jump[0])) point.step.rebound = restitution * approach;
    }
    const int first = link.first_row + index * count;
    const std::span<Row> rows = std::span(problem_.rows).subspan(first, count);
    std::ranges::fill(rows, row);
    write_laws(joint, index, point, now.jump, std::span(problem_.laws).subspan(first, count), rows);
  }
}

void Assembly::write_laws(const Joint& joint, int index, const Point& point, const Jump& jump,
                          std::span<RowLaw> laws, std::span<Row> rows_to_turn) const {
  // Nearly every law has one primitive, which is kept off the heap.
  Primitive one;
  std::vector<Primitive> several(laws.size() > 1 ? laws.size() : 0);
  const std::span<Primitive> primitives = several.empty() ? std::span(&one, 1) : std::span(several);
  joint.law().secants(joint.history(index), jump, primitives);
  for (std::size_t k = 0; k < laws.size(); ++k) {
    const Traction& before = joint.carried[index * laws.size() + k].traction;
    write_row_law(primitives[k], point.step, before, scheme_, laws[k]);
  }
  for (std::size_t k = 0; k < rows_to_turn.size(); ++k) {
    rows_to_turn[k].axes.noalias() = primitives[k].axes * point.axes;
  }
}

void Assembly::guess_forces(std::vector<Vector3>& forces) const {
  const std::span<const Joint> joints = state_.contacts.joints();
  std::vector<std::size_t> first_rows{0};
  for (const Joint& joint : joints) first_rows.push_back(first_rows.back() + joint.carried.size());
  forces.resize(first_rows.back());
  in_parallel(joints.size(), problem_grain, [&](int index) {
    std::ranges::transform(joints[index].carried, forces.data() + first_rows[index],
                           &Carried::force);
  });
}

}  // namespace quoin
