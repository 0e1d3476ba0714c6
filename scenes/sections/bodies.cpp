#include "scenes/sections/bodies.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>

#include "scenes/files/text.h"
#include "scenes/schema/spelling.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/definitions.h"
#include "scenes/sections/drawn_blocks.h"
#include "scenes/sections/layout.h"
#include "scenes/sections/materials.h"
#include "scenes/sections/solids.h"
#include "scenes/sections/supports.h"

namespace quoin {
namespace {

Vector6 read_velocity(const Value& value, Dofs fixed) {
  Vector6 velocity = Vector6::Zero();
  if (value.is_mapping()) {
    for (const auto& [dof, speed] : dof_values(value.fields())) velocity[dof] = speed.number();
  } else {
    velocity.head<3>() = value.vector();
  }
  for (int dof = 0; dof < 6; ++dof) {
    if (fixed[dof] && velocity[dof] != 0)
      value.fail(
          fmt::format("the body is fixed in {}; give a stage a motion to move it", dof_names[dof]));
  }
  return velocity;
}

void set_moving(std::span<Body> bodies, const Vector6& velocity) {
  const Vector3 origin = bodies.front().centre;
  Vector3 moment = Vector3::Zero();
  double mass = 0;
  for (const Body& body : bodies) {
    moment += body.mass() * (body.centre - origin);
    mass += body.mass();
  }
  for (Body& body : bodies) {
    body.initial_velocity = velocity;
    body.initial_velocity.head<3>() +=
        velocity.tail<3>().cross(body.centre - origin - moment / mass);
    for (int dof = 0; dof < 6; ++dof) {
      if (body.fixed[dof]) body.initial_velocity[dof] = 0;
    }
  }
}

void require_known_groups(std::span<const Block> blocks, const Value& material) {
  if (!material.is_mapping()) return;
  std::set<std::string> groups;
  for (const Block& block : blocks) groups.insert(block.groups.begin(), block.groups.end());
  if (groups.empty())
    material.expected("a name from `materials`, since the body has no physical groups");
  for (const Value& entry : material.entries()) {
    if (groups.contains(entry.name())) continue;
    entry.fail(fmt::format("unknown physical group '{}'; {}", entry.name(),
                           suggestion(entry.name(), std::vector(groups.begin(), groups.end()))));
  }
}

/// The name of a block's material. If it is in several groups, the last one listed counts.
Value material_of(const Block& block, const std::string& name, const Value& material) {
  if (!material.is_mapping()) return material;
  const std::vector<Value> entries = material.entries();
  const auto last = std::find_if(entries.rbegin(), entries.rend(), [&](const Value& entry) {
    return std::ranges::count(block.groups, entry.name()) > 0;
  });
  if (last == entries.rend()) material.fail(fmt::format("gives '{}' no material", name));
  return *last;
}

class BodyReader {
 public:
  explicit BodyReader(const Fields& scene)
      : scene_(scene), materials_(scene, "materials", "material", read_material) {}

  Assemblage read() && {
    Document& document = scene_.whole().document();
    document.attempt([&] {
      const std::vector<Value> entries = scene_["bodies"].items();
      if (entries.empty()) scene_["bodies"].expected("at least one body");
      limit_blocks(entries, scene_);
      for (const Value& entry : entries) {
        if (document.attempt([&] { add(entry.fields()); })) continue;
        document.attempt([&] { assemblage_.unread.push_back(entry.fields()["name"].text()); });
      }
    });
    number_nodes(assemblage_.bodies);
    if (assemblage_.unread.empty()) document.attempt([&] { warn_if_all_rigid(); });
    return std::move(assemblage_);
  }

 private:
  void warn_if_all_rigid() const {
    if (std::ranges::any_of(assemblage_.bodies, &Body::node_count)) return;
    for (const Value& entry : scene_["materials"].entries()) {
      const Fields material = entry.fields();
      for (const char* key : {"young", "poisson"}) {
        if (material.has(key)) material[key].warn("has no effect, since no body has a `mesh`");
      }
    }
  }

  /// A ring's joints and loads count the whole circle, and a plate's only its thickness.
  void require_one_idealisation(const Fields& body) {
    const bool is_ring = read_idealisation(body) == Idealisation::axisymmetric;
    if (rings_.value_or(is_ring) != is_ring)
      body["plane"].fail("expected `plane: axisymmetric` on every meshed body, or on none");
    rings_ = is_ring;
  }

