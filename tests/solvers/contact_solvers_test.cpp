#include <doctest/doctest.h>

#include <set>

#include "core/team.h"
#include "solvers/gauss_seidel/colouring.h"
#include "solvers/gauss_seidel/gauss_seidel.h"
#include "solvers/newton/newton.h"
#include "solvers/problem/rounded_law.h"
#include "tests/solvers/plain_solver.h"
#include "tests/solvers/random_problem.h"

namespace quoin {
namespace {

/// In rounds, as a run does.
Solution swept(const Problem& problem, Pace pace, int sweeps, int threads = 1) {
  const Team team(threads);
  Solution solution = at_rest(problem);
  const auto sweeper = GaussSeidel::make();
  ResidualMeter meter;
  sweeper->start(problem, solution.forces, pace);
  for (int round = 0; round < 10; ++round) {
    sweeper->sweep(sweeps / 10);
    sweeper->read(problem, solution);
    const double error = meter.measure(problem, solution).error;
    sweeper->review(problem, solution.forces, meter.link_errors(), error, 0);
  }
  return solution;
}

double distance(const Solution& a, const Solution& b) {
  double squared = 0;
  for (std::size_t i = 0; i < a.forces.size(); ++i) {
    squared += (a.forces[i] - b.forces[i]).squaredNorm();
  }
  for (std::size_t i = 0; i < a.motions.size(); ++i) {
    squared += (a.motions[i] - b.motions[i]).squaredNorm();
  }
  return std::sqrt(squared);
}

TEST_CASE("the vector kernel and Newton's method agree with a plain solver") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const int dimension = seed % 2 == 0 ? 2 : 3;
    Problem problem = RandomProblems(seed).problem(dimension, 30, true);
    const Solution plain = PlainSolver(problem).solve();
    CHECK(distance(swept(problem, Pace::plain, 500), plain) < 1e-8);
    CHECK(distance(swept(problem, Pace::accelerated, 500), plain) < 1e-8);

    ResidualMeter meter;
    Solution solution = at_rest(problem);
    CHECK(meter.measure(problem, solution).error > 0.1);
    CHECK(meter.measure(problem, plain).error < 1e-8);
    CHECK(Newton(problem).solve(problem, solution, {1e-10}, 50, meter).converged);
    CHECK(distance(solution, plain) < 1e-8);
  }
}

TEST_CASE(
    "rigid rows obey Signorini and Coulomb: friction stays in its cone and opposes the slip") {
  int sliding = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Problem problem = RandomProblems(seed).problem(seed % 2 == 0 ? 2 : 3, 12, false);
    for (RowLaw& law : problem.laws) law = {.gap = law.gap, .friction = 0.5 * law.friction};
    const Solution solution = swept(problem, Pace::plain, 5000);
    for (const Link& link : problem.links) {
      for (int row = link.first_row; row < link.end_row(); ++row) {
        const Vector3 motion =
            problem.rows[row].axes * LinkMotion<3>(link, solution.motions).at(problem.rows[row]);
        const Vector3& force = solution.forces[row];
        const double gap = motion[0] + problem.laws[row].gap;
        const double bound = -force[0] * problem.laws[row].friction;
        const Vector2 slip = motion.tail<2>();
        CHECK(std::abs(std::min(gap, -force[0])) < 1e-8);
        CHECK(force.tail<2>().norm() <= bound * (1 + 1e-12));
        CHECK((force.tail<2>() * slip.norm() - bound * slip).norm() < 1e-8);
        sliding += bound > 0.01 && slip.norm() > 0.01 ? 1 : 0;
      }
    }
  }
  CHECK(sliding > 20);
}

TEST_CASE("a Newton correction that is repeated answers a new load on a structure that sticks") {
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Problem problem = RandomProblems(seed).problem(seed % 2 == 0 ? 2 : 3, 30, true);
    for (RowLaw& law : problem.laws)
      law = {.tension_compliance = 1,
             .compression_compliance = 1,
             .slider_compliance = 2,
             .cohesion = 1e6};
    Solution solution = PlainSolver(problem).solve();
    ResidualMeter meter;
    Newton newton(problem);
    meter.measure(problem, solution);
    newton.correct(problem, solution, meter.misfit());
    REQUIRE(newton.can_correct_again());

    for (Mover& mover : problem.movers) mover.load *= 1.5;
    const Solution plain = PlainSolver(problem).solve();
    const double before = distance(solution, plain);
    meter.measure(problem, solution);
    newton.correct_again(problem, solution, meter.misfit());
    CHECK(distance(solution, plain) < 1e-6 * before);
  }
}

