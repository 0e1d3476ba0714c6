#include "tools/results/export/vtu_grid.h"

#include <fmt/core.h>

#include <array>
#include <bit>

#include "tools/results/chunk_packer.h"
#include "tools/results/output_file.h"
#include "tools/results/page/encoding.h"

namespace quoin {
namespace {

enum VtkCellType : std::uint8_t { vtk_vertex = 1, vtk_line = 3, vtk_polygon = 7 };

template <class T>
std::span<const std::uint8_t> raw_bytes(const std::vector<T>& values) {
  return {reinterpret_cast<const std::uint8_t*>(values.data()), values.size() * sizeof(T)};
}

/// Arrays are in base 64, and not appended raw, so that the file is well-formed XML.
class VtuWriter {
 public:
  explicit VtuWriter(const std::filesystem::path& path) : file(path) {}

  void array(const char* type, std::string_view name, int components,
             std::span<const std::uint8_t> bytes) {
    // One compressed block, after a header: the count of blocks, their size, the size of a shorter
    // last block, and each block's size once compressed.
    std::vector<std::uint64_t> header = {0, 0, 0};
    std::span<const std::uint8_t> packed;
    if (!bytes.empty()) {
      packed = packer_.pack(bytes, 1);
      header = {1, bytes.size(), 0, packed.size()};
    }
    file.write(fmt::format(
        "<DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"binary\">\n{}{}\n"
        "</DataArray>\n",
        type, name, components, html::base64(raw_bytes(header)), html::base64(packed)));
  }

  void fields(const char* tag, const std::deque<VtuGrid::Field>& fields) {
    file.write(fmt::format("<{}>\n", tag));
    for (const VtuGrid::Field& field : fields) {
      if (field.is_integer) {
        const std::vector<std::int64_t> integers(field.values.begin(), field.values.end());
        array("Int64", field.name, field.components, raw_bytes(integers));
      } else {
        array("Float64", field.name, field.components, raw_bytes(field.values));
      }
    }
    file.write(fmt::format("</{}>\n", tag));
  }

  OutputFile file;

 private:
  ChunkPacker packer_;
};

}  // namespace

void VtuGrid::add_cell(std::span<const std::int64_t> corners, std::int64_t base) {
  for (const std::int64_t corner : corners) connectivity_.push_back(base + corner);
  end_cell(corners.size());
}

void VtuGrid::add_cell(std::span<const Vector3> corners) {
  for (const Vector3& corner : corners) {
    connectivity_.push_back(point_count());
    add_point(corner);
  }
  end_cell(corners.size());
}

void VtuGrid::add_element(std::span<const std::int64_t> nodes, std::uint8_t type) {
  add_cell(nodes, 0);
  types_.back() = type;
}

void VtuGrid::end_cell(std::size_t corners) {
  offsets_.push_back(std::ssize(connectivity_));
  types_.push_back(corners == 1 ? vtk_vertex : corners == 2 ? vtk_line : vtk_polygon);
}

void VtuGrid::write(const std::filesystem::path& path) const {
  VtuWriter writer(path);
  writer.file.write(fmt::format(
      "<?xml version=\"1.0\"?>\n"
      "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}Endian\" "
      "header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n"
      "<UnstructuredGrid>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n",
      std::endian::native == std::endian::little ? "Little" : "Big", point_count(), types_.size()));
  writer.fields("PointData", point_fields_);
  writer.fields("CellData", cell_fields_);
  writer.file.write("<Points>\n");
  writer.array("Float64", "Points", 3, raw_bytes(points_));
  writer.file.write("</Points>\n<Cells>\n");
  writer.array("Int64", "connectivity", 1, raw_bytes(connectivity_));
  writer.array("Int64", "offsets", 1, raw_bytes(offsets_));
  writer.array("UInt8", "types", 1, raw_bytes(types_));
  writer.file.write("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  writer.file.close();
}

}  // namespace quoin
