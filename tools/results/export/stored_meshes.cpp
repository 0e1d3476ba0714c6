#include "tools/results/export/stored_meshes.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

double von_mises_of(const Vector6& stress) {
  const Vector3 deviator = stress.head<3>().array() - stress.head<3>().mean();
  return std::sqrt(1.5 * deviator.squaredNorm() + 3 * stress.tail<3>().squaredNorm());
}

}  // namespace

StoredMeshes::StoredMeshes(const StoredRun& run)
    : run_(run),
      positions_(run.whole<double>("nodes/position", 3)),
      bodies_(run.whole<double>("elements/body")),
      types_(run.rows<std::uint8_t>("elements/type", 0, bodies_.size())),
      offsets_(run.rows<std::int64_t>("elements/node_offsets", 0, bodies_.size() + 1)),
      nodes_(run.whole<std::int64_t>("elements/nodes")) {
  if (offsets_[0] != 0 || !std::ranges::is_sorted(offsets_) ||
      offsets_.back() != std::ssize(nodes_)) {
    throw hdf5::Error("the elements' nodes do not add up");
  }
}

VtuGrid StoredMeshes::in_frame(std::int64_t frame) const {
  const auto read = [&](const std::string& name, std::size_t width) {
    return run_.rows<double>("frames/" + name, frame, 1, width);
  };
  const std::size_t elements = bodies_.size();
  VtuGrid grid;
  const auto& displacements = grid.point_field({"displacement", 3}).values =
      read("node_displacement", positions_.size());
  grid.point_field({"velocity", 3}).values = read("node_velocity", positions_.size());
  for (std::size_t i = 0; i < positions_.size(); i += 3) {
    grid.add_point(Vector3(&positions_[i]) + Vector3(&displacements[i]));
  }
  grid.cell_field({.name = "body", .is_integer = true}).values = bodies_;
  const auto& stresses = grid.cell_field({"stress", 6}).values = read("stress", 6 * elements);
  grid.cell_field({"strain", 6}).values = read("strain", 6 * elements);
  auto& von_mises = grid.cell_field({"von_mises"});
  for (const char* name : {"damage", "plastic_strain"}) {
    grid.cell_field({name}).values = read(name, elements);
  }
  for (std::size_t i = 0; i < elements; ++i) {
    grid.add_element(std::span(nodes_).first(offsets_[i + 1]).subspan(offsets_[i]), types_[i]);
    von_mises.add(von_mises_of(Vector6(&stresses[6 * i])));
  }
  return grid;
}

}  // namespace quoin