TEST_CASE("the number of threads changes no bit of a sweep") {
  for (const int dimension : {2, 3}) {
    const Problem problem = RandomProblems(1).problem(dimension, 1500, false);
    for (const Pace pace : {Pace::plain, Pace::accelerated}) {
      const Solution alone = swept(problem, pace, 10, 1);
      CHECK(distance(alone, at_rest(problem)) > 1);
      CHECK(distance(alone, swept(problem, pace, 10, 2)) == 0);
      CHECK(distance(alone, swept(problem, pace, 10, 3)) == 0);
    }
  }
}

/// For problems that would take the plain solver too long.
Solution by_newton(Problem problem) {
  ResidualMeter meter;
  Solution solution = at_rest(problem);
  REQUIRE(Newton(problem).solve(problem, solution, {1e-11}, 50, meter).converged);
  return solution;
}

TEST_CASE("a large problem starts in single precision, and still ends at full accuracy") {
  for (const int dimension : {2, 3}) {
    const Problem problem = RandomProblems(4).problem(dimension, 400, true);
    REQUIRE(problem.rows.size() > 600);
    const Solution exact = by_newton(problem);
    for (const Pace pace : {Pace::plain, Pace::accelerated}) {
      CHECK(distance(swept(problem, pace, 1000), exact) < 1e-8);
    }
  }
}

TEST_CASE("a structure that has converged is left alone while another is swept") {
  Problem problem = RandomProblems(5).problem(3, 300, true);
  const Problem one = problem;
  const int bodies = static_cast<int>(one.movers.size());
  for (const Mover& mover : one.movers) problem.movers.push_back(mover);
  for (Link link : one.links) {
    link.a += bodies;
    link.b += bodies;
    link.first_row += static_cast<int>(one.rows.size());
    problem.links.push_back(link);
  }
  problem.rows.insert(problem.rows.end(), one.rows.begin(), one.rows.end());
  problem.laws.insert(problem.laws.end(), one.laws.begin(), one.laws.end());
  Solution solution = at_rest(problem);
  std::ranges::copy(by_newton(one).forces, solution.forces.begin());

  const auto sweeper = GaussSeidel::make();
  ResidualMeter meter;
  sweeper->start(problem, solution.forces, Pace::plain);
  sweeper->sweep(1);
  sweeper->read(problem, solution);
  const double error = meter.measure(problem, solution).error;
  CHECK(sweeper->review(problem, solution.forces, meter.link_errors(), error, 1e-4) >
        0.8 * static_cast<double>(one.rows.size()));
  sweeper->sweep(500);
  sweeper->read(problem, solution);
  CHECK(meter.measure(problem, solution).error < 1e-4);
}

std::vector<std::vector<int>> all_colours(const Problem& problem) {
  std::vector<std::vector<int>> colours;
  for (const Island& island : colour_links(problem)) {
    colours.insert(colours.end(), island.colours.begin(), island.colours.end());
  }
  return colours;
}

TEST_CASE("each link has one colour, in which no other shares a moving body with it") {
  const Problem problem = RandomProblems(2).problem(3, 200, false);
  std::set<int> links;
  for (const std::vector<int>& colour : all_colours(problem)) {
    std::set<int> bodies;
    for (const int link : colour) {
      CHECK(links.insert(link).second);
      for (const int body : {problem.links[link].a, problem.links[link].b}) {
        CHECK((body == 0 || bodies.insert(body).second));
      }
    }
  }
  CHECK(links.size() == problem.links.size());
}

TEST_CASE("a row's response obeys its law, and its slope is that of finite differences") {
  RandomProblems random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const RowLaw law = random.law(3, true);
    const Vector3 q = 2 * random.vector();
    const double w = random.between(0.1, 3);
    const Vector3 force = respond(law, q, w).force;
    CHECK((force - plain_force(law, q - w * force)).norm() < 1e-12);
    Matrix3 slope;
    for (int axis = 0; axis < 3; ++axis) {
      slope.col(axis) = (respond<3>(law, q + 1e-7 * Vector3::Unit(axis), w).force - force) / 1e-7;
    }
    const RoundedResponse<3> unrounded = respond_rounded(law, q, w, 0);
    CHECK((force - unrounded.force).norm() < 1e-12);
    CHECK((slope - unrounded.slope).norm() < 1e-5);
  }
}

}  // namespace
}  // namespace quoin
