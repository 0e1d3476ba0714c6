#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "contact_laws/algebra.h"

namespace quoin {

/// An unstructured grid in VTK's XML format, made of vertices, lines, polygons and elements.
class VtuGrid {
 public:
  /// A value for each point, or for each cell.
  struct Field {
    std::string name;
    int components = 1;
    bool is_integer = false;
    std::vector<double> values;

    void add(double value) { values.push_back(value); }
    void add(const Vector3& value) { values.insert(values.end(), value.begin(), value.end()); }
  };

  /// The field lasts as long as the grid.
  Field& point_field(Field field) { return point_fields_.emplace_back(std::move(field)); }
  Field& cell_field(Field field) { return cell_fields_.emplace_back(std::move(field)); }

  std::int64_t point_count() const { return std::ssize(points_) / 3; }
  void add_point(const Vector3& point) {
    points_.insert(points_.end(), point.begin(), point.end());
  }

  /// A cell on the points with these indices, counted from `base`.
  void add_cell(std::span<const std::int64_t> corners, std::int64_t base);

  /// A cell of one of VTK's types, on the points with these indices.
  void add_element(std::span<const std::int64_t> nodes, std::uint8_t type);

  /// A cell with points of its own.
  void add_cell(std::span<const Vector3> corners);

  /// Throws std::system_error if it cannot.
  void write(const std::filesystem::path& path) const;

 private:
  void end_cell(std::size_t corners);

  std::vector<double> points_;
  std::vector<std::int64_t> connectivity_;
  std::vector<std::int64_t> offsets_;
  std::vector<std::uint8_t> types_;
  std::deque<Field> point_fields_;
  std::deque<Field> cell_fields_;
};

}  // namespace quoin
