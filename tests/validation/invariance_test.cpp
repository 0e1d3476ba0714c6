// What statics determines must not depend on the order of the bodies, their place or their size.
#include <numeric>
#include <random>

#include "tests/validation/scene_run.h"

namespace quoin {
namespace {

struct Setting {
  double scale = 1;
  double shift = 0;
  unsigned shuffle = 0;  ///< a seed, or 0 to keep the order
};

const std::vector<Setting> settings{{.shuffle = 1},  {.shuffle = 2}, {.shift = 5e6},
                                    {.scale = 0.01}, {.scale = 100}, {0.01, 5e6, 3}};

/// The scenes here have one rule for all, and no stage names a body, so only the list changes.
Scene shuffled(Scene scene, unsigned seed) {
  if (seed > 0) std::ranges::shuffle(scene.model.bodies, std::mt19937(seed));
  return scene;
}

/// The force across each joint, by the names of its bodies.
std::map<std::string, Vector3> joint_forces(const SceneRun& run) {
  REQUIRE(run.completed());
  std::map<std::string, Vector3> forces;
  for (const Joint& joint : run.state.contacts.joints()) {
    const std::string& a = run.scene.model.bodies[joint.a].name;
    const std::string& b = run.scene.model.bodies[joint.b].name;
    const std::string key = a < b ? fmt::format("{} {}", a, b) : fmt::format("{} {}", b, a);
    forces.try_emplace(key, Vector3::Zero()).first->second += (a < b ? 1 : -1) * joint.force;
  }
  return forces;
}

std::string box_in(const Setting& setting, const Vector3& min, const Vector3& max) {
  const auto place = [&](const Vector3& corner) {
    const Vector3 placed = setting.scale * corner + Vector3(setting.shift, setting.shift, 0);
    return fmt::format("[{}]", fmt::join(placed, ", "));
  };
  return fmt::format("box: {{min: {}, max: {}}}", place(min), place(max));
}

TEST_CASE("an arch's collapse load is the same in any order, place and size") {
  for (const Setting& setting : settings) {
    INFO(setting.scale, " ", setting.shift, " ", setting.shuffle);
    const Scene scene = example("arch_tilt", {fmt::format("radius={}", setting.scale),
                                              fmt::format("depth={}", 0.15 * setting.scale),
                                              fmt::format("centre=[{0}, {0}]", setting.shift)});
    const SceneRun run(shuffled(scene, setting.shuffle));
    CHECK(run.outcome.status == Status::collapsed);
    CHECK(run.outcome.fraction == within(0.005, 0.3736));
  }
}

TEST_CASE("each joint of a stack carries the blocks above it, in any order, place and size") {
  for (const Setting& setting : settings) {
    INFO(setting.scale, " ", setting.shift, " ", setting.shuffle);
    std::vector<std::string> bodies;
    for (int i = 0; i < 6; ++i) {
      const Vector3 corner(0.05 * i, 0, i);
      bodies.push_back(fmt::format("name: b{}, {}{}", i,
                                   box_in(setting, corner, corner + Vector3::Ones()),
                                   i == 0 ? ", fixed: all" : ""));
    }
    const auto forces = joint_forces(SceneRun(
        shuffled(stone_scene(bodies, "gravity: [0, 0.1 g, -1 g]\n" + settle), setting.shuffle)));
    for (int i = 0; i < 5; ++i) {
      const double weight = (5 - i) * cube_weight * std::pow(setting.scale, 3);
      CHECK(forces.at(fmt::format("b{} b{}", i, i + 1))
                .isApprox(weight * Vector3(0, -0.1, 1), 0.001));
    }
  }
}

TEST_CASE("elastic joints share a lintel's weight by their stiffness, in any order, place, size") {
  // Three supports under one rigid beam: the pressure is linear along it. Each joint's points are
  // at its edges, 0.5 m from its middle.
  const std::array<double, 3> starts{0, 1, 4};
  Eigen::Matrix2d moments = Eigen::Matrix2d::Zero();
  for (const double start : starts) {
    const double x = start + 0.5;
    moments += (Eigen::Matrix2d() << 1, x, x, square(x) + 0.25).finished();
  }
  const Vector2 pressure = moments.inverse() * Vector2(5, 5 * 2.5);

  for (const Setting& setting : settings) {
    INFO(setting.scale, " ", setting.shift, " ", setting.shuffle);
    std::vector<std::string> bodies{"name: beam, " + box_in(setting, {0, 0, 1}, {5, 1, 2})};
    for (const double start : starts) {
      bodies.push_back(fmt::format("name: pier{}, fixed: all, {}", start,
                                   box_in(setting, {start, 0, 0}, {start + 1, 1, 1})));
    }
    const auto forces = joint_forces(SceneRun(shuffled(
        stone_scene(bodies, settle,
                    "type: coulomb, friction: 0.6, normal_stiffness: 1e10, shear_stiffness: 4e9"),
        setting.shuffle)));
    for (const double start : starts) {
      const double share = pressure.dot(Vector2(1, start + 0.5));
      CHECK(-forces.at(fmt::format("beam pier{}", start)).z() ==
            within(0.005, share * cube_weight * std::pow(setting.scale, 3)));
    }
  }
}

}  // namespace
}  // namespace quoin
