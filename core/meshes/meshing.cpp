#include "core/meshes/meshing.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/shapes/polygon.h"

namespace quoin {
namespace {

Vector3 part_way(const Vector3& from, const Vector3& to, int step, int steps) {
  return step == steps ? to : Vector3(from + (to - from) * step / steps);
}

std::vector<Loop> face_loops(const Convex& block) {
  std::vector<Loop> loops;
  for (const Face& face : block.faces) {
    Loop& loop = loops.emplace_back();
    for (const Vector3& corner : face.corners) {
      const auto nearest = std::ranges::min_element(block.vertices, {}, [&](const Vector3& vertex) {
        return (vertex - corner).squaredNorm();
      });
      loop.push_back(static_cast<int>(nearest - block.vertices.begin()));
    }
  }
  return loops;
}

/// The vertices of a quadrangle or a hexahedron in the order of a grid's corners, or else none.
std::vector<int> grid_corners(const std::vector<Loop>& faces, std::size_t vertex_count) {
  const Loop& base = faces.front();
  if (base.size() == 2) return vertex_count == 4 ? Loop{0, 1, 3, 2} : Loop{};
  const auto is_quadrangle = [](const Loop& face) { return face.size() == 4; };
  if (vertex_count != 8 || !std::ranges::all_of(faces, is_quadrangle)) return {};
  std::vector<int> corners{base[0], base[1], base[3], base[2], 0, 0, 0, 0};
  for (const Loop& face : faces) {
    for (std::size_t i = 0; i < 4; ++i) {
      const auto place = std::find(corners.begin(), corners.begin() + 4, face[i]);
      const int next = face[(i + 1) % 4];
      if (place != corners.begin() + 4 && std::ranges::count(base, next) == 0) place[4] = next;
    }
  }
  return corners;
}

/// The same corners, with the grid's directions in the order that best follows the axes.
std::vector<Vector3> along_axes(const std::vector<Vector3>& corners, const Matrix3& axes) {
  const int dimension = corners.size() == 4 ? 2 : 3;
  Matrix3 directions = Matrix3::Zero();
  for (std::size_t i = 0; i < corners.size(); ++i) {
    for (int bit = 0; bit < dimension; ++bit)
      directions.col(bit) += (i >> bit & 1) != 0 ? corners[i] : Vector3(-corners[i]);
  }
  std::array order{0, 1, 2};
  std::array best = order;
  double best_fit = 0;
  do {
    double fit = 0;
    for (int axis = 0; axis < dimension; ++axis)
      fit += std::abs(directions.col(order[axis]).normalized().dot(axes.col(axis)));
    if (fit <= best_fit + 1e-9) continue;
    best_fit = fit;
    best = order;
  } while (std::next_permutation(order.begin(), order.begin() + dimension));

  std::vector<Vector3> ordered;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    std::size_t source = 0;
    for (int axis = 0; axis < dimension; ++axis) {
      const bool backward = directions.col(best[axis]).dot(axes.col(axis)) < 0;
      if (((i >> axis & 1) != 0) != backward) source |= 1U << best[axis];
    }
    ordered.push_back(corners[source]);
  }
  return ordered;
}

/// Simplices from the middle of the block. A face with many corners is cut from its own middle.
LinearMesh fan_cells(const Convex& block, const std::vector<Loop>& faces) {
  LinearMesh fan{.dimension = faces.front().size() == 2 ? 2 : 3, .nodes = block.vertices};
  const int centre = static_cast<int>(fan.nodes.size());
  if (centre == fan.dimension + 1) {
    Corners& whole = fan.cells.emplace_back(centre);
    std::iota(whole.begin(), whole.end(), 0);
    return fan;
  }
  fan.nodes.push_back(mean_of(block.vertices));
  for (const Loop& face : faces) {
    if (face.size() <= 3) {
      fan.cells.emplace_back(face).push_back(centre);
      continue;
    }
    const int middle = static_cast<int>(fan.nodes.size());
    fan.nodes.push_back(mean_of(corners_of(face, block.vertices)));
    for (std::size_t i = 0; i < face.size(); ++i)
      fan.cells.push_back({face[i], face[(i + 1) % face.size()], middle, centre});
  }
  return fan;
}

/// Freudenthal's subdivision. A fine node is the mean of `parts` coarse ones, so neighbours find
/// the same nodes, and since each takes its corners in rising order, the same faces too.
LinearMesh subdivided(const LinearMesh& coarse, int parts) {
  const int dimension = coarse.dimension;
  LinearMesh fine{.dimension = dimension};
  std::map<std::vector<int>, int> numbers;
  const auto node_at = [&](const Corners& cell, const std::array<int, 3>& steps) {
    std::vector<int> blend;
    for (int i = 0; i < parts; ++i)
      blend.push_back(cell[std::ranges::count_if(steps, [&](int step) { return step > i; })]);
    const auto [entry, is_new] = numbers.emplace(blend, fine.nodes.size());
    if (is_new) fine.nodes.push_back(mean_of(corners_of(blend, coarse.nodes)));
    return entry->second;
  };
  for (Corners cell : coarse.cells) {
    std::ranges::sort(cell);
    for (int cube = 0; cube < parts * parts * (dimension == 2 ? 1 : parts); ++cube) {
      std::array order{0, 1, 2};
      do {
        std::vector<std::array<int, 3>> path{
            {cube % parts, cube / parts % parts, cube / parts / parts}};
        for (int i = 0; i < dimension; ++i) {
          path.push_back(path.back());
          ++path.back()[order[i]];
        }
        const auto inside = [](const std::array<int, 3>& at) {
          return at[0] >= at[1] && at[1] >= at[2];
        };
        if (!std::ranges::all_of(path, inside)) continue;
        Corners& simplex = fine.cells.emplace_back();
        for (const std::array<int, 3>& steps : path) simplex.push_back(node_at(cell, steps));
      } while (std::next_permutation(order.begin(), order.begin() + dimension));
    }
  }
  return fine;
}

}  // namespace