  void claim(const std::string& name, const Value& where) {
    if (name.empty() || name.find('*') != std::string::npos) where.expected("a name without *");
    if (where.text().size() > most_name_bytes)
      where.expected(fmt::format("a name of at most {} bytes", most_name_bytes));
    if (!taken_.insert(name).second)
      where.fail(fmt::format("the name '{}' is already taken", name));
  }

  /// The parts of a body are read apart, so that a mistake in one hides none in another.
  void add(const Fields& body) {
    Document& document = body.whole().document();
    std::vector<Block> blocks;
    Matrix3 rotation;
    Body common;
    Vector6 velocity = Vector6::Zero();
    const std::array sound{
        document.attempt([&] { claim(common.name = body["name"].text(), body["name"]); }),
        document.attempt([&] {
          if (!body["material"].is_mapping()) materials_[body["material"]];
        }),
        document.attempt([&] {
          if (body.has("fixed")) common.fixed = read_fixed(body["fixed"]);
          if (body.has("velocity")) velocity = read_velocity(body["velocity"], common.fixed);
        }),
        document.attempt([&] {
          blocks = draw_blocks(body, scene_);
          rotation = place_blocks(blocks, body);
          if (body.has("supports")) fix_supports(blocks, body["supports"].fields()["below"]);
        })};
    if (std::ranges::count(sound, false) > 0) abandon_attempt();

    if (blocks.front().mesh) require_one_idealisation(body);
    append(blocks, common, body, rotation);
    set_moving(std::span(assemblage_.bodies).last(blocks.size()), velocity);
    const int end = static_cast<int>(assemblage_.bodies.size());
    doubt_sizes(std::span(assemblage_.bodies).last(blocks.size()), body.whole());
    assemblage_.parts.push_back({common.name, end, rotation, body.whole()});
    std::vector<int> added(blocks.size());
    std::iota(added.begin(), added.end(), end - static_cast<int>(blocks.size()));
    if (body.has("fixed")) fix_nodes(assemblage_, added, body["fixed"]);
  }

  void append(std::span<const Block> blocks, const Body& common, const Fields& fields,
              const Matrix3& rotation) {
    const Value name = fields["name"];
    if (std::ssize(assemblage_.bodies) + std::ssize(blocks) > most_blocks) {
      name.fail(fmt::format("brings the scene to more than {} blocks", most_blocks));
    }
    require_known_groups(blocks, fields["material"]);
    SolidMaker solids(fields, rotation);
    std::vector<Body> bodies;
    for (const Block& block : blocks) {
      Body& body = bodies.emplace_back(common);
      if (!block.label.empty()) claim(body.name += "." + block.label, name);
      body.shape = block.placed.shape;
      body.centre = block.placed.centroid;
      const Value made_of = material_of(block, body.name, fields["material"]);
      const BlockMaterial& material = materials_[made_of];
      body.density = material.density;
      if (block.fixed) body.fixed = all_dofs;
      if (!block.mesh) continue;
      if (!material.deformable)
        made_of.fail("a meshed body needs a material with `young` and `poisson`");
      solids.deform(body, *block.mesh, material.deformable);
    }
    for (int i = 0; i < std::ssize(blocks); ++i) {
      assemblage_.meshes.push_back(blocks[i].mesh);
      if (blocks[i].groups.empty()) continue;
      const int index = static_cast<int>(assemblage_.bodies.size()) + i;
      assemblage_.groups[fmt::format("{}.{}", common.name, i)].push_back(index);
      for (const std::string& group : blocks[i].groups) {
        assemblage_.groups[group].push_back(index);
        if (!parse_number(group)) assemblage_.groups[common.name + "." + group].push_back(index);
      }
    }
    for (Body& body : bodies) {
      assemblage_.names.push_back(body.name);
      assemblage_.bodies.push_back(std::move(body));
    }
  }

  const Fields& scene_;
  Definitions<BlockMaterial> materials_;
  Assemblage assemblage_;
  std::set<std::string> taken_;
  std::optional<bool> rings_;  ///< whether the meshed bodies so far are axisymmetric
};

}  // namespace

Assemblage read_bodies(const Fields& scene) { return BodyReader(scene).read(); }

}  // namespace quoin
