#include "solvers/stepping/assembly.h"

#include <algorithm>

#include "contact_laws/fresh_point.h"
#include "core/contacts/kinematics.h"
#include "solvers/problem/flatten.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/point_buffer.h"

namespace quoin {
namespace {

/// A meshed body's own velocity sums up those of its nodes, which must not count twice.
LinkMotion<3> relative_velocity(const Model& model, const Link& link,
                                std::span<const Vector6> velocities) {
  const auto own = [&](int body) -> Vector6 {
    return model.bodies[body].solid ? Vector6::Zero() : velocities[body];
  };
  return {link, own(link.a), own(link.b), velocities};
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
    double& stiffest = stiffnesses_.emplace_back();
    if (!rule.law) continue;
    for (const Primitive& primitive : FreshPoint(*rule.law).primitives) {
      stiffest = std::max(stiffest, stiffest_spring(primitive));
    }
  }
  if (model.has_meshes()) {
    for (const Body& body : model.bodies) {
      mesh_stiffnesses_.push_back(body.solid ? body.solid->material->young() / body.node_spacing()
                                             : rigid);
    }
  }
  problem.secants = [this](int joint, int index, const Vector3& motion, std::span<RowLaw> laws) {
    return rewrite_laws(joint, index, motion, laws);
  };
}

double Assembly::stiffness(const Joint& joint) const {
  const double own = stiffnesses_[joint.rule - model_.rules.data()];
  if (joint.nodes.empty()) return own;
  return std::min({own > 0 ? own : rigid, mesh_stiffnesses_[joint.a], mesh_stiffnesses_[joint.b]});
}

void Assembly::build(std::span<const Pose> poses, const Scheme& scheme) {
  scheme_ = scheme;
  const std::span<const Joint> joints = state_.contacts.joints();
  if (!problem_.meshes.empty()) mean_mesh_area_ = mean_mesh_area(joints);
  problem_.links.resize(joints.size());
  seams_.resize(joints.size());
  int row_count = 0;
  int point_count = 0;
  for (std::size_t index = 0; index < joints.size(); ++index) {
    problem_.links[index].first_row = row_count;
    seams_[index].first_point = point_count;
    row_count += static_cast<int>(joints[index].carried.size());
    point_count += static_cast<int>(joints[index].points.size());
  }
  points_.resize(point_count);
  problem_.rows.resize(row_count);
  problem_.laws.resize(row_count);
  in_parallel(joints.size(), problem_grain, [&](int joint) { write_rows(joint, poses); });
}

QUOIN_FLATTEN void Assembly::write_rows(int joint_index, std::span<const Pose> poses) {
  const Joint& joint = state_.contacts.joints()[joint_index];
  const Law& law = joint.law();
  Link& link = problem_.links[joint_index];
  link = {.a = joint.a,
          .b = joint.b,
          .first_row = link.first_row,
          .row_count = static_cast<int>(joint.carried.size()),
          .rows_per_point = law.primitive_count(),
          .varies = law.depends_on_jump(),
          .nodes = joint.nodes};
  Seam& seam = seams_[joint_index];
  seam.law = &law;
  seam.histories = joint.histories.data();
  seam.history_size = law.history_size();
  seam.size = std::min(problem_.movers[joint.a].size, problem_.movers[joint.b].size);
  seam.axes.clear();

  const PairKinematics pair(model_, poses, joint.a, joint.b);
  const double restitution = scheme_.is_dynamic() ? law.restitution() : 0;
  PointBuffer<Primitive> buffer(link.rows_per_point);
  const std::span<Primitive> primitives = buffer.items();
  for (int index = 0; index < std::ssize(joint.points); ++index) {
    const ContactPoint& contact = joint.points[index];
    const PointKinematics now = pair.at(joint, index);
    if (index == 0) {
      link.arm_a = now.arm_a;
      link.arm_b = now.arm_b;
    }
    Row row{now.axes, now.arm_a - link.arm_a};
    if (!joint.nodes.empty()) {
      row.weights = joint.weights_of(index).data();
      row.share = contact.area / mean_mesh_area_;
    }
    Point& point = points_[seam.first_point + index] = {contact.jump, now.jump, contact.area};
    if (restitution > 0) {
      const Vector3 velocity = relative_velocity(model_, link, state_.velocities).at(row);
      const double approach = -scheme_.step * now.axes.row(0).dot(velocity);
      if (approach > std::max(0.0, now.jump[0])) point.rebound = restitution * approach;
    }

    law.secants(seam.history(index), now.jump, primitives);
    if (primitives.size() > 1 || primitives[0].axes != Matrix3::Identity()) {
      point.axes = static_cast<int>(seam.axes.size());
      seam.axes.push_back(now.axes);
    }
    for (int k = 0; k < link.rows_per_point; ++k) {
      const int at = link.first_row + index * link.rows_per_point + k;
      problem_.rows[at] = row;
      if (point.axes >= 0) problem_.rows[at].axes.noalias() = primitives[k].axes * now.axes;
      write_law(joint_index, index, k, primitives[k], problem_.laws[at]);
    }
  }
}

void Assembly::write_law(int joint, int index, int k, const Primitive& primitive,
                         RowLaw& law) const {
  const Link& link = problem_.links[joint];
  const Point& point = points_[seams_[joint].first_point + index];
  PointStep step{point.start,        point.linearised, point.area,
                 seams_[joint].size, point.rebound,    !link.nodes.empty()};
  if (point.axes >= 0) {
    step.start = primitive.axes * point.start;
    step.linearised = primitive.axes * point.linearised;
  }
  const Traction before =
      scheme_.theta < 1
          ? state_.contacts.joints()[joint].carried[index * link.rows_per_point + k].traction
          : Traction();
  write_row_law(primitive, step, before, scheme_, law);
}

QUOIN_FLATTEN bool Assembly::rewrite_laws(int joint, int index, const Vector3& motion,
                                          std::span<RowLaw> laws) const {
  const Seam& seam = seams_[joint];
  if (joint + 1 < std::ssize(seams_)) __builtin_prefetch(seams_[joint + 1].histories);
  PointBuffer<Primitive> buffer(laws.size());
  seam.law->secants(seam.history(index), jump_after(joint, index, motion), buffer.items());
  bool has_changed = false;
  for (int k = 0; k < std::ssize(laws); ++k) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the next line changes it
    const RowLaw before = laws[k];
    write_law(joint, index, k, buffer.items()[k], laws[k]);
    has_changed = has_changed || laws[k] != before;
  }
  return has_changed;
}

Jump Assembly::jump_after(int joint, int index, const Vector3& motion) const {
  const Seam& seam = seams_[joint];
  const Point& point = points_[seam.first_point + index];
  const Matrix3& axes = point.axes >= 0
                            ? seam.axes[point.axes]
                            : problem_.rows[problem_.links[joint].first_row + index].axes;
  return point.linearised + scheme_.theta * axes.lazyProduct(motion);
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
