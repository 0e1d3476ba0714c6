#include "solvers/stepping/joint_update.h"

#include <algorithm>

#include "solvers/problem/flatten.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/point_buffer.h"

namespace quoin {
namespace {

/// A share of a block's size below which a motion is the solver's noise.
constexpr double still = 1e-9;

/// A point is wherever the body that it rides on has taken it.
Vector3 position_of(const Model& model, std::span<const Pose> poses, const Joint& joint,
                    int index) {
  const Attachment& attachment = joint.points[index].attachment;
  const int rider = attachment.host_is_a ? joint.b : joint.a;
  const Body& body = model.bodies[rider];
  const Vector3& arm = attachment.host_is_a ? attachment.arm_b : attachment.arm_a;
  if (!body.solid)
    return body.centre + (poses[rider].displacement + poses[rider].orientation * arm);
  Vector3 moved = Vector3::Zero();
  for (std::size_t i = 0; i < joint.nodes.size(); ++i) {
    const int node = joint.nodes[i] - body.first_node;
    if (node >= 0 && node < body.node_count()) {
      moved += joint.weights_of(index)[i] * poses[joint.nodes[i]].displacement;
    }
  }
  return body.centre + arm + (attachment.host_is_a ? moved : -moved);
}

ContactStatus status_of(const ContactPoint& point, bool pressed, double slid, double size) {
  if (point.damage == 0 && slid == 0) return ContactStatus::stick;
  if (!pressed && point.damage > 0 && (point.damage == 1 || point.jump[0] > still * size)) {
    return ContactStatus::open;
  }
  return slid > still * size ? ContactStatus::slide : ContactStatus::stick;
}

}  // namespace

StepEnergy JointUpdate::prepare(Contacts& contacts, const Solution& solution,
                                std::span<const Pose> poses, Prospect prospect) {
  const std::span<Joint> joints = contacts.joints();
  copies_.resize(prospect == Prospect::certain ? 0 : joints.size());
  return tally_in_parallel<StepEnergy>(joints.size(), problem_grain, [&](int at, StepEnergy& sum) {
    const Link& link = problem_.links[at];
    PointBuffer<Primitive> primitives(link.rows_per_point);
    PointBuffer<Traction> tractions(link.rows_per_point);
    const Visit visit{copies_.empty() ? joints[at] : copies_[at] = joints[at],
                      at,
                      {link, solution.motions},
                      primitives.items(),
                      tractions.items()};
    visit.joint.force.setZero();
    for (int index = 0; index < std::ssize(visit.joint.points); ++index) {
      update_point(visit, index, solution, sum);
      visit.joint.points[index].position = position_of(model_, poses, visit.joint, index);
    }
  });
}

QUOIN_FLATTEN void JointUpdate::update_point(const Visit& visit, int index,
                                             const Solution& solution, StepEnergy& energy) const {
  const auto& [joint, joint_index, link_motion, primitives, tractions] = visit;
  ContactPoint& point = joint.points[index];
  const Link& link = problem_.links[joint_index];
  const int first = index * link.rows_per_point;
  const Vector3 motion = link_motion.at(problem_.rows[link.first_row + first]);
  const Jump jump = assembly_.jump_after(joint_index, index, motion);
  const History history = joint.history(index);
  joint.law().secants(history, jump, primitives);

  Vector3 stress = Vector3::Zero();
  Vector2 rubbing = Vector2::Zero();
  double stored = 0;
  double friction = 0;
  double slid = 0;
  bool pressed = false;
  for (int k = 0; k < link.rows_per_point; ++k) {
    const int row_index = link.first_row + first + k;
    const Row& row = problem_.rows[row_index];
    const Vector3 force = solution.forces[row_index];
    const Primitive& primitive = primitives[k];
    const Response<3> solved =
        respond(problem_.laws[row_index], row.trial(motion, force), row.reference);
    const Traction traction = end_traction(primitive, primitive.axes * jump, solved, point.area);
    Carried& carried = joint.carried[first + k];
    const double bound = slider_bound(primitive, traction.normal);
    const Vector2 slip = anchor_after(primitive, jump, traction) - primitive.slider_anchor;
    if (assembly_.scheme().is_dynamic()) {
      // Friction opposes the final velocity. On a node that rings, it takes and gives by turns.
      const double work = solved.slider.dot(slip) / point.area;
      friction += joint.nodes.empty() ? std::max(0.0, work) : work;
    } else if (solved.slides) {
      // A slider moves only at its bound, even if it carried less when the step began.
      friction += 0.5 * (carried.slider_bound + bound) * slip.norm();
    }
    if (solved.slides && (bound > 0 || point.damage > 0)) slid = std::max(slid, slip.norm());
    pressed = pressed || traction.normal < 0 || solved.pressure > 0;
    stress += joint_stress(primitive, traction);
    rubbing += friction_stress(primitive, traction);
    stored += stored_energy(primitive, traction);
    energy.work += force.dot(primitive.axes * (jump - point.jump));
    joint.force -= row.to_world(force);
    tractions[k] = traction;
    carried = {traction, bound, force};
  }

  const double fracture = joint.law().commit(history, point.jump, jump, primitives, tractions);
  energy.elastic_before += point.area * point.stored_energy;
  energy.elastic += point.area * stored;
  energy.fracture += point.area * fracture;
  energy.friction += point.area * friction;
  point.jump = jump;
  point.stress = stress;
  point.friction_stress = rubbing;
  point.stored_energy = stored;
  point.damage = joint.law().damage(history);
  point.dissipated += fracture + std::max(0.0, friction);
  point.status = status_of(point, pressed, slid, assembly_.size(joint_index));
}

void JointUpdate::apply(Contacts& contacts) {
  std::swap_ranges(copies_.begin(), copies_.end(), contacts.joints().begin());
}

}  // namespace quoin
