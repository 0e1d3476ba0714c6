#include "tools/results/export/stored_blocks.h"

#include <algorithm>
#include <array>
#include <map>

namespace quoin {
namespace {

using Polygons = std::vector<std::vector<std::int64_t>>;

/// Joins edges, which come in any order, end to start.
Polygons outlines_of(const Polygons& edges) {
  std::map<std::int64_t, std::int64_t> next;
  for (const auto& edge : edges) next[edge.at(0)] = edge.at(1);
  Polygons outlines;
  while (!next.empty()) {
    auto& outline = outlines.emplace_back();
    for (auto edge = next.extract(next.begin()); edge; edge = next.extract(edge.mapped())) {
      outline.push_back(edge.key());
    }
  }
  return outlines;
}

std::vector<PolygonMesh> read_meshes(const StoredRun& run) {
  const auto faces = run.whole<std::int64_t>("shapes/face_offsets");
  const auto offsets = run.whole<std::int64_t>("shapes/corner_offsets");
  const auto corners = run.whole<double>("shapes/corners", 3);
  const bool is_plane = run.dimension() == 2;
  std::vector<PolygonMesh> meshes;
  for (std::size_t shape = 0; shape + 1 < faces.size(); ++shape) {
    PolygonMesh& mesh = meshes.emplace_back();
    std::map<std::array<double, 3>, std::int64_t> indices;
    for (std::int64_t face = faces[shape]; face < faces[shape + 1]; ++face) {
      auto& polygon = mesh.polygons.emplace_back();
      for (std::int64_t i = offsets.at(face); i < offsets.at(face + 1); ++i) {
        const std::array corner{corners.at(3 * i), corners.at(3 * i + 1), corners.at(3 * i + 2)};
        const auto [entry, is_new] = indices.try_emplace(corner, std::ssize(indices));
        if (is_new) mesh.corners.emplace_back(corner.data());
        polygon.push_back(entry->second);
      }
    }
    if (is_plane) mesh.polygons = outlines_of(mesh.polygons);
  }
  return meshes;
}

}  // namespace

Vector3 StoredBlock::displacement_at(const Vector3& position) const {
  const Vector3 arm = position - centre - pose.displacement;
  return pose.displacement - pose.turn().transpose() * arm;
}

StoredBlocks::StoredBlocks(const StoredRun& run)
    : run_(run), meshes_(read_meshes(run)), blocks_(run.body_names().size()) {
  const auto shapes = run.rows<std::int64_t>("bodies/shape", 0, blocks_.size());
  const auto centres = run.rows<double>("bodies/centre", 0, blocks_.size(), 3);
  const auto fixed = run.rows<std::uint8_t>("bodies/fixed", 0, blocks_.size(), 6);
  const Dofs dofs = dofs_in(static_cast<int>(run.dimension()));
  for (std::size_t body = 0; body < blocks_.size(); ++body) {
    Dofs free = dofs;
    for (std::size_t dof = 0; dof < 6; ++dof) free[dof] = dofs[dof] && fixed[6 * body + dof] == 0;
    blocks_[body].mesh = &meshes_.at(shapes[body]);
    blocks_[body].is_fixed = free.none();
    blocks_[body].centre = Vector3(&centres[3 * body]);
  }
  if (!run.has("elements")) return;
  for (const auto body : run.whole<std::int64_t>("elements/body"))
    blocks_.at(body).is_meshed = true;
}

const std::vector<StoredBlock>& StoredBlocks::in_frame(std::int64_t frame) {
  const std::size_t count = blocks_.size();
  const auto displacements = run_.rows<double>("frames/displacement", frame, 1, 3 * count);
  const auto orientations = run_.rows<double>("frames/orientation", frame, 1, 4 * count);
  const auto velocities = run_.rows<double>("frames/velocity", frame, 1, 6 * count);
  for (std::size_t body = 0; body < count; ++body) {
    const double* turn = &orientations[4 * body];
    blocks_[body].pose = {Vector3(&displacements[3 * body]), {turn[0], turn[1], turn[2], turn[3]}};
    blocks_[body].velocity = Vector6(&velocities[6 * body]);
  }
  return blocks_;
}

}  // namespace quoin
