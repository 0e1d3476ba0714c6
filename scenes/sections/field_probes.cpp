#include "scenes/sections/field_probes.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/meshes/corotation.h"
#include "core/shapes/polygon.h"
#include "scenes/schema/document.h"

namespace quoin {
namespace {

/// The elements that a probe reads in one block, each with its volume.
struct ProbedElements {
  int block;
  Body body;
  std::vector<std::pair<int, double>> volumes;
};

bool cell_holds(const SolidMesh& mesh, const Corners& cell, const Vector3& point) {
  return std::ranges::all_of(cell_faces(mesh.dimension(), cell.size()), [&](const Loop& places) {
    const std::vector<Vector3> corners = corners_of(nodes_at(places, cell), mesh.nodes);
    const double tolerance = 1e-6 * (corners[1] - corners[0]).norm();
    return area_vector(corners).normalized().dot(point - mean_of(corners)) <= tolerance;
  });
}

std::vector<ProbedElements> probed_elements(const Fields& probe, std::string_view kind,
                                            const Assemblage& assemblage,
                                            std::span<const int> blocks) {
  std::vector<ProbedElements> probed;
  const bool at_point = probe.has("at");
  const Vector3 point = at_point ? probe["at"].vector() : Vector3::Zero();
  for (const int block : blocks) {
    const Body& body = assemblage.bodies[block];
    if (!body.solid) continue;
    ProbedElements own{block, body};
    for (int element = 0; element < std::ssize(body.solid->elements); ++element) {
      if (!at_point || cell_holds(body.solid->mesh, assemblage.meshes[block]->cells.cells[element],
                                  point - body.centre))
        own.volumes.emplace_back(element, body.solid->elements[element]->mass().sum());
    }
    if (!own.volumes.empty()) probed.push_back(std::move(own));
  }
  if (probed.empty() && at_point) probe["at"].fail("this point lies in no element of these blocks");
  if (probed.empty())
    probe[kind].fail(fmt::format("a rigid block has no {}; give it a `mesh`", kind));
  return probed;
}

}  // namespace

Probe read_field_probe(const Fields& probe, std::string_view kind, const Assemblage& assemblage,
                       std::span<const int> blocks) {
  const Value name = probe["component"];
  const auto component = static_cast<int>(name.index_in(name.key().choices(), "value"));
  if (name.document().dimension == 2 && (component == 3 || component == 4))
    name.expected("xx, yy, zz or xy in a 2D scene");
  const bool is_stress = kind == "stress";
  const double factor = is_stress || component < 3 ? 1 : 0.5;
  const auto read = [=, probed =
                            probed_elements(probe, kind, assemblage, blocks)](const State& state) {
    double integral = 0;
    double total = 0;
    for (const ProbedElements& own : probed) {
      const std::vector<ElementFields> fields = solid_fields(
          *own.body.solid, state.solids[own.block], own.body.nodes_in(std::span(state.poses)));
      for (const auto& [element, volume] : own.volumes) {
        integral +=
            volume * (is_stress ? fields[element].stress : fields[element].strain)[component];
        total += volume;
      }
    }
    return factor * integral / total;
  };
  return {probe.whole().name(), is_stress ? "Pa" : "", read};
}

}  // namespace quoin