LinearMesh grid_cells(std::span<const Vector3> corners, const Divisions& divisions) {
  const auto [nx, ny, nz] = divisions;
  const int spans = static_cast<int>(corners.size()) / 4 - 1;
  LinearMesh mesh{.dimension = spans == 0 ? 2 : 3};
  const int row = nx + 1;
  const int layer = row * (ny + 1);
  for (int k = 0; k <= spans * nz; ++k) {
    std::array<Vector3, 4> at;
    for (int i = 0; i < 4; ++i) {
      const int below = 4 * (k / nz) + i;
      at[i] =
          k % nz == 0 ? corners[below] : part_way(corners[below], corners[below + 4], k % nz, nz);
    }
    for (int j = 0; j <= ny; ++j) {
      for (int i = 0; i <= nx; ++i) {
        const int node = static_cast<int>(mesh.nodes.size());
        mesh.nodes.push_back(
            part_way(part_way(at[0], at[1], i, nx), part_way(at[2], at[3], i, nx), j, ny));
        if (i == 0 || j == 0 || (k == 0 && spans > 0)) continue;
        Corners& cell = mesh.cells.emplace_back();
        if (spans > 0)
          cell = {node - layer - row - 1, node - layer - row, node - layer, node - layer - 1};
        cell.insert(cell.end(), {node - row - 1, node - row, node, node - 1});
      }
    }
  }
  return mesh;
}

LinearMesh drum_cells(std::span<const Vector3> foot, std::span<const Vector3> top, int rings,
                      int layers) {
  const int sides = static_cast<int>(foot.size());
  const int per_layer = 1 + rings * sides;
  LinearMesh mesh;
  for (int layer = 0; layer <= layers; ++layer) {
    const Vector3 middle = part_way(mean_of(foot), mean_of(top), layer, layers);
    mesh.nodes.push_back(middle);
    for (int ring = 1; ring <= rings; ++ring) {
      for (int side = 0; side < sides; ++side) {
        mesh.nodes.push_back(
            part_way(middle, part_way(foot[side], top[side], layer, layers), ring, rings));
        if (layer == layers) continue;
        const int outer = 1 + (ring - 1) * sides;
        const int next = (side + 1) % sides;
        Loop base{outer + side, outer + next, 0};
        if (ring > 1)
          base = {outer + side, outer + next, outer - sides + next, outer - sides + side};
        Corners& cell = mesh.cells.emplace_back();
        for (const int level : {layer, layer + 1}) {
          for (const int node : base) cell.push_back(level * per_layer + node);
        }
      }
    }
  }
  return mesh;
}

LinearMesh convex_cells(const Convex& block, const Divisions& divisions, const Matrix3& axes) {
  const std::vector<Loop> faces = face_loops(block);
  const std::vector<int> corners = grid_corners(faces, block.vertices.size());
  if (corners.empty()) return subdivided(fan_cells(block, faces), std::ranges::max(divisions));
  return grid_cells(along_axes(corners_of(corners, block.vertices), axes), divisions);
}

}  // namespace quoin
