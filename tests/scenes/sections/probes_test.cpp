#include "solvers/simulation.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {

TEST_CASE("probes of many blocks weigh poses by mass, and add reactions") {
  const Scene scene = parse_scene(two_piers +
                                  "probes:\n"
                                  "  sway: {displacement: \"pier_*\", along: -x}\n"
                                  "  diagonal: {displacement: pier_a, along: [3, 4]}\n"
                                  "  lean: {rotation: \"pier_*\"}\n"
                                  "  stress: {reaction: \"pier_*\", along: y, per: 50 cm^2}\n"
                                  "  moment: {reaction: \"pier_*\", about: z}\n");
  State state;
  state.poses = {
      {}, {.displacement = {1, 0, 0}, .rotation = {0, 0, 0.4}}, {.displacement = {3, 0, 0}}};
  state.reactions = {Vector6::Ones(), Vector6(0, 10, 0, 0, 0, 1), Vector6(0, 20, 0, 0, 0, 0)};
  const std::vector<Probe>& probes = scene.probes;
  CHECK(probes.at(0).read(state) == about(-2.5));
  CHECK(probes.at(1).read(state) == about(0.6));
  CHECK(probes.at(2).read(state) == about(0.1));
  CHECK(probes.at(3).read(state) == about(6000));
  CHECK(probes.at(3).unit == "Pa");
  // The piers have moved to x = 1.5 and 5.5, so their centre of mass is at 4.5.
  CHECK(probes.at(4).read(state) == about(1 - 3 * 10 + 1 * 20));
}

TEST_CASE("a force probe gives the weight that one body lays on another") {
  const Scene scene = parse_scene(two_piers +
                                  "contacts: [{between: [\"*\", \"*\"], law: dry}]\n"
                                  "stages: [{steps: 1}]\n"
                                  "probes:\n"
                                  "  on_pier: {force: pier_a, from: base, along: y}\n"
                                  "  on_base: {force: base, from: pier_b, along: y}\n"
                                  "  from_all: {force: base, along: -y}\n");
  Simulation simulation(scene.model);
  simulation.run(scene.stages.at(0));
  const std::array weights{9810.0, -3 * 9810.0, 4 * 9810.0};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    CHECK(scene.probes.at(i).read(simulation.state()) == about(weights[i]).epsilon(1e-3));
  }
}

}  // namespace quoin::reading
