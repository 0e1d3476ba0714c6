#include "scenes/sections/solids.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/meshes/meshed_block.h"
#include "scenes/schema/document.h"

namespace quoin {
namespace {

void limit_elements(const Value& mesh, double count) {
  if (count <= most_elements) return;
  mesh.fail(
      fmt::format("expected at most {} elements, found {:.0f} or more", most_elements, count));
}

Divisions read_divisions(const Value& mesh) {
  const int dimension = mesh.document().dimension;
  if (!mesh.is_list() || std::ssize(mesh.items()) != dimension)
    mesh.expected(dimension == 2 ? "two counts, [nx, ny]" : "three counts, [nx, ny, nz]");
  constexpr Key count{.name = "mesh", .kind = Key::Kind::integer, .range = Key::Range::positive};
  Divisions divisions{1, 1, 1};
  MistakeList list;
  for (int axis = 0; axis < dimension; ++axis)
    list.attempt(
        [&] { divisions[axis] = static_cast<int>(mesh.items()[axis].as(count).integer()); });
  list.finish();
  limit_elements(mesh, 1.0 * divisions[0] * divisions[1] * divisions[2]);
  return divisions;
}

std::shared_ptr<const BlockMesh> mesh_of(const Block& block, const Divisions& divisions) {
  const Shape& shape = *block.placed.shape;
  if (!block.mesher && shape.pieces.size() > 1) {
    throw ShapeError(fmt::format(
        "block {} is not convex, so it cannot be meshed here; give a Gmsh file", block.label));
  }
  BlockMesh mesh{.cells = block.mesher
                              ? block.mesher(shape, divisions)
                              : convex_cells(shape.pieces.front(), divisions, Matrix3::Identity())};
  orient_cells(mesh.cells);
  unmix_cells(mesh.cells);
  return std::make_shared<const BlockMesh>(std::move(mesh));
}

void require_fine_enough(const SolidMesh& mesh, const Material& material, const Fields& body) {
  if (!material.softens()) return;
  double widest = 0;
  for (const MeshElement& element : mesh.elements)
    widest = std::max(widest, element_width(mesh, element));
  if (widest < material.widest_element()) return;
  body[body.has("mesh") ? "mesh" : "file"].fail(
      fmt::format("the material's fracture energies need elements narrower than {:.3g} m, and one "
                  "is {:.3g} m wide",
                  material.widest_element(), widest));
}

}  // namespace

void count_elements(const Value& mesh, double blocks, double& total) {
  mesh.document().attempt([&] {
    if (mesh.is("none")) return;
    const Divisions divisions = read_divisions(mesh);
    total += blocks * divisions[0] * divisions[1] * divisions[2];
  });
  limit_elements(mesh, total);
}

void mesh_blocks(std::span<Block> blocks, const Fields& body) {
  if (!body.has("mesh") || body["mesh"].is("none")) return;
  const Value mesh = body["mesh"];
  if (blocks.front().mesh) mesh.fail("a Gmsh file brings its own mesh");
  const Divisions divisions = read_divisions(mesh);
  std::map<const Shape*, std::shared_ptr<const BlockMesh>> meshes;
  double elements = 0;
  for (Block& block : blocks) {
    if (block.fixed) continue;
    std::shared_ptr<const BlockMesh>& shared = meshes[block.placed.shape.get()];
    try {
      if (!shared) shared = mesh_of(block, divisions);
    } catch (const CellError& error) {
      mesh.fail(fmt::format("makes an element that {}", error.what()));
    } catch (const ShapeError& error) {
      mesh.fail(error.what());
    }
    block.mesh = shared;
    limit_elements(mesh, elements += static_cast<double>(shared->cells.cells.size()));
  }
}

Idealisation read_idealisation(const Fields& body) {
  if (body.whole().document().dimension == 3) {
    if (body.has("plane")) body["plane"].fail("only a 2D scene has a plane");
    return Idealisation::solid;
  }
  const std::string plane = body["plane"].text();
  if (plane == "axisymmetric") return Idealisation::axisymmetric;
  return plane == "strain" ? Idealisation::plane_strain : Idealisation::plane_stress;
}

SolidMaker::SolidMaker(const Fields& body, Matrix3 rotation)
    : fields_(body), rotation_(std::move(rotation)), idealisation_(read_idealisation(body)) {}

void SolidMaker::deform(Body& body, const BlockMesh& mesh,
                        const std::shared_ptr<const Material>& material) {
  std::shared_ptr<const Solid>& solid = solids_[{&mesh, material.get()}];
  if (!solid || idealisation_ == Idealisation::axisymmetric) {
    SolidMesh elements = turned_elements(mesh);
    if (idealisation_ == Idealisation::axisymmetric) {
      make_ring(body, elements);
    } else {
      elements.thickness = body.shape->thickness;
    }
    require_fine_enough(elements, *material, fields_);
    solid = std::make_shared<const Solid>(std::move(elements), material);
  }
  body.solid = solid;
}

SolidMesh SolidMaker::turned_elements(const BlockMesh& mesh) const {
  SolidMesh elements = elements_of(mesh.cells);
  elements.idealisation = idealisation_;
  for (Vector3& node : elements.nodes) node = rotation_ * node;
  return elements;
}

void SolidMaker::make_ring(Body& body, SolidMesh& mesh) const {
  const double rounding = 1e-9 * body.shape->radius;
  body.fixed_nodes.resize(mesh.nodes.size());
  for (std::size_t node = 0; node < mesh.nodes.size(); ++node) {
    const double radius = body.centre.x() + mesh.nodes[node].x();
    if (radius < -rounding) {
      fields_["plane"].fail(fmt::format(
          "x is the radius, so expected no point below x = 0; found one at {:g} m", radius));
    }
    // A node on the axis cannot leave it without opening a hole.
    body.fixed_nodes[node][0] = radius <= rounding;
  }
  const PlacedShape ring = ring_of({body.shape, body.centre});
  for (Vector3& node : mesh.nodes) node -= ring.centroid - body.centre;
  mesh.radius_at_centre = ring.centroid.x();
  body.shape = ring.shape;
  body.centre = ring.centroid;
}

}  // namespace quoin
