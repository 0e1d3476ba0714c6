#include "core/meshes/linear_mesh.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

/// The least and the greatest volume that a cell's edges span at a corner, over the cube of its
/// size. They are areas in 2D.
std::pair<double, double> corner_spans(const LinearMesh& mesh, const Corners& cell) {
  const std::vector<Loop>& faces = cell_faces(mesh.dimension, cell.size());
  const auto edge = [&](int from, int to) -> Vector3 {
    return mesh.nodes[cell[to]] - mesh.nodes[cell[from]];
  };
  const int count = static_cast<int>(cell.size());
  std::pair spans(infinity, -infinity);
  double size = 0;
  for (int corner = 0; corner < count; ++corner) {
    size = std::max(size, edge(0, corner).norm());
    int next = (corner + 1) % count;
    int previous = (corner + count - 1) % count;
    Vector3 inward = -Vector3::UnitZ();
    if (mesh.dimension == 3) {
      std::vector<int> neighbours;
      for (const Loop& face : faces) {
        const std::size_t place = std::ranges::find(face, corner) - face.begin();
        if (place == face.size()) continue;
        neighbours.push_back(next = face[(place + 1) % face.size()]);
        previous = face[(place + face.size() - 1) % face.size()];
      }
      std::erase_if(neighbours, [&](int other) { return other == next || other == previous; });
      inward = edge(corner, neighbours.front());
    }
    const double span = edge(corner, previous).cross(edge(corner, next)).dot(inward);
    spans = {std::min(spans.first, span), std::max(spans.second, span)};
  }
  const double scale = std::pow(size, mesh.dimension);
  return {spans.first / scale, spans.second / scale};
}

constexpr double flat_span = 1e-10;

void mirror_cell(Corners& cell, int dimension) {
  const int base = dimension == 2 ? static_cast<int>(cell.size())
                                  : (cell.size() == 4 || cell.size() == 6 ? 3 : 4);
  for (auto ring = cell.begin(); cell.end() - ring >= base; ring += base)
    std::reverse(ring + 1, ring + base);
}

Loop from_least_corner(Loop loop) {
  std::rotate(loop.begin(), std::ranges::min_element(loop), loop.end());
  return loop;
}

/// Joins the cell's least node to its other faces, each cut from its own least node. Neighbours
/// therefore cut the face that they share alike.
std::vector<Corners> simplices_of(const Corners& cell, int dimension) {
  if (std::ssize(cell) == dimension + 1) return {cell};
  const int apex = std::ranges::min(cell);
  std::vector<Corners> simplices;
  for (const Loop& places : cell_faces(dimension, cell.size())) {
    const Loop face = nodes_at(places, cell);
    if (std::ranges::count(face, apex) > 0) continue;
    if (dimension == 2) simplices.push_back({apex, face[0], face[1]});
    const Loop fan = from_least_corner(face);
    for (std::size_t i = 2; i < fan.size(); ++i)
      simplices.push_back({apex, fan[0], fan[i - 1], fan[i]});
  }
  return simplices;
}

bool wind_alike(const Loop& a, const Loop& b) {
  return a.size() == 2 ? a == b : from_least_corner(a) == from_least_corner(b);
}

}  // namespace

const std::vector<Loop>& cell_faces(int dimension, std::size_t corner_count) {
  static const std::vector<Loop> triangle{{0, 1}, {1, 2}, {2, 0}};
  static const std::vector<Loop> quadrangle{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  static const std::vector<Loop> tetrahedron{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
  static const std::vector<Loop> pyramid{{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
  static const std::vector<Loop> prism{
      {0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
  static const std::vector<Loop> hexahedron{{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                            {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
  if (dimension == 2) return corner_count == 3 ? triangle : quadrangle;
  if (corner_count == 4) return tetrahedron;
  if (corner_count == 5) return pyramid;
  return corner_count == 6 ? prism : hexahedron;
}

Loop nodes_at(const Loop& places, const Corners& cell) {
  Loop nodes;
  nodes.reserve(places.size());
  for (const int place : places) nodes.push_back(cell[place]);
  return nodes;
}

void orient_cells(LinearMesh& mesh) {
  for (int index = 0; index < std::ssize(mesh.cells); ++index) {
    Corners& cell = mesh.cells[index];
    for (const int node : cell) {
      if (std::ranges::count(cell, node) > 1) throw CellError(index, "has the same node twice");
    }
    const auto [least, greatest] = corner_spans(mesh, cell);
    if (least < -flat_span && greatest > flat_span)
      throw CellError(index, "is inverted at a corner: it is twisted, or not convex");
    if (least < -flat_span) {
      mirror_cell(cell, mesh.dimension);
    } else if (!(greatest > flat_span)) {
      throw CellError(index, "is flat");
    }
  }
}

void unmix_cells(LinearMesh& mesh) {
  const auto is_brick = [&](const Corners& cell) { return cell.size() == 1U << mesh.dimension; };
  if (std::ranges::all_of(mesh.cells, is_brick)) return;
  std::vector<Corners> simplices;
  for (int index = 0; index < std::ssize(mesh.cells); ++index) {
    for (Corners& simplex : simplices_of(mesh.cells[index], mesh.dimension)) {
      if (corner_spans(mesh, simplex).first <= flat_span)
        throw CellError(index, "is too distorted to stand beside elements of another kind");
      simplices.push_back(std::move(simplex));
    }
  }
  mesh.cells = std::move(simplices);
}

std::vector<CellFace> boundary_of(const LinearMesh& mesh) {
  std::vector<CellFace> faces;
  std::vector<std::pair<std::array<int, 4>, int>> by_nodes;
  for (int cell = 0; cell < std::ssize(mesh.cells); ++cell) {
    for (const Loop& places : cell_faces(mesh.dimension, mesh.cells[cell].size())) {
      std::array<int, 4> nodes{-1, -1, -1, -1};
      std::ranges::copy(
          faces.emplace_back(CellFace{cell, nodes_at(places, mesh.cells[cell])}).corners,
          nodes.begin());
      std::ranges::sort(nodes);
      by_nodes.emplace_back(nodes, static_cast<int>(faces.size()) - 1);
    }
  }
  std::ranges::sort(by_nodes);

  // An inverted cell has been mirrored by now, and so lies on the same side as its neighbours.
  std::vector<int> overlaps(mesh.cells.size());
  std::vector<bool> shared(faces.size());
  for (std::size_t i = 0; i < by_nodes.size(); ++i) {
    for (std::size_t j = i + 1; j < by_nodes.size() && by_nodes[j].first == by_nodes[i].first;
         ++j) {
      const CellFace& a = faces[by_nodes[i].second];
      const CellFace& b = faces[by_nodes[j].second];
      shared[by_nodes[i].second] = shared[by_nodes[j].second] = true;
      if (!wind_alike(a.corners, b.corners)) continue;
      ++overlaps[a.cell];
      ++overlaps[b.cell];
      break;
    }
  }
  if (const auto worst = std::ranges::max_element(overlaps); worst != overlaps.end() && *worst > 0)
    throw CellError(static_cast<int>(worst - overlaps.begin()),
                    "is inverted, or overlaps its neighbour");

  std::vector<CellFace> boundary;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (!shared[i]) boundary.push_back(std::move(faces[i]));
  }
  return boundary;
}

}  // namespace quoin
