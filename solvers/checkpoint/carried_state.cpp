#include "solvers/checkpoint/carried_state.h"

namespace quoin {
namespace {

/// Reaches a member of a member, of an item or of what it points to.
template <class Outer, class Inner>
auto within(Outer outer, Inner inner) {
  return [=](auto& item) -> auto& { return std::invoke(outer, item).*inner; };
}

/// Sizes a vector in each joint, and lists the entries of them all.
template <class T>
std::vector<T*> entries_of(Checkpoint& checkpoint, const std::string& name, std::span<Joint> joints,
                           std::vector<T> Joint::*member) {
  std::vector<T*> entries;
  entries.reserve(checkpoint.counts(name, joints, member));
  for (Joint& joint : joints) {
    for (T& entry : joint.*member) entries.push_back(&entry);
  }
  return entries;
}

void carry_poses(Checkpoint& checkpoint, const std::string& name, std::span<Pose> poses) {
  checkpoint.column(name + "/displacement", poses, &Pose::displacement);
  checkpoint.column(name + "/orientation", poses, &Pose::orientation);
  checkpoint.column(name + "/rotation", poses, &Pose::rotation);
  checkpoint.column(name + "/flexed", poses, &Pose::flexed);
}

void carry_points(Checkpoint& checkpoint, std::span<Joint> joints) {
  const auto points = entries_of(checkpoint, "points", joints, &Joint::points);
  const auto column = [&](const std::string& name, auto member) {
    checkpoint.column("points/" + name, points, member);
  };
  column("id", &ContactPoint::id);
  column("area", &ContactPoint::area);
  column("arm_a", within(&ContactPoint::attachment, &Attachment::arm_a));
  column("arm_b", within(&ContactPoint::attachment, &Attachment::arm_b));
  column("axes", within(&ContactPoint::attachment, &Attachment::axes));
  column("offset", within(&ContactPoint::attachment, &Attachment::offset));
  column("clearance", within(&ContactPoint::attachment, &Attachment::clearance));
  column("host_is_a", within(&ContactPoint::attachment, &Attachment::host_is_a));
  column("position", &ContactPoint::position);
  column("jump", &ContactPoint::jump);
  column("stress", &ContactPoint::stress);
  column("friction_stress", &ContactPoint::friction_stress);
  column("damage", &ContactPoint::damage);
  column("status", &ContactPoint::status);
  column("stored_energy", &ContactPoint::stored_energy);
  column("dissipated", &ContactPoint::dissipated);
}

void carry_primitives(Checkpoint& checkpoint, std::span<Joint> joints) {
  const auto carried = entries_of(checkpoint, "primitives", joints, &Joint::carried);
  checkpoint.column("primitives/normal", carried, within(&Carried::traction, &Traction::normal));
  checkpoint.column("primitives/spring", carried, within(&Carried::traction, &Traction::spring));
  checkpoint.column("primitives/slider", carried, within(&Carried::traction, &Traction::slider));
  checkpoint.column("primitives/slider_bound", carried, &Carried::slider_bound);
  checkpoint.column("primitives/force", carried, &Carried::force);
}

void carry_rules(Checkpoint& checkpoint, const Model& model, std::span<Joint> joints) {
  std::vector<std::size_t> rules;
  for (const Joint& joint : joints) {
    rules.push_back(joint.rule == nullptr ? model.rules.size() : joint.rule - model.rules.data());
  }
  checkpoint.column("joints/rule", rules);
  for (std::size_t i = 0; i < joints.size(); ++i) {
    if (rules[i] >= model.rules.size() || !model.rules[rules[i]].law) {
      throw Checkpoint::Misfit("joints/rule");
    }
    joints[i].rule = &model.rules[rules[i]];
  }
}

bool fits(const Joint& joint, const Model& model) {
  const std::size_t points = joint.points.size();
  return 0 <= joint.a && joint.a < joint.b && joint.b < std::ssize(model.bodies) &&
         joint.weights.size() == points * joint.nodes.size() &&
         joint.histories.size() == points * joint.law().history_size() &&
         joint.carried.size() == points * joint.law().primitive_count();
}

void carry_joints(Checkpoint& checkpoint, const Model& model, std::vector<Joint>& joints) {
  if (checkpoint.is_loading()) joints.clear();
  checkpoint.count("joints", joints);
  checkpoint.column("joints/a", joints, &Joint::a);
  checkpoint.column("joints/b", joints, &Joint::b);
  checkpoint.column("joints/face_a", joints, &Joint::face_a);
  checkpoint.column("joints/face_b", joints, &Joint::face_b);
  checkpoint.column("joints/force", joints, &Joint::force);
  checkpoint.lists("joints/histories", joints, &Joint::histories);
  checkpoint.column("joints/mesh_face", joints, &Joint::mesh_face);
  checkpoint.lists("joints/nodes", joints, &Joint::nodes);
  checkpoint.lists("joints/weights", joints, &Joint::weights);
  carry_rules(checkpoint, model, joints);
  carry_points(checkpoint, joints);
  carry_primitives(checkpoint, joints);
  for (const Joint& joint : joints) {
    if (!fits(joint, model)) throw Checkpoint::Misfit("a joint");
  }
}

void carry_solids(Checkpoint& checkpoint, const Model& model, std::vector<SolidState>& solids) {
  checkpoint.lists("solids/deformations", solids, &SolidState::deformations);
  checkpoint.lists("solids/histories", solids, &SolidState::histories);
  for (std::size_t body = 0; body < solids.size(); ++body) {
    const Solid* solid = model.bodies[body].solid.get();
    if (solid != nullptr && (solids[body].deformations.size() != solid->deformation_starts.back() ||
                             solids[body].histories.size() != solid->history_starts.back())) {
      throw Checkpoint::Misfit("a meshed body");
    }
  }
}

void carry_energy(Checkpoint& checkpoint, Energy& energy) {
  checkpoint.value("energy/external", energy.external);
  checkpoint.value("energy/kinetic", energy.kinetic);
  checkpoint.value("energy/elastic", energy.elastic);
  checkpoint.value("energy/fracture", energy.fracture);
  checkpoint.value("energy/friction", energy.friction);
  checkpoint.value("energy/impact", energy.impact);
}

}  // namespace

/// What detection remembers decides when a pair is looked at again, so it is state too.
struct CarriedContacts {
  static void carry(Checkpoint& checkpoint, const Model& model, Contacts& contacts) {
    using Neighbours = Contacts::Neighbours;
    using Bodies = decltype(Neighbours::bodies);
    carry_joints(checkpoint, model, contacts.joints_);
    checkpoint.value("detection/points_made", contacts.points_made_);
    checkpoint.value("detection/reach", contacts.listed_reach_);
    carry_poses(checkpoint, "detection", contacts.listed_poses_);

    std::vector<Neighbours>& pairs = contacts.neighbours_;
    checkpoint.count("pairs", pairs);
    checkpoint.column("pairs/a", pairs, within(&Neighbours::bodies, &Bodies::first));
    checkpoint.column("pairs/b", pairs, within(&Neighbours::bodies, &Bodies::second));
    checkpoint.column("pairs/rotation", pairs, within(&Neighbours::seen, &RelativePose::rotation));
    checkpoint.column("pairs/centre", pairs, within(&Neighbours::seen, &RelativePose::centre));
    checkpoint.column("pairs/near", pairs, &Neighbours::near);
    checkpoint.column("pairs/free_distance", pairs, &Neighbours::free_distance);
    checkpoint.column("pairs/joint_count", pairs, &Neighbours::joint_count);
    checkpoint.column("pairs/flexed", pairs, &Neighbours::flexed);
    std::size_t joints = 0;
    for (const Neighbours& pair : pairs) {
      const auto [a, b] = pair.bodies;
      if (a < 0 || a >= b || b >= std::ssize(model.bodies)) throw Checkpoint::Misfit("a pair");
      joints += pair.joint_count;
    }
    if (joints != contacts.joints_.size()) throw Checkpoint::Misfit("pairs/joint_count");
  }
};

void carry_state(Checkpoint& checkpoint, const Model& model, State& state) {
  checkpoint.value("state/step", state.step);
  checkpoint.value("state/time", state.time);
  checkpoint.value("state/gravity", state.gravity);
  carry_poses(checkpoint, "bodies", state.poses);
  checkpoint.column("bodies/velocity", state.velocities);
  checkpoint.column("bodies/load", state.loads);
  checkpoint.column("bodies/reaction", state.reactions);
  carry_solids(checkpoint, model, state.solids);
  CarriedContacts::carry(checkpoint, model, state.contacts);
  carry_energy(checkpoint, state.energy);
}

void carry_effort(Checkpoint& checkpoint, const std::string& name, Effort& effort) {
  checkpoint.value(name + "/substeps", effort.substeps);
  checkpoint.value(name + "/sweeps", effort.sweeps);
  checkpoint.value(name + "/point_sweeps", effort.point_sweeps);
  checkpoint.value(name + "/newton_steps", effort.newton_steps);
  checkpoint.value(name + "/worst_residual", effort.worst_residual);
  checkpoint.value(name + "/sweep_seconds", effort.sweep_seconds);
  checkpoint.value(name + "/solver_seconds", effort.solver_seconds);
}

}  // namespace quoin
