#pragma once

#include <fmt/format.h>

#include <bit>
#include <string>
#include <vector>

#include "core/shapes/shape.h"

namespace quoin {

using Polygons = std::vector<std::vector<Vector3>>;

/// The faces of a prism on a polygon in the x-z plane, from y = 0 to `depth`.
inline Polygons prism_faces(const std::vector<Vector2>& section, double depth) {
  Polygons faces(2);
  for (std::size_t i = 0; i < section.size(); ++i) {
    const Vector2& a = section[i];
    const Vector2& b = section[(i + 1) % section.size()];
    faces[0].emplace_back(a.x(), 0, a.y());
    faces[1].emplace(faces[1].begin(), a.x(), depth, a.y());
    faces.push_back(
        {{a.x(), 0, a.y()}, {a.x(), depth, a.y()}, {b.x(), depth, b.y()}, {b.x(), 0, b.y()}});
  }
  return faces;
}

/// Twelve triangles for each unit cube, given by its lowest corner.
inline Polygons cube_triangles(const std::vector<Vector3>& corners) {
  Polygons triangles;
  for (const Vector3& corner : corners) {
    for (const auto& quad : prism_faces({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 1)) {
      for (const int i : {1, 2})
        triangles.push_back({corner + quad[0], corner + quad[i], corner + quad[i + 1]});
    }
  }
  return triangles;
}

/// Each face has vertices of its own, and names them by negative indices.
inline std::string obj_text(const Polygons& faces, int decimals = 9) {
  std::string text;
  for (const auto& face : faces) {
    for (const Vector3& corner : face)
      text += fmt::format("v {:.{}f}\n", fmt::join(corner, " "), decimals);
    text += "f";
    for (auto back = std::ssize(face); back > 0; --back) text += fmt::format(" {}", -back);
    text += "\n";
  }
  return text;
}

inline std::string stl_text(const Polygons& triangles) {
  std::string text = "solid part\n";
  for (const auto& triangle : triangles) {
    text += "facet normal 0 0 0\n  outer loop\n";
    for (const Vector3& corner : triangle)
      text += fmt::format("    vertex {:e}\n", fmt::join(corner, " "));
    text += "  endloop\nendfacet\n";
  }
  return text + "endsolid part\n";
}

inline std::string stl_binary(const Polygons& triangles) {
  std::string bytes = fmt::format("{:80}", "solid, though binary");
  const auto append = [&](std::uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
  };
  append(triangles.size());
  for (const auto& triangle : triangles) {
    bytes.append(12, '\0');
    for (const Vector3& corner : triangle) {
      for (const double x : corner) append(std::bit_cast<std::uint32_t>(static_cast<float>(x)));
    }
    bytes.append(2, '\0');
  }
  return bytes;
}

}  // namespace quoin
