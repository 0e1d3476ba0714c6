#include <set>

#include "tests/scenes/builders/built.h"

namespace quoin {
namespace {

using Courses = std::vector<std::vector<long>>;

/// The lengths of the blocks of a 2D wall in mm, course by course in the order of their names.
Courses elevation(std::string_view keys) {
  Courses courses;
  for (const Body& body : built(2, fmt::format("wall: {{origin: [0, 0], {}}}", keys))) {
    if (bounds(body).min().x() < 1e-9) courses.emplace_back();
    courses.back().push_back(std::lround(1000 * bounds(body).sizes().x()));
  }
  return courses;
}

double largest_shared_volume(const std::vector<Body>& bodies) {
  std::vector<Eigen::AlignedBox3d> boxes;
  double largest = 0;
  for (const Body& body : bodies) {
    const Eigen::AlignedBox3d box = bounds(body);
    for (const auto& other : boxes)
      largest = std::max(largest, box.intersection(other).sizes().cwiseMax(0).prod());
    boxes.push_back(box);
  }
  return largest;
}

/// Whether one block reaches across a vertical plane at a point in plan.
bool is_bridged(const std::vector<Body>& bodies, const Vector3& point, const Vector3& across) {
  return std::ranges::any_of(bodies, [&](const Body& body) {
    Eigen::AlignedBox3d box = bounds(body);
    box.min().z() = -infinity;
    return box.contains(point - 0.01 * across) && box.contains(point + 0.01 * across);
  });
}

TEST_CASE("each bond has its pattern") {
  const std::string size = "length: 0.8, courses: 2, block: [0.2, 0.1], bond: ";
  CHECK(elevation(size + "running") == Courses{{200, 200, 200, 200}, {100, 200, 200, 200, 100}});
  CHECK(elevation(size + "stack") == Courses{{200, 200, 200, 200}, {200, 200, 200, 200}});
  CHECK(elevation(size + "english") ==
        Courses{{200, 200, 200, 200}, {100, 50, 100, 100, 100, 100, 100, 100, 50}});
  CHECK(elevation(size + "flemish") ==
        Courses{{200, 100, 200, 100, 200}, {100, 50, 200, 100, 200, 100, 50}});
}

TEST_CASE("the last block is cut to fit, and a sliver joins its neighbour") {
  CHECK(elevation("length: 0.45, courses: 2, block: [0.2, 0.1]") ==
        Courses{{200, 200, 50}, {100, 200, 150}});
  CHECK(elevation("length: 0.405, courses: 1, block: [0.2, 0.1]") == Courses{{200, 205}});
  CHECK(elevation("length: 0.01, courses: 2, block: [0.2, 0.1]") == Courses{{10}, {10}});
}

TEST_CASE("blocks grow by their joints") {
  const auto bodies = built(3,
                            "wall: {origin: [1, 2, 3], length: 0.9, courses: 4, block: [215 mm, "
                            "102.5 mm, 65 mm], joint: 10 mm, bond: english}");
  CHECK(bounds(bodies[0]).isApprox({Vector3(1, 2, 3), Vector3(1.225, 2.1075, 3.075)}));
  CHECK(total_mass(bodies) == within(1e-12, 0.9 * 0.215 * 0.3));
}

TEST_CASE("a long wall far from the origin has two shapes, and its last name at the top right") {
  const auto bodies =
      built(3, "wall: {origin: [5000 km, 0, 0], length: 20, courses: 20, block: [0.4, 0.2, 0.2]}");
  std::set<const Shape*> shapes;
  for (const Body& body : bodies) shapes.insert(body.shape.get());
  CHECK(shapes.size() == 2);
  CHECK(bodies.back().name == "b.1009");
  CHECK((bodies.back().centre - Vector3(5e6 + 19.9, 0.1, 3.9)).norm() < 1e-8);
}

TEST_CASE("a lintel spans an opening") {
  const std::string wall =
      "length: 1.2, courses: 5, block: [0.2, 0.1], openings: [{at: 0.4, width: 0.4, sill: 0.1, "
      "height: 0.2";
  const Courses courses = elevation(wall + "}]");
  CHECK(courses[1] == std::vector<long>{100, 200, 100, 100, 200, 100});
  CHECK(courses[3] == std::vector<long>{100, 200, 600, 200, 100});
  const Courses deep = elevation(wall + ", bearing: 0.2, lintel_courses: 2}]");
  CHECK(deep[3] == std::vector<long>{100, 100, 800, 100, 100});
  CHECK(deep[4] == std::vector<long>{200, 200});
}

TEST_CASE("walls that turn fill their plan once, and interlock at every corner") {
  for (const char* bond : {"running", "stack", "english", "flemish"}) {
    for (int step = 0; step < 12; ++step) {
      const double x = 1.6 + 0.025 * step;
      const double t = bond[0] == 'e' || bond[0] == 'f' ? 0.2 : 0.1;
      CAPTURE(fmt::format("{} {}", bond, x));
      const auto bodies = built(
          3,
          fmt::format("wall: {{origin: [0, 0, 0], courses: 4, block: [0.2, 0.1, 0.1], bond: {1}, "
                      "plan: [[0, 0], [{0}, 0], [{0}, 1], [1, 1], [1, {0}], [0, {0}], [0, 0]], "
                      "openings: [{{side: 5, at: 0.5, width: 0.3, height: 0.2}}]}}",
                      x, bond));
      CHECK(total_mass(bodies) == within(1e-9, (4 * x - 4 * t) * t * 0.4 - 0.3 * 0.2 * t));
      CHECK(largest_shared_volume(bodies) < 1e-15);
      for (const Vector3& joint : {Vector3(t, t / 4, 0), {x - t, t / 4, 0}, {1, 1 - t / 4, 0}}) {
        CHECK(is_bridged(bodies, joint, Vector3::UnitX()));
      }
      for (const Vector3& joint : {Vector3(t / 4, t, 0), {t / 4, x - t, 0}, {1 - t / 4, 1, 0}}) {
        CHECK(is_bridged(bodies, joint, Vector3::UnitY()));
      }
    }
  }
}

TEST_CASE("a wall that cannot be built is refused with the reason") {
  const auto refused = [](std::string_view keys, const char* message) {
    check_refused(
        3,
        fmt::format("wall: {{origin: [0, 0, 0], courses: 10, block: [0.3, 0.1, 0.1], {}}}", keys),
        message);
  };
  refused("length: 2, bond: flemish", "two widths");
  refused("length: 2000 km", "check the units");
  refused("plan: [[0, 0], [1, 1]]", "along x or along y");
  refused("plan: [[0, 0], [1, 0], [2, 0]]", "right angle");
  refused("plan: [[0, 0], [1, 0], [1, 0.15], [0, 0.15]]", "too short");
  refused("length: 2, openings: [{at: 1.5, width: 1, height: 0.5}]", "between 0 and 2 m");
  refused("length: 2, openings: [{at: 0.5, width: 1, height: 0.53}]", "such as 0.5 m");
  refused("length: 2, openings: [{at: 0.5, width: 1, sill: 0.6, height: 0.5}]", "at most 0.4 m");
  refused("length: 2, openings: [{side: 1, at: 0.5, width: 1, height: 0.5}]", "from 0 to 0");
  refused(
      "length: 2, openings: [{at: 0.2, width: 0.6, height: 0.5}, {at: 1, width: 0.5, height: 0.5}]",
      "runs into an earlier lintel");
}

}  // namespace
}  // namespace quoin
