#include "tools/results/export/vtk_export.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "scenes/input_error.h"
#include "tools/results/csv_writer.h"
#include "tools/results/export/stored_blocks.h"
#include "tools/results/export/stored_contacts.h"
#include "tools/results/export/stored_meshes.h"
#include "tools/results/export/vtu_grid.h"
#include "tools/results/joint_sum.h"

namespace quoin {
namespace {

constexpr const char* series_folder = "vtk";
constexpr const char* series_name = "results.pvd";
constexpr const char* body_list_name = "bodies.csv";
constexpr std::array part_names = {"blocks", "joints", "forces", "meshes"};

VtuGrid block_grid(std::span<const StoredBlock> blocks) {
  VtuGrid grid;
  auto& displacement = grid.point_field({"displacement", 3});
  auto& velocity = grid.point_field({"velocity", 3});
  auto& body = grid.cell_field({.name = "body", .is_integer = true});
  auto& fixed = grid.cell_field({.name = "fixed", .is_integer = true});
  for (int index = 0; index < std::ssize(blocks); ++index) {
    const StoredBlock& block = blocks[index];
    if (block.is_meshed) continue;
    for (const auto& polygon : block.mesh->polygons) {
      grid.add_cell(polygon, grid.point_count());
      body.add(index);
      fixed.add(block.is_fixed ? 1 : 0);
    }
    const Matrix3 turn = block.pose.turn();
    for (const Vector3& corner : block.mesh->corners) {
      const Vector3 swing = turn * corner;
      grid.add_point(block.centre + corner + block.pose.displacement + swing);
      displacement.add(block.pose.displacement + swing);
      velocity.add(block.velocity.head<3>() + block.velocity.tail<3>().cross(corner + swing));
    }
  }
  return grid;
}

/// Cells that each stand for a contact point or for a whole joint, with the same fields.
class ContactGrid {
 public:
  explicit ContactGrid(std::span<const StoredBlock> blocks) : blocks_(blocks) {}

  void add(std::span<const Vector3> corners, const PointRecord& state) {
    grid.add_cell(corners);
    for (const Vector3& corner : corners) {
      displacement_.add(0.5 * (blocks_[state.a].displacement_at(corner) +
                               blocks_[state.b].displacement_at(corner)));
    }
    const std::array<double, 10> values = {static_cast<double>(state.a),
                                           static_cast<double>(state.b),
                                           static_cast<double>(state.status),
                                           state.area,
                                           state.damage,
                                           state.jump[0],
                                           state.jump.tail<2>().norm(),
                                           -state.stress[0],
                                           state.stress.tail<2>().norm(),
                                           state.dissipated};
    for (std::size_t i = 0; i < values.size(); ++i) fields_[i]->add(values[i]);
  }

  VtuGrid grid;

 private:
  VtuGrid::Field* indices(const char* name) { return &grid.cell_field({name, 1, true}); }
  VtuGrid::Field* numbers(const char* name) { return &grid.cell_field({name}); }

  std::span<const StoredBlock> blocks_;
  VtuGrid::Field& displacement_ = grid.point_field({"displacement", 3});
  std::array<VtuGrid::Field*, 10> fields_ = {
      indices("body_a"),       indices("body_b"),    indices("status"), numbers("area"),
      numbers("damage"),       numbers("opening"),   numbers("slip"),   numbers("pressure"),
      numbers("shear_stress"), numbers("dissipated")};
};

/// `paths` are in the order of part_names.
void write_frame(const StoredRun& run, std::int64_t frame, std::span<const StoredBlock> blocks,
                 const RealJoints& real, std::span<const std::filesystem::path> paths) {
  ContactGrid joints(blocks);
  auto& resultant = joints.grid.cell_field({"force", 3});
  auto& moment = joints.grid.cell_field({"moment", 3});
  ContactGrid forces(blocks);
  auto& force = forces.grid.point_field({"force", 3});
  read_joints(run, rows_of_frame(run, frame), {}, [&](std::span<const PointRecord> points) {
    if (!real.includes(points)) return;
    const JointSum sum(points);
    joints.add(joint_outline(points), sum.mean);
    resultant.add(sum.force);
    moment.add(sum.moment);
    for (const PointRecord& point : points) {
      forces.add({&point.position, 1}, point);
      force.add(point.force_of(point.stress));
    }
  });
  block_grid(blocks).write(paths[0]);
  joints.grid.write(paths[1]);
  forces.grid.write(paths[2]);
}

/// Whether a name is like `blocks_0012.vtu`.
bool is_part_of_series(const std::filesystem::path& file) {
  const std::string stem = file.stem().string();
  const std::size_t cut = stem.find('_');
  return file.extension() == ".vtu" && std::ranges::count(part_names, stem.substr(0, cut)) > 0 &&
         stem.find_first_not_of("0123456789", cut + 1) == std::string::npos;
}

void write_body_names(const StoredRun& run, const std::filesystem::path& path) {
  CsvWriter csv(path);
  for (const char* heading : {"body", "name"}) csv.text(heading);
  csv.end_row();
  for (std::int64_t body = 0; body < std::ssize(run.body_names()); ++body) {
    csv.integer(body);
    csv.text(run.body_names()[body]);
    csv.end_row();
  }
  csv.close();
}

}  // namespace

void remove_vtk_series(const std::filesystem::path& results) {
  const std::filesystem::path folder = results / series_folder;
  if (!std::filesystem::is_directory(folder)) return;
  for (const char* name : {series_name, body_list_name}) std::filesystem::remove(folder / name);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (is_part_of_series(entry.path())) std::filesystem::remove(entry.path());
  }
}

VtkSeries export_vtk(const StoredRun& run) {
  const auto steps = run.whole<std::int64_t>("frames/step");
  if (steps.empty()) {
    throw InputError(run.folder().string(), 0, "",
                     "this run stored no frames; run it again without `output: {frames: 0}`");
  }
  StoredBlocks blocks(run);
  const RealJoints real(run);
  std::optional<StoredMeshes> meshes;
  if (run.has("elements")) meshes.emplace(run);
  const std::filesystem::path folder = run.folder() / series_folder;
  std::error_code failure;
  std::filesystem::create_directory(folder, failure);
  if (failure) throw std::system_error(failure, "cannot create " + folder.string());
  remove_vtk_series(run.folder());
  write_body_names(run, folder / body_list_name);

  std::string entries;
  for (std::int64_t frame = 0; frame < std::ssize(steps); ++frame) {
    const double time = run.rows<double>("steps/time", steps[frame], 1)[0];
    std::vector<std::filesystem::path> paths;
    for (const char* part : std::span(part_names).first(meshes ? 4 : 3)) {
      const std::string name = fmt::format("{}_{:04}.vtu", part, frame);
      entries += fmt::format("<DataSet timestep=\"{}\" part=\"{}\" name=\"{}\" file=\"{}\"/>\n",
                             time, paths.size(), part, name);
      paths.push_back(folder / name);
    }
    write_frame(run, frame, blocks.in_frame(frame), real, paths);
    if (meshes) meshes->in_frame(frame).write(paths.back());
  }
  // Last, so that a series that opens is whole.
  write_file(folder / series_name,
             fmt::format("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
                         "<Collection>\n{}</Collection>\n</VTKFile>\n",
                         entries));
  return {folder / series_name, std::ssize(steps), run.row_count("contacts/step") > 0};
}

}  // namespace quoin
