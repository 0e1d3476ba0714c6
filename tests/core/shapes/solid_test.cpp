#include "core/shapes/solid.h"

#include <functional>
#include <map>
#include <set>

#include "tests/core/shapes/shape_checks.h"

namespace quoin {
namespace {

using Voxel = std::array<int, 3>;

/// The surface of a set of unit cubes.
Mesh voxel_mesh(const std::set<Voxel>& voxels) {
  Mesh mesh;
  std::map<Voxel, int> numbers;
  for (const Voxel& voxel : voxels) {
    for (int side = 0; side < 6; ++side) {
      const int axis = side / 2;
      const int high = side % 2;
      Voxel beyond = voxel;
      beyond[axis] += 2 * high - 1;
      if (voxels.contains(beyond)) continue;
      Loop quad;
      for (const auto& [u, v] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
        Voxel at = voxel;
        at[axis] += high;
        at[(axis + 2 - high) % 3] += u;
        at[(axis + 1 + high) % 3] += v;
        if (numbers.try_emplace(at, numbers.size()).second)
          mesh.vertices.emplace_back(at[0], at[1], at[2]);
        quad.push_back(numbers[at]);
      }
      mesh.triangles.insert(mesh.triangles.end(),
                            {{quad[0], quad[1], quad[2]}, {quad[0], quad[2], quad[3]}});
    }
  }
  return mesh;
}

std::set<Voxel> voxel_box(int nx, int ny, int nz) {
  std::set<Voxel> voxels;
  for (int i = 0; i < nx * ny * nz; ++i) voxels.insert({i % nx, i / nx % ny, i / nx / ny});
  return voxels;
}

Mesh mapped(Mesh mesh, const std::function<Vector3(const Vector3&)>& map) {
  for (Vector3& vertex : mesh.vertices) vertex = map(vertex);
  return mesh;
}

long pieces_holding(const PlacedShape& placed, const Vector3& point) {
  return std::ranges::count_if(placed.shape->pieces, [&](const Convex& piece) {
    return height_above(piece, point - placed.centroid) < 0;
  });
}

double volume_of_pieces(const Shape& shape) {
  double volume = 0;
  for (const Convex& piece : shape.pieces) volume += volume_within(piece.faces);
  return volume;
}

double least_width(const Convex& piece) {
  double width = infinity;
  for (const Face& face : piece.faces) {
    const auto depth = [&](const Vector3& vertex) {
      return face.normal.dot(face.corners[0] - vertex);
    };
    width = std::min(width, depth(std::ranges::max(piece.vertices, {}, depth)));
  }
  return width;
}

const std::set<Voxel> l_block{{0, 0, 0}, {1, 0, 0}, {0, 0, 1}};

TEST_CASE("an L-shaped block has its exact mass and two pieces, whichever way it is wound") {
  Mesh mesh = voxel_mesh(l_block);
  SUBCASE("outwards") {}
  SUBCASE("inwards") {
    for (Triangle& triangle : mesh.triangles) std::swap(triangle[0], triangle[1]);
  }
  const auto [shape, centroid] = solid_shape(mesh, 0);
  CHECK(shape->volume == within(1e-14, 3));
  CHECK(centroid.isApprox(Vector3(5, 3, 5) / 6));
  CHECK(shape->inertia(1, 1) == within(1e-13, 0.5 + 4.0 / 3));  // by the parallel axis theorem
  CHECK(shape->inertia(0, 2) == within(1e-13, 1.0 / 3));
  CHECK(shape->pieces.size() == 2);
  CHECK(shape->surface.size() == 10);  // each L is cut in two
}

TEST_CASE("rounded vertices add neither faces nor pieces") {
  std::mt19937 random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Matrix3 turn = random_rotation(random);
    const double step = std::pow(10.0, -4 - trial % 4);
    const auto rounded = [&](const Vector3& p) {
      return Vector3((0.3 * turn * p / step).array().round() * step);
    };
    const auto cube = solid_shape(mapped(voxel_mesh(voxel_box(2, 2, 2)), rounded), step / 2).shape;
    CHECK(cube->surface.size() == 6);
    REQUIRE(cube->pieces.size() == 1);
    CHECK(cube->pieces[0].faces.size() == 6);
    const auto bent = solid_shape(mapped(voxel_mesh(l_block), rounded), step / 2).shape;
    CHECK(bent->surface.size() <= 12);  // each L is cut in two or three
    CHECK(bent->pieces.size() == 2);
  }
}

TEST_CASE("a slightly warped side becomes its mean plane, and a steep fold stays") {
  const auto with_corner_raised = [](double rise) {
    const auto raise = [=](const Vector3& p) {
      return p == Vector3::Ones() ? Vector3(1, 1, 1 + rise) : p;
    };
    return solid_shape(mapped(voxel_mesh(voxel_box(1, 1, 1)), raise), 0).shape;
  };
  for (const double rise : {-0.004, 0.004}) {
    const auto shape = with_corner_raised(rise);
    CHECK(shape->surface.size() == 6);
    CHECK(shape->volume - 1 == within(1e-9, rise / 3));
    CHECK(volume_of_pieces(*shape) - 1 == within(1e-2, rise / 4));
  }
  CHECK(with_corner_raised(0.05)->surface.size() == 7);
  CHECK(with_corner_raised(-0.05)->pieces.size() == 2);
}

TEST_CASE("the pieces of a notched, pierced and skewed block fill it once") {
  std::mt19937 random(5);
  for (int trial = 0; trial < 40; ++trial) {
    // Cubes are taken from every other column, so that the rest never meet at an edge alone.
    std::set<Voxel> voxels = voxel_box(5, 5, 3);
    for (int cut = 0; cut < 2 + trial / 4; ++cut) {
      const int x = 2 * static_cast<int>(random() % 3);
      const int y = 2 * static_cast<int>(random() % 3);
      for (auto z = static_cast<int>(random() % 3); z < 3; ++z) voxels.erase({x, y, z});
    }
    const Matrix3 map = std::pow(10.0, trial % 5 - 3) * random_rotation(random) *
                        Vector3(1, 2, 0.7).asDiagonal() * random_rotation(random);
    const PlacedShape placed =
        solid_shape(mapped(voxel_mesh(voxels), [&](const Vector3& p) { return map * p; }), 0);
    const double volume = map.determinant() * static_cast<double>(voxels.size());
    CHECK(placed.shape->volume == within(1e-12, volume));
    CHECK(volume_within(placed.shape->surface) == within(1e-9, volume));
    CHECK(volume_of_pieces(*placed.shape) == within(1e-6, volume));
    for (const Convex& piece : placed.shape->pieces) {
      check_convex(piece, 1e-5 * placed.shape->size);
      CHECK(least_width(piece) > 0.01 * placed.shape->size);
    }
    for (const Voxel& voxel : voxel_box(5, 5, 3)) {
      const Vector3 point =
          Vector3(voxel[0], voxel[1], voxel[2]) + (Vector3::Ones() + random_point(random)) / 2;
      CHECK(pieces_holding(placed, map * point) == (voxels.contains(voxel) ? 1 : 0));
    }
  }
}

TEST_CASE("the pieces of a terrain reach its surface and no further") {
  std::mt19937 random(6);
  for (const double scatter : {0.0, 0.2}) {
    const Mesh mesh = mapped(voxel_mesh(voxel_box(12, 12, 1)), [&](const Vector3& p) {
      const Vector3 noise = random_point(random);
      const double shift = p.head<2>().minCoeff() > 0 && p.head<2>().maxCoeff() < 12 ? scatter : 0;
      return Vector3(p.x() + shift * noise.x(), p.y() + shift * noise.y(),
                     p.z() * (2 + 0.2 * p.x() + 0.2 * noise.z()));
    });
    const PlacedShape placed = solid_shape(mesh, 0);

    CHECK(placed.shape->pieces.size() <= 288);
    CHECK(volume_of_pieces(*placed.shape) == within(1e-5, placed.shape->volume));
    for (const Triangle& triangle : mesh.triangles) {
      const Vector3 point = 0.21 * mesh.vertices[triangle[0]] + 0.32 * mesh.vertices[triangle[1]] +
                            0.47 * mesh.vertices[triangle[2]];
      const Vector3 step = 2e-4 * mesh.area_vector(triangle).normalized();
      CHECK(pieces_holding(placed, point + step) == 0);
      CHECK(pieces_holding(placed, point - step) > 0);
    }
  }
}

TEST_CASE("a flat surface is no solid") {
  const Mesh sheet{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}, {2, 1, 0}}};
  CHECK_THROWS_WITH_AS(solid_shape(sheet, 0), doctest::Contains("flat"), ShapeError);
}

}  // namespace
}  // namespace quoin
