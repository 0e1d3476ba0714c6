#include "scenes/sections/drawn_blocks.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/shapes/placement.h"
#include "scenes/limits.h"
#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/solids.h"

namespace quoin {
namespace {

const ShapeType& shape_of(const Fields& body) {
  std::vector<std::string_view> names;
  for (const ShapeType& type : shape_types()) names.push_back(type.keys.front().name);
  const std::string_view name = body.one_of(names);
  const ShapeType& shape = shape_types()[std::ranges::find(names, name) - names.begin()];
  for (const ShapeType& other : shape_types()) {
    for (const Key& key : other.keys) {
      if (body.has(key.name) && std::ranges::count(shape.keys, key.name, &Key::name) == 0) {
        body[key.name].fail(
            fmt::format("belongs with '{}', not with '{}'", other.keys.front().name, name));
      }
    }
  }
  return shape;
}

ShapeContext shape_context(const Fields& body, const Fields& scene) {
  if (read_idealisation(body) == Idealisation::axisymmetric) {
    if (body.has("thickness")) body["thickness"].fail("an axisymmetric body has no thickness");
    return {2, 1};  // any thickness serves to draw the section
  }
  const Fields& source = body.has("thickness") ? body : scene;
  if (body.whole().document().dimension == 2) return {2, source["thickness"].number()};
  if (source.has("thickness")) source["thickness"].fail("only a 2D scene has a thickness");
  return {};
}

}  // namespace

std::vector<Block> draw_blocks(const Fields& body, const Fields& scene) {
  const ShapeType& shape = shape_of(body);
  const Value drawing = body[shape.keys.front().name];
  try {
    std::vector<Block> blocks = shape.build(body, shape_context(body, scene));
    if (blocks.empty()) drawing.fail("makes no blocks");
    mesh_blocks(blocks, body);
    if (body.has("plane") && !blocks.front().mesh) {
      if (body["plane"].is("axisymmetric"))
        body["plane"].fail("an axisymmetric body needs a `mesh`");
      body["plane"].warn("has no effect without a `mesh`");
    }
    return blocks;
  } catch (const ShapeError& error) {
    drawing.fail(error.what());
  }
}

void limit_blocks(std::span<const Value> bodies, const Fields& scene) {
  double total = 0;
  double elements = 0;
  for (const Value& body : bodies) {
    const double before = total;
    for (const ShapeType& shape : shape_types()) {
      const auto drawing = body.find(shape.keys.front());
      if (!drawing || shape.count == nullptr) continue;
      body.document().attempt([&] {
        const Fields fields = body.fields();
        total += shape.count(fields, shape_context(fields, scene));
      });
      if (total <= most_blocks) continue;
      drawing->fail(
          fmt::format("expected at most {} blocks in a scene, found about {:.0f}: check the units",
                      most_blocks, total));
    }
    if (const auto mesh = body.find({.name = "mesh"}))
      count_elements(*mesh, std::max(1.0, total - before), elements);
  }
}

Matrix3 place_blocks(std::vector<Block>& blocks, const Fields& body) {
  Matrix3 rotation = Matrix3::Identity();
  Vector3 about = Vector3::Zero();
  if (body.has("rotate")) {
    const Fields rotate = body["rotate"].fields();
    rotation = Eigen::AngleAxisd(rotate["angle"].number(), read_axis(rotate["axis"])).matrix();
    // A quarter turn is made exact, so that faces which were flush stay flush.
    const Matrix3 rounded = rotation.array().round();
    if (rotation.isApprox(rounded, 1e-15)) rotation = rounded;
    if (rotate.has("about")) about = rotate["about"].vector();
  }
  if (body.has("rotate") || body.has("translate")) {
    Placement placement(rotation, about,
                        body.has("translate") ? body["translate"].vector() : Vector3::Zero());
    for (Block& block : blocks) block.placed = placement(block.placed);
  }
  return rotation;
}

void fix_supports(std::vector<Block>& blocks, const Value& below) {
  const int up = below.document().dimension - 1;
  const double height = below.number();
  double lowest = infinity;
  for (Block& block : blocks) {
    double foot = infinity;
    for (const Convex& piece : block.placed.shape->pieces) {
      for (const Vector3& vertex : piece.vertices)
        foot = std::min(foot, block.placed.centroid[up] + vertex[up]);
    }
    block.fixed |= foot < height;
    lowest = std::min(lowest, foot);
  }
  if (blocks.front().mesh && std::ranges::all_of(blocks, &Block::fixed))
    below.warn(fmt::format(
        "fixes every block whole; to hold only the underside, write `fixed: {{{}-: all}}`",
        dof_names[up]));
  if (lowest >= height)
    below.fail(fmt::format("no block reaches below {:g} m; the lowest point is at {:g} m", height,
                           lowest));
}

}  // namespace quoin
