#include "solvers/stepping/assembly.h"

#include <algorithm>

#include "core/contacts/kinematics.h"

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

}  // namespace

Assembly::Assembly(const Model& model, const State& state, Problem& problem)
    : model_(model), state_(state), problem_(problem) {
  for (const ContactRule& rule : model.rules) {
    stiffnesses_.push_back(rule.law ? stiffest_spring(*rule.law) : 0);
  }
  problem.dimension = model.dimension;
  problem.secants = [this](int joint, int index, const Vector3& motion, std::span<RowLaw> laws) {
    const Point& at = point(joint, index);
    write_laws(state_.contacts.joints()[joint], index, at, at.jump_after(motion, scheme_), laws);
  };
}

void Assembly::build(std::span<const Pose> poses, const Scheme& scheme) {
  scheme_ = scheme;
  points_.clear();
  first_points_.clear();
  problem_.links.clear();
  problem_.rows.clear();
  problem_.laws.clear();
  for (const Joint& joint : state_.contacts.joints()) add_joint(joint, poses);
}

void Assembly::add_joint(const Joint& joint, std::span<const Pose> poses) {
  const Law& law = joint.law();
  const int count = law.primitive_count();
  const Link& link =
      problem_.links.emplace_back(Link{.a = joint.a,
                                       .b = joint.b,
                                       .first_row = static_cast<int>(problem_.rows.size()),
                                       .row_count = static_cast<int>(joint.carried.size()),
                                       .rows_per_point = count,
                                       .varies = law.depends_on_jump()});
  problem_.laws.resize(link.end_row());
  first_points_.push_back(static_cast<int>(points_.size()));

  const PairKinematics pair(model_, poses, joint.a, joint.b);
  const double size = std::min(problem_.movers[joint.a].size, problem_.movers[joint.b].size);
  const double restitution = scheme_.is_dynamic() ? law.restitution() : 0;
  for (int index = 0; index < std::ssize(joint.points); ++index) {
    const ContactPoint& contact = joint.points[index];
    const PointKinematics now = pair.at(contact.attachment);
    Point& point =
        points_.emplace_back(Point{{contact.jump, now.jump, contact.area, size, 0}, now.axes});
    Row row{now.axes, now.arm_a, now.arm_b};
    if (restitution > 0) {
      const double approach =
          -scheme_.step * now.axes.row(0).dot(relative_motion(link, row, state_.velocities));
      if (approach > std::max(0.0, now.jump[0])) point.step.rebound = restitution * approach;
    }
    write_laws(joint, index, point, now.jump,
               std::span(problem_.laws).subspan(problem_.rows.size(), count));
    for (const Primitive& primitive : primitives_) {
      row.axes = primitive.axes * now.axes;
      problem_.rows.push_back(row);
    }
  }
}

void Assembly::write_laws(const Joint& joint, int index, const Point& point, const Jump& jump,
                          std::span<RowLaw> laws) {
  primitives_.resize(laws.size());
  joint.law().secants(joint.history(index), jump, primitives_);
  for (std::size_t k = 0; k < laws.size(); ++k) {
    const Traction& before = joint.carried[index * laws.size() + k].traction;
    laws[k] = row_law(primitives_[k], point.step, before, scheme_);
  }
}

void Assembly::guess_forces(std::vector<Vector3>& forces) const {
  forces.clear();
  for (const Joint& joint : state_.contacts.joints()) {
    for (const Carried& carried : joint.carried) forces.push_back(carried.force);
  }
}

}  // namespace quoin
