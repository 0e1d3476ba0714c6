#include "scenes/imports/file.h"
#include "scenes/input_error.h"
#include "tests/core/shapes/shape_checks.h"
#include "tests/scenes/imports/cad_files.h"

namespace quoin {
namespace {

std::vector<Block> from_obj(const std::string& text, double unit = 1) {
  return blocks_in(read_obj(text, "a.obj"), unit);
}
std::vector<Block> from_stl(const std::string& bytes) {
  return blocks_in(read_stl(bytes, "a.stl"), 1);
}

/// Checks that the blocks are unit cubes with these lowest corners, in any order.
void check_cubes(const std::vector<Block>& blocks, const std::vector<Vector3>& corners,
                 double error = 1e-9) {
  REQUIRE(blocks.size() == corners.size());
  for (const Block& block : blocks) {
    CHECK(block.placed.shape->surface.size() == 6);
    CHECK(block.placed.shape->pieces.size() == 1);
    CHECK(block.placed.shape->volume == within(error, 1));
  }
  for (const Vector3& corner : corners) {
    CHECK(std::ranges::any_of(blocks, [&](const Block& block) {
      return (block.placed.centroid - corner - Vector3::Constant(0.5)).norm() < error;
    }));
  }
}

const std::vector<Vector3> one_cube{Vector3::Zero()};
const std::string cube_vertices =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n";
const std::string five_faces = "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\n";

TEST_CASE("flush cubes in one solid come apart") {
  const std::vector<Vector3> corners{{0, 0, 0}, {0, 0, 1}, {1, 0, 0}, {1, 1, 1}, {1, 0, 1}};
  Polygons triangles = cube_triangles(corners);
  std::mt19937 random(7);
  SUBCASE("as written") {}
  SUBCASE("with mixed winding") {
    for (auto& triangle : triangles) std::ranges::shuffle(triangle, random);
  }
  SUBCASE("in any order") { std::ranges::shuffle(triangles, random); }
  SUBCASE("in any order and inside out") {
    std::ranges::shuffle(triangles, random);
    for (auto& triangle : triangles) std::ranges::reverse(triangle);
  }
  check_cubes(from_stl(stl_text(triangles)), corners);
  check_cubes(from_stl(stl_binary(triangles)), corners);
  check_cubes(from_obj(obj_text(triangles)), corners);
}

TEST_CASE("equal blocks share a shape, and keep the file's order") {
  const auto blocks =
      from_stl(stl_text(cube_triangles({{5, 0, 0}})) + stl_text(cube_triangles(one_cube)));
  CHECK(blocks[0].placed.shape == blocks[1].placed.shape);
  CHECK(blocks[1].label == "1");
  CHECK(blocks[1].placed.centroid.x() == within(1e-12, 0.5));
}

TEST_CASE("OBJ is read in its many spellings") {
  const std::string start = cube_vertices + five_faces;
  for (const std::string& text : {
           start + "f 4/1/1 1//2 5/3 8 # the last\n",
           start + "f -5 -8 \\\r\n  -4\t-1",
           start + "g other side\nusemtl stone\ns off\nvn 0 0 1\nl 1 2\nf 8 5 1 4\n",
           start + "v 0,0 1,0 1,0 0.5 0.5 0.5\nf 4 1 5 9 9\n",
           start + "v 0 0.5 0\nf 4 9 8\nf 9 1 5 8\n",
           start + "f 4 1 5 8\nf 1 1 2\n",
           "o \x81\x40\x95\\\n" + start + "f 4 1 5 8\n",  // a name in Shift JIS

           "\xEF\xBB\xBF" + five_faces + "f 4 1 5 8\n" + cube_vertices,
       }) {
    CAPTURE(text);
    check_cubes(from_obj(text), one_cube);
  }
}

TEST_CASE("vertices that were rounded apart are welded") {
  std::mt19937 random(8);
  Polygons triangles = cube_triangles(one_cube);
  for (auto& triangle : triangles) {
    for (Vector3& corner : triangle) corner += 1e-4 * random_point(random);
  }
  check_cubes(from_obj(obj_text(triangles, 4)), one_cube, 1e-3);
}

TEST_CASE("a face that is not convex keeps its notch, in any unit") {
  const auto blocks = from_obj(
      obj_text(prism_faces(
          {{0, 0}, {30, 0}, {30, 20}, {20, 20}, {20, 10}, {10, 10}, {10, 20}, {0, 20}}, 10)),
      0.01);
  REQUIRE(blocks.size() == 1);
  CHECK(blocks[0].placed.shape->volume == within(1e-12, 5e-3));
  CHECK(blocks[0].placed.centroid.isApprox(Vector3(0.15, 0.05, 0.09)));
  CHECK(blocks[0].placed.shape->pieces.size() == 3);
}

TEST_CASE("two blocks that share a warped face get the same plane, however each is triangulated") {
  Polygons triangles = cube_triangles({{0, 0, 0}, {0, 0, 1}});
  for (auto& triangle : triangles) {
    for (Vector3& corner : triangle) corner.z() += corner == Vector3::Ones() ? 0.003 : 0;
  }
  const auto blocks = from_stl(stl_binary(triangles));
  REQUIRE(blocks.size() == 2);
  const auto facing = [&](int block, double up) {
    return std::ranges::max(blocks[block].placed.shape->surface, {},
                            [=](const Face& face) { return up * face.normal.z(); });
  };
  const Face top = facing(0, 1);
  REQUIRE(top.corners.size() == 4);
  for (const Vector3& corner : facing(1, -1).corners) {
    CHECK(std::abs(top.normal.dot(blocks[1].placed.centroid + corner - blocks[0].placed.centroid -
                                  top.corners[0])) < 1e-12);
  }
}

TEST_CASE("a bad OBJ file is refused with its block and line") {
  const auto refused = [](const std::string& ending, const char* message) {
    CHECK_THROWS_WITH_AS(from_obj("o key stone\n" + cube_vertices + five_faces + ending),
                         doctest::Contains(message), InputError);
  };
  refused("f 4 1 5 9\n",
          "a.obj:15: block 'key stone': the face uses vertex 9, and the file has only 8");
  refused("f 4 1 5 -9\n", "a.obj:15: block 'key stone': the face uses vertex -9");
  refused("f 4 1 5 0\n", "counted from 1, found '0'");
  refused("f 4 1 5 99999999999\n", "found '99999999999'");
  refused("f 4 1\n", "3 to 10000 vertices");
  refused("v 1 nan 1\n", "a.obj:15: block 'key stone': expected a coordinate, found 'nan'");
  refused("surf 0 1 0 1 1 2 3 4\n", "polygon meshes");
  refused("", "a.obj:10: block 'key stone': expected a closed surface");
  refused("f 4 1 5 8\no sheet\nf 1 2 3\nf 3 2 1\n", "a.obj:17: block 'sheet': it is flat");
  CHECK_THROWS_WITH_AS(from_obj(cube_vertices), doctest::Contains("found none"), InputError);
}

TEST_CASE("a bad STL file is refused with the reason") {
  const auto refused = [](const std::string& bytes, const char* message) {
    CHECK_THROWS_WITH_AS(from_stl(bytes), doctest::Contains(message), InputError);
  };
  Polygons triangles = cube_triangles(one_cube);
  refused(stl_binary(triangles).substr(0, 600), "announces 12 triangles, and the file holds 10");
  refused("solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n",
          "a.stl:4: block 'a': the file ends");
  refused("<html>", "a.stl:1: expected an STL statement");
  triangles.pop_back();
  refused(stl_text(triangles), "block 'part': expected a closed surface");
  triangles[2][0].x() = infinity;
  refused(stl_binary(triangles), "triangle 3");
}

}  // namespace
}  // namespace quoin
