#include "scenes/sections/probes.h"

#include <fmt/core.h>

#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/field_probes.h"
#include "scenes/sections/load_shares.h"

namespace quoin {
namespace {

using Reading = std::function<double(const State&)>;

constexpr Key probe_kind(std::string_view name, std::string_view meaning) {
  return {.name = name,
          .kind = Key::Kind::text,
          .meaning = meaning,
          .when_absent = "another kind",
          .form = pattern_form};
}

constexpr std::array keys_of_probe{
    probe_kind("displacement", "Of the centre of mass, since the start of the run."),
    probe_kind("rotation", "Since the start of the run. For many blocks, the mean by mass."),
    probe_kind("force", "The contact force on these blocks."),
    probe_kind(
        "reaction",
        "What supports and imposed motions apply to them, a fixed block's own weight included."),
    probe_kind("stress", "In meshed blocks: the mean by volume, along the world's axes."),
    probe_kind("strain", "The same for the strain tensor."),
    Key{.name = "component",
        .kind = Key::Kind::choice,
        .meaning = "Of a stress or a strain. In an axisymmetric body `zz` is the hoop's.",
        .when_absent = "none",
        .form = "xx yy zz yz xz xy"},
    Key{.name = "at",
        .kind = Key::Kind::vector,
        .unit = "m",
        .meaning =
            "A stress or a strain is then the mean of the elements that start at this point.",
        .when_absent = "the whole blocks"},
    Key{.name = "from",
        .kind = Key::Kind::text,
        .meaning = "For a force: the blocks that apply it.",
        .fallback = "\"*\"",
        .form = pattern_form},
    face_key("Of a meshed body: the displacement is the mean over this face, and the reaction that "
             "on its nodes."),
    Key{.name = "along",
        .kind = Key::Kind::other,
        .meaning = "The direction of a displacement, force or reaction.",
        .when_absent = "none",
        .form = direction_form},
    Key{.name = "about",
        .kind = Key::Kind::other,
        .meaning = "The axis of a rotation, or of a reaction's moment about the centre of mass.",
        .when_absent = "`z` for a rotation in 2D",
        .form = direction_form},
    Key{.name = "per",
        .unit = "m^2",
        .range = Key::Range::positive,
        .meaning = "An area, which turns a force or a reaction into a stress.",
        .when_absent = "none"},
};

void refuse_keys(const Fields& probe, std::string_view kind,
                 std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (probe.has(key)) probe[key].fail(fmt::format("a {} takes no '{}'", kind, key));
  }
}

/// The movers that a probe reads: the nodes of its face, or else its blocks.
std::vector<MoverShare> probed_movers(const Fields& probe, const Assemblage& assemblage,
                                      const std::vector<int>& blocks) {
  if (probe.has("face")) {
    return shares_by_area(assemblage,
                          select_meshed_face(assemblage, blocks, FaceName(probe["face"]),
                                             "give it a `mesh`, or leave out `face`"));
  }
  const std::vector<double> shares = assemblage.mass_shares(blocks);
  const Vector3& origin = assemblage.bodies[blocks.front()].centre;
  std::vector<MoverShare> movers;
  for (std::size_t i = 0; i < blocks.size(); ++i)
    movers.push_back({blocks[i], assemblage.bodies[blocks[i]].centre - origin, shares[i]});
  return movers;
}

Reading mean_pose(const std::vector<MoverShare>& movers, Vector3 Pose::*measure,
                  const Vector3& direction) {
  return [=](const State& state) {
    double mean = 0;
    for (const MoverShare& each : movers)
      mean += each.share * (state.poses[each.mover].*measure).dot(direction);
    return mean;
  };
}

Reading contact_force(const std::vector<bool>& on, const std::vector<bool>& from,
                      const Vector3& direction) {
  return [=](const State& state) {
    double force = 0;
    for (const Joint& joint : state.contacts.joints()) {
      // Between two blocks that are on both sides, action and reaction cancel.
      const int sign = int{on[joint.b] && from[joint.a]} - int{on[joint.a] && from[joint.b]};
      if (sign != 0) force += sign * joint.force.dot(direction);
    }
    return force;
  };
}

Reading reaction_force(const std::vector<MoverShare>& movers, const Vector3& direction) {
  return [=](const State& state) {
    double force = 0;
    for (const MoverShare& each : movers)
      force += state.reactions[each.mover].head<3>().dot(direction);
    return force;
  };
}

Reading reaction_moment(const std::vector<MoverShare>& movers, const Vector3& axis) {
  return [=](const State& state) {
    Vector3 centre = Vector3::Zero();
    Vector3 force = Vector3::Zero();
    Vector3 moment = Vector3::Zero();
    for (const MoverShare& each : movers) {
      const Vector3 position = each.place + state.poses[each.mover].displacement;
      const Vector6& reaction = state.reactions[each.mover];
      centre += each.share * position;
      force += reaction.head<3>();
      moment += reaction.tail<3>() + position.cross(reaction.head<3>());
    }
    return (moment - centre.cross(force)).dot(axis);
  };
}

Probe read_probe(const Fields& probe, const Assemblage& assemblage) {
  constexpr std::array<std::string_view, 6> kinds{"displacement", "rotation", "force",
                                                  "reaction",     "stress",   "strain"};
  const std::string& name = probe.whole().name();
  if (name == "step" || name == "time" || name == "stage")
    probe.whole().fail("the results already have a column of this name");
  const std::string_view kind = probe.one_of(kinds);
  const std::vector<int> blocks = assemblage.select(probe[kind]);
  reserve_block_values(probe[kind], blocks.size(), 1);
  if (kind == "stress" || kind == "strain") {
    refuse_keys(probe, kind, {"face", "from", "along", "about", "per"});
    return read_field_probe(probe, kind, assemblage, blocks);
  }
  refuse_keys(probe, kind, {"component", "at"});
  if (kind == "rotation" || kind == "force") refuse_keys(probe, kind, {"face"});
  const std::vector<MoverShare> movers = probed_movers(probe, assemblage, blocks);

  if (kind == "displacement") {
    refuse_keys(probe, kind, {"from", "about", "per"});
    return {name, "m", mean_pose(movers, &Pose::displacement, read_direction(probe["along"]))};
  }
  if (kind == "rotation") {
    refuse_keys(probe, kind, {"from", "along", "per"});
    const bool obvious = probe.whole().document().dimension == 2 && !probe.has("about");
    return {
        name, "rad",
        mean_pose(movers, &Pose::rotation, obvious ? Vector3::UnitZ() : read_axis(probe["about"]))};
  }
  refuse_keys(probe, kind, {kind == "force" ? "about" : "from"});
  if (probe.has("about")) {
    refuse_keys(probe, "moment", {"along", "per"});
    return {name, "N*m", reaction_moment(movers, read_axis(probe["about"]))};
  }
  const Vector3 weight =
      read_direction(probe["along"]) / (probe.has("per") ? probe["per"].number() : 1);
  const std::string unit = probe.has("per") ? "Pa" : "N";
  if (probe.has("face")) return {name, unit, reaction_force(movers, weight)};
  ProbedForce force{assemblage.mask(blocks), assemblage.mask({}), weight};
  if (kind == "reaction") return {name, unit, reaction_force(movers, weight), force};
  const std::vector<int> others = assemblage.select(probe["from"]);
  if (others == blocks) probe[kind].warn("the force of these blocks on themselves is always 0");
  force.from = assemblage.mask(others);
  return {name, unit, contact_force(force.on, force.from, weight), force};
}

}  // namespace

std::span<const Key> probe_keys() { return keys_of_probe; }

std::vector<Probe> read_probes(const Value& mapping, const Assemblage& assemblage) {
  std::vector<Probe> probes;
  for_each_item(mapping,
                [&](const Fields& probe) { probes.push_back(read_probe(probe, assemblage)); });
  return probes;
}

}  // namespace quoin
