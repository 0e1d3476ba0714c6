// Space is cut rather than the mesh: each cell is convex and keeps its share of the faces, so no
// cut has to be closed with a cap, which is where cutting a mesh goes wrong.
#include "core/shapes/decomposition.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "core/shapes/cell.h"

namespace quoin {
namespace {

/// More hollow edges than this are sampled, not all tried.
constexpr std::size_t most_tried = 24;

/// Whether a plane through a hollow edge leaves two convex wedges, neither sharper than 30°.
bool opens(const HollowEdge& edge, const Vector3& cut_normal) {
  const Vector3 along = (edge.to - edge.from).normalized();
  const Vector3 left = edge.left_normal.cross(along);
  const Vector3 right = along.cross(edge.right_normal);
  Vector3 inward = along.cross(cut_normal);
  if (inward.dot(edge.left_normal + edge.right_normal) > 0) inward = -inward;
  return cut_normal.dot(left) * cut_normal.dot(right) < 1e-6 &&
         std::max(inward.dot(left), inward.dot(right)) < 0.87;
}

/// Cuts through an edge: upright, along either face, halfway between them, and through other edges.
std::vector<Plane> cuts_through(const HollowEdge& edge, std::span<const HollowEdge> others,
                                const Vector3& upright) {
  const Vector3 along = (edge.to - edge.from).normalized();
  std::vector<Vector3> normals{along.cross(upright), edge.left_normal, edge.right_normal,
                               (edge.left_normal - edge.right_normal).normalized()};
  for (const HollowEdge& other : others) {
    normals.push_back(along.cross(((other.from + other.to) / 2 - edge.from).normalized()));
  }
  std::vector<Plane> cuts;
  for (const Vector3& normal : normals) {
    if (normal.norm() > 1e-2 && opens(edge, normal.normalized()))
      cuts.push_back({normal.normalized(), edge.from});
  }
  return cuts;
}

/// A good cut opens many hollow edges, crosses few faces, shaves none, and halves the cell.
double merit_of(const Plane& cut, const Cell& cell, double tolerance) {
  double in_front = 0;
  double behind = 0;
  double damage = 4;
  for (const Face& face : cell.faces) {
    const Heights heights(face.corners, cut);
    in_front += heights.high > tolerance ? 1 : 0;
    behind += heights.low < -tolerance ? 1 : 0;
    const double thinner = std::min(heights.high, -heights.low);
    if (thinner > tolerance) damage += thinner < 0.05 * (heights.high - heights.low) ? 4 : 1;
  }
  const auto opened = std::ranges::count_if(cell.hollows, [&](const HollowEdge& edge) {
    const Heights heights(std::array{edge.from, edge.to}, cut);
    return std::max(heights.high, -heights.low) <= tolerance && opens(edge, cut.normal);
  });
  return square(static_cast<double>(opened)) * std::sqrt(std::min(in_front, behind)) / damage;
}

std::optional<Plane> best_cut(const Cell& cell, const Vector3& upright, double tolerance) {
  const std::size_t stride = 1 + cell.hollows.size() / most_tried;
  const std::span<const HollowEdge> others(cell.hollows.data(),
                                           stride == 1 ? cell.hollows.size() : 0);
  std::optional<Plane> best;
  double best_merit = 0;
  for (std::size_t i = 0; i < cell.hollows.size(); i += stride) {
    for (const Plane& cut : cuts_through(cell.hollows[i], others, upright)) {
      const double merit = merit_of(cut, cell, tolerance);
      if (merit > best_merit) {
        best = cut;
        best_merit = merit;
      }
    }
  }
  return best;
}

Convex region_around(const std::vector<Face>& faces) {
  double radius = 0;
  for (const Face& face : faces) {
    for (const Vector3& corner : face.corners) radius = std::max(radius, corner.norm());
  }
  return box_shape(Vector3::Zero(), Vector3::Constant(4 * radius)).shape->pieces.front();
}

/// Whether all that faces down lies in the base, as with a terrain.
bool stands_on(const std::vector<Face>& surface, const Plane& base, double tolerance) {
  return std::ranges::all_of(surface, [&](const Face& face) {
    const Heights heights(face.corners, base);
    const bool faces_down = face.normal.dot(base.normal) > 1e-3;
    return heights.high <= tolerance && (!faces_down || heights.low >= -tolerance);
  });
}

/// One piece under each face. Cuts right across so many faces would leave slivers.
std::vector<Convex> columns_on(const Plane& base, const std::vector<Face>& surface,
                               double tolerance) {
  std::vector<Convex> pieces;
  for (const Face& face : surface) {
    if (face.normal.dot(base.normal) >= 0) continue;
    std::vector<Vector3> corners = face.corners;
    for (const Vector3& corner : face.corners)
      corners.emplace_back(corner - base.height_of(corner) * base.normal);
    if (std::optional<Convex> piece = hull_unless_flat(corners, tolerance))
      pieces.push_back(std::move(*piece));
  }
  return pieces;
}

}  // namespace

std::vector<Convex> convex_pieces(const std::vector<Face>& surface, std::vector<HollowEdge> hollows,
                                  double dent) {
  const double tolerance = dent / 2;
  const Face& largest = *std::ranges::max_element(
      surface, {}, [](const Face& face) { return area_vector(face.corners).norm(); });
  const Plane base{largest.normal, largest.corners[0]};
  if (hollows.size() > most_tried && stands_on(surface, base, tolerance))
    return columns_on(base, surface, tolerance);

  std::vector<Convex> pieces;
  std::vector<Cell> cells{{region_around(surface), surface, std::move(hollows)}};
  // A sound surface takes a few cells for each face. A tangled one would be cut almost for ever.
  for (std::size_t allowed = 1000 + 20 * surface.size(); !cells.empty(); --allowed) {
    if (allowed == 0) throw ShapeError("its surface passes through itself, or is too intricate");
    const Cell cell = std::move(cells.back());
    cells.pop_back();
    if (const std::optional<Plane> dented = cell.dented_face(dent)) {
      // With no hollow edge left, the cell holds separate lumps, and a face's plane parts them.
      const Plane cut = best_cut(cell, base.normal, tolerance).value_or(*dented);
      cells.push_back(cell.behind(cut, tolerance));
      cells.push_back(cell.behind(cut.flipped(), tolerance));
    } else if (auto piece = hull_unless_flat(cell.solid_corners(surface, tolerance), tolerance)) {
      pieces.push_back(std::move(*piece));
    }
  }
  return pieces;
}

}  // namespace quoin
