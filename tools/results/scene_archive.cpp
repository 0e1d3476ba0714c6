#include "tools/results/scene_archive.h"

#include "scenes/selection.h"
#include "tools/results/format.h"
#include "tools/results/mesh_table.h"
#include "tools/results/shape_table.h"

namespace quoin {
namespace {

template <class T>
void archive_array(hid_t file, const char* path, const std::vector<T>& values, hsize_t columns = 1,
                   const std::string& unit = {}) {
  hdf5::Extents extents = {values.size() / columns};
  if (columns > 1) extents.push_back(columns);
  const hdf5::Handle dataset = hdf5::write(file, path, hdf5::type_of<T>(), extents, values.data());
  if (!unit.empty()) hdf5::set_attribute(dataset, "unit", unit);
}

void archive_bodies(hid_t file, const Model& model) {
  std::vector<double> masses;
  std::vector<double> centres;
  std::vector<std::uint8_t> fixed;
  for (const Body& body : model.bodies) {
    masses.push_back(body.mass());
    centres.insert(centres.end(), body.centre.begin(), body.centre.end());
    for (std::size_t dof = 0; dof < body.fixed.size(); ++dof) fixed.push_back(body.fixed[dof]);
  }
  hdf5::write_texts(file, "bodies/name", body_names(model));
  archive_array(file, "bodies/mass", masses, 1, "kg");
  archive_array(file, "bodies/centre", centres, 3, "m");
  archive_array(file, "bodies/fixed", fixed, 6);
}

void archive_shapes(hid_t file, const ShapeTable& shapes) {
  archive_array(file, "bodies/shape", shapes.body_shapes);
  archive_array(file, "shapes/face_offsets", shapes.face_offsets);
  archive_array(file, "shapes/corner_offsets", shapes.corner_offsets);
  archive_array(file, "shapes/corners", shapes.corners, 3, "m");
  archive_array(file, "shapes/thickness", shapes.thicknesses, 1, "m");
}

void archive_meshes(hid_t file, const MeshTable& meshes) {
  if (meshes.node_bodies.empty()) return;
  archive_array(file, "nodes/body", meshes.node_bodies);
  archive_array(file, "nodes/position", meshes.node_positions, 3, "m");
  archive_array(file, "elements/body", meshes.element_bodies);
  archive_array(file, "elements/type", meshes.element_types);
  archive_array(file, "elements/volume", meshes.element_volumes, 1, "m^3");
  archive_array(file, "elements/node_offsets", meshes.node_offsets);
  archive_array(file, "elements/nodes", meshes.element_nodes);
}

/// The command line can override these, so the scene's text does not settle them.
void archive_solver(hid_t file, const SolverSettings& solver) {
  const bool automatic = solver.type == SolverSettings::Type::automatic;
  hdf5::write_text(file, "scene/solver", automatic ? "auto" : "gauss_seidel");
  if (solver.tolerance) {
    hdf5::write(file, "scene/tolerance", hdf5::type_of<double>(), {}, &*solver.tolerance);
  }
}

template <class Item, class Text>
void archive_texts(hid_t file, const char* path, const std::vector<Item>& items, Text text_of) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const Item& item : items) texts.emplace_back(std::invoke(text_of, item));
  hdf5::write_texts(file, path, texts);
}

}  // namespace

void archive_scene(hid_t file, const Scene& scene, const Fingerprint& fingerprint) {
  hdf5::set_attribute(file, "format", results_format);
  hdf5::set_attribute(file, "version", results_version);
  hdf5::set_attribute(file, "quoin_version", QUOIN_VERSION);
  hdf5::set_attribute(file, "title", scene.title);
  hdf5::set_attribute(file, "dimension", scene.model.dimension);
  hdf5::write_text(file, "scene/text", scene.text);
  archive_array(file, "scene/input_checksums", fingerprint.input_checksums);
  archive_solver(file, scene.solver);
  archive_bodies(file, scene.model);
  archive_shapes(file, shape_table(scene.model));
  archive_meshes(file, MeshTable(scene.model));
  archive_texts(file, "stages/name", scene.stages, &Stage::name);
  archive_texts(file, "stages/type", scene.stages, [](const Stage& stage) {
    return stage.type == Stage::Type::dynamic ? "dynamic" : "quasi_static";
  });
  archive_texts(file, "probes/name", scene.probes, &Probe::name);
  archive_texts(file, "probes/unit", scene.probes, &Probe::unit);
}

}  // namespace quoin
