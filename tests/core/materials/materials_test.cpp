#include <cmath>
#include <numbers>
#include <stdexcept>
#include <vector>

#include "core/materials/elastic.h"
#include "tests/core/materials/specimens.h"

namespace quoin::specimens {
namespace {

/// One point of a material in a box, with the work done on it.
struct StrainedPoint {
  explicit StrainedPoint(std::shared_ptr<const Material> of,
                         const Vector3& sides = Vector3::Constant(0.02))
      : material(std::move(of)),
        extent(sides.cwiseAbs2().asDiagonal()),
        history(material->history_size()) {}

  MaterialPoint attempt(const Voigt& to, Moduli* slope = nullptr) const {
    std::vector<double> after = history;
    return material->respond(to, extent, history, after, slope);
  }

  void go(const Voigt& to, int steps = 1) {
    const Voigt step = (to - strain) / steps;
    for (int i = 0; i < steps; ++i) {
      const std::vector<double> before = history;
      strain += step;
      const MaterialPoint next = material->respond(strain, extent, before, history, nullptr);
      work += (state.stress + next.stress).dot(step) / 2;
      peak = std::max(peak, std::abs(next.stress[0]));
      state = next;
    }
  }

  std::shared_ptr<const Material> material;
  Matrix3 extent;
  std::vector<double> history;
  Voigt strain = Voigt::Zero();
  MaterialPoint state;
  double work = 0;
  double peak = 0;
};

Voigt uniaxial(double strain) { return strain * Voigt(1, -0.2, -0.2, 0, 0, 0); }

struct Strainable {
  std::shared_ptr<const Material> material;
  double reach;
};

std::vector<Strainable> inelastic_materials() {
  return {{von_mises_material(steel), 4e-3},
          {von_mises_material(perfect_steel), 4e-3},
          {mazars_material(concrete), 4e-4}};
}

}  // namespace

TEST_CASE("an elastic material follows Hooke's law") {
  StrainedPoint point(elastic_material(30e9, 0.2));
  point.go(uniaxial(1e-3) + 2e-3 * Voigt::Unit(4));
  CHECK((point.state.stress - Voigt(30e6, 0, 0, 0, 25e6, 0)).norm() < 1e-6);
  CHECK(point.state.stored_energy == within(1e-12, 15e3 + 25e3));
}

TEST_CASE("von Mises: shear follows the table in one step or many, with its exact work") {
  struct Expected {
    double plastic_strain, stress, work;
  };
  for (const Expected& expected : {Expected{0.001, 300e6, 0.3e6}, Expected{0.006, 350e6, 1.9e6},
                                   Expected{0.02, 400e6, 7.4e6}}) {
    for (const int steps : {1, 37}) {
      const double shear = expected.stress / std::numbers::sqrt3;
      StrainedPoint point(von_mises_material(steel));
      point.go(
          (shear * 2.6 / 200e9 + std::numbers::sqrt3 * expected.plastic_strain) * Voigt::Unit(5),
          steps);
      CHECK(point.state.stress[5] == within(1e-12, shear));
      CHECK(point.state.plastic_strain == within(1e-12, expected.plastic_strain));
      CHECK(point.state.dissipated == within(1e-12, expected.work));
    }
  }
}

TEST_CASE("von Mises: pressure never yields, and hardening is isotropic") {
  StrainedPoint point(von_mises_material(steel));
  point.go(Voigt(-0.1, -0.1, -0.1, 0, 0, 0));
  CHECK(point.state.plastic_strain == 0);
  point.go(0.1 * Voigt::Unit(3));
  point.go(0.09 * Voigt::Unit(3));
  CHECK(point.state.stress[3] == within(1e-12, -400e6 / std::numbers::sqrt3));
}

TEST_CASE("Mazars: tension peaks at the strength and spends the energy across the crack") {
  for (const double length : {0.001, 0.02, 0.15}) {
    StrainedPoint point(mazars_material(concrete), {length, 0.05, 0.01});
    point.go(uniaxial(1e-4));
    point.go(uniaxial(0.4e-3 / length), 4000);
    CHECK(point.peak == within(1e-12, 3e6));
    CHECK(point.work * length == within(1e-3, 100));

    StrainedPoint sudden(mazars_material(concrete), {length, 0.05, 0.01});
    sudden.go(point.strain);
    CHECK(sudden.state.dissipated * length == within(1e-3, 100));
    CHECK(sudden.state.dissipated == within(1e-6, point.state.dissipated));
  }
}

TEST_CASE("Mazars: a crack that cannot narrow has the same strength and energy") {
  StrainedPoint point(mazars_material(concrete), {0.02, 0.05, 0.01});
  point.go(0.9e-4 * Voigt::Unit(0));  // where E (1 − ν) / ((1 + ν) (1 − 2ν)) gives 3 MPa
  point.go(0.02 * Voigt::Unit(0), 4000);
  CHECK(point.peak == within(1e-9, 3e6));
  CHECK(point.work * 0.02 == within(0.005, 100));
}

TEST_CASE("Mazars: compression peaks at the strength and spends the energy above the residual") {
  const double residual = 3e6 / (0.2 * std::numbers::sqrt2);
  for (const double length : {0.001, 0.02, 0.15}) {
    StrainedPoint point(mazars_material(concrete), {length, 0.05, 0.01});
    point.go(uniaxial(-residual / 30e9));
    const double elastic_work = point.work;
    point.go(point.strain + uniaxial(-6e-3 / length), 4000);
    CHECK(point.peak == within(1e-5, 33e6));
    CHECK(point.state.stress[0] == within(1e-4, -residual));
    CHECK((point.work - elastic_work) * length - residual * 6e-3 == within(1e-4, 20e3));
    CHECK(point.state.dissipated + point.state.stored_energy == within(1e-5, point.work));
  }
}

TEST_CASE("Mazars: compression follows Eq. 5 of Abbas et al. with the values of their Table 1") {
  struct Row {
    double length, a, b;
  };
  for (const Row& row :
       {Row{0.2e-3, 0.0033, 5.8}, Row{1e-3, 0.0169, 29.6}, Row{2e-3, 0.0343, 60.3}}) {
    StrainedPoint point(mazars_material({30e9, 0.2, 3e6, 80, 32.8e6, 7.2e3}),
                        Vector3::Constant(row.length));
    for (const double shortening : {0.02e-3, 0.12e-3, 0.3e-3, 1e-3}) {
      const double strain = shortening / row.length;
      const double equivalent = 0.2 * std::numbers::sqrt2 * strain;
      const double intact =
          1e-4 * (1 - row.a) / equivalent + row.a * std::exp(row.b * (1e-4 - equivalent));
      point.go(uniaxial(-strain));
      CHECK(point.state.stress[0] == within(0.04, -intact * 30e9 * strain));
    }
  }
}

TEST_CASE("Mazars: a damaged point unloads to the origin") {
  StrainedPoint point(mazars_material(concrete));
  point.go(uniaxial(1e-3));
  const MaterialPoint loaded = point.state;
  point.go(uniaxial(0.25e-3));
  CHECK(point.state.stress[0] == within(1e-12, loaded.stress[0] / 4));
  CHECK(point.state.dissipated == loaded.dissipated);
}

TEST_CASE("parameters that do not fit together are refused") {
  CHECK_THROWS_AS(von_mises_material({200e9, 0.3, 300e6, {{0.01, 290e6}}}), std::invalid_argument);
  CHECK_THROWS_AS(von_mises_material({200e9, 0.3, 300e6, {{0.02, 310e6}, {0.01, 320e6}}}),
                  std::invalid_argument);
  CHECK_THROWS_AS(mazars_material({30e9, 0, 3e6, 100, 33e6, 20e3}), std::invalid_argument);
  CHECK_THROWS_AS(mazars_material({30e9, 0.2, 3e6, 100, 10e6, 20e3}), std::invalid_argument);
}

TEST_CASE("materials on random paths: slopes, irreversibility and the balance of energy") {
  for (const Strainable& specimen : inelastic_materials()) {
    for (unsigned seed = 0; seed < 40; ++seed) {
      CAPTURE(seed);
      Dice dice(seed);
      StrainedPoint point(specimen.material);
      for (int leg = 1; leg <= 5; ++leg) {
        const Voigt target = leg * specimen.reach * dice.roll(6) / 3;
        Moduli slope;
        point.attempt(target, &slope);
        const Voigt nudge = 1e-6 * specimen.reach * dice.roll(6);
        const Voigt change =
            (point.attempt(target + nudge).stress - point.attempt(target - nudge).stress) / 2;
        REQUIRE((slope * nudge - change).norm() < 1e-6 * specimen.material->young() * nudge.norm());

        const MaterialPoint before = point.state;
        point.go(target, 400);
        REQUIRE(point.state.damage >= before.damage);
        REQUIRE(point.state.damage < 1);
        REQUIRE(point.state.plastic_strain >= before.plastic_strain);
        REQUIRE(point.state.dissipated >= before.dissipated);
        REQUIRE(point.state.dissipated + point.state.stored_energy == within(5e-3, point.work));
      }
      CHECK(point.state.dissipated > 0);
    }
  }
}

}  // namespace quoin::specimens
