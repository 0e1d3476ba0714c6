#include "tools/results/mesh_frames.h"

#include "tools/results/mesh_table.h"

namespace quoin {
namespace {

hsize_t count_elements(const Model& model) {
  hsize_t count = 0;
  for (const Body& body : model.bodies) count += body.solid ? body.solid->elements.size() : 0;
  return count;
}

}  // namespace

MeshFrames::MeshFrames(SeriesFile& file, const Model& model)
    : model_(model),
      nodes_(model.mover_count() - model.bodies.size()),
      elements_(count_elements(model)),
      displacement_(file.add<double>("frames/node_displacement", "m", {nodes_, 3})),
      velocity_(file.add<double>("frames/node_velocity", "m/s", {nodes_, 3})),
      stress_(file.add<double>("frames/stress", "Pa", {elements_, 6})),
      strain_(file.add<double>("frames/strain", "", {elements_, 6})),
      damage_(file.add<double>("frames/damage", "", {elements_})),
      plastic_strain_(file.add<double>("frames/plastic_strain", "", {elements_})) {}

void MeshFrames::append(const State& state) {
  std::vector<double> displacements;
  std::vector<double> velocities;
  for (std::size_t node = model_.bodies.size(); node < state.poses.size(); ++node) {
    for (int axis = 0; axis < 3; ++axis) {
      displacements.push_back(state.poses[node].displacement[axis]);
      velocities.push_back(state.velocities[node][axis]);
    }
  }
  displacement_.append_row(displacements);
  velocity_.append_row(velocities);
  const MeshFields fields(model_, state);
  stress_.append_row(fields.stresses);
  strain_.append_row(fields.strains);
  damage_.append_row(fields.damages);
  plastic_strain_.append_row(fields.plastic_strains);
}

}  // namespace quoin
