// What must hold for every law, over seeded random paths.

#include <cmath>
#include <random>

#include "contact_laws/response.h"
#include "tests/contact_laws/specimens.h"

namespace quoin::specimens {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / std::mt19937::max();
  }

  /// From well within the elastic range to past the peak.
  double size() { return 2e-5 * std::pow(25, between(0, 1)); }

  Jump jump(bool may_close) {
    return size() * Jump{between(may_close ? -0.5 : 0, 0.5), between(-1, 1), between(-1, 1)};
  }

  /// Legs that slip every way, in turn under pressure and held open.
  std::vector<Leg> path(long steps) {
    std::vector<Leg> legs;
    for (int leg = 0; leg < 5; ++leg) {
      legs.push_back({steps, leg % 3 == 2 ? jumps({0.3 * size()}) : stresses({between(-1e6, -1e5)}),
                      jumps({size(), -size()}), between(0, 6.3)});
    }
    return legs;
  }

 private:
  std::mt19937 engine_;
};

/// A point under an imposed jump, which keeps its accounts of energy as the stepper does.
class Ledger {
 public:
  explicit Ledger(const Specimen& specimen)
      : law_(specimen.law()),
        history_(law_->history_size()),
        primitives_(law_->primitive_count()),
        tractions_(primitives_.size()),
        bounds_(primitives_.size()) {
    law_->start(history_, Bond::intact);
    step(jump_);
  }

  bool may_close() const { return primitives_[0].compression_stiffness != rigid; }

  void move(const Jump& to, int steps) {
    const Jump from = jump_;
    for (int k = 1; k <= steps; ++k) step(from + (to - from) * k / steps);
  }

  /// The work over the last of a few rounds through `corners`, once the state repeats.
  double steady_work(const std::vector<Jump>& corners) {
    double before = 0;
    for (int round = 0; round < 3; ++round) {
      before = work;
      for (const Jump& corner : corners) move(corner, 150);
    }
    return work - before;
  }

  double work = 0;
  double turnover = 0;  ///< the work with no regard to its sign
  double stored = 0;
  double fracture = 0;
  double friction = 0;

 private:
  void step(const Jump& to) {
    law_->secants(history_, to, primitives_);
    Vector3 stress = Vector3::Zero();
    stored = 0;
    for (std::size_t k = 0; k < primitives_.size(); ++k) {
      const Primitive& primitive = primitives_[k];
      tractions_[k] = traction_at(primitive, to);
      stress += joint_stress(primitive, tractions_[k]);
      stored += stored_energy(primitive, tractions_[k]);
      const double bound = slider_bound(primitive, tractions_[k].normal);
      const Vector2 travel = anchor_after(primitive, to, tractions_[k]) - primitive.slider_anchor;
      if (bound < infinity) friction += 0.5 * (bounds_[k] + bound) * travel.norm();
      bounds_[k] = bound;
    }
    fracture += law_->commit(history_, jump_, to, primitives_, tractions_);
    const double increment = 0.5 * (stress_ + stress).dot(to - jump_);
    work += increment;
    turnover += std::abs(increment);
    jump_ = to;
    stress_ = stress;
  }

  std::shared_ptr<const Law> law_;
  std::vector<double> history_;
  std::vector<Primitive> primitives_;
  std::vector<Traction> tractions_;
  std::vector<double> bounds_;
  Jump jump_ = Jump::Zero();
  Vector3 stress_ = Vector3::Zero();
};

template <class Check>
void for_each_specimen(unsigned seeds, const Check& check) {
  for (const Specimen& specimen : all()) {
    for (unsigned seed = 1; seed <= seeds; ++seed) {
      INFO(specimen.label(), ", seed ", seed);
      Dice dice(seed);
      check(specimen, dice);
    }
  }
}

}  // namespace

TEST_CASE("tractions stay finite and damage never falls") {
  for_each_specimen(6, [](const Specimen& specimen, Dice& dice) {
    double damage = 0;
    for (const PointState& state : follow(specimen, dice.path(20))) {
      REQUIRE((state.stress.allFinite() && state.friction_stress.allFinite()));
      REQUIRE(state.damage >= damage);
      damage = state.damage;
    }
    CHECK(damage <= 1);
  });
}

TEST_CASE("no law depends on the tangent frame, if its pattern turns with the path") {
  for_each_specimen(3, [](Specimen specimen, Dice& dice) {
    std::vector<Leg> path = dice.path(6);
    const std::vector<PointState> plain = follow(specimen, path);
    const double turn = dice.between(0, 6.3);
    for (Leg& leg : path) *leg.direction += turn;
    if (specimen.type == "multiplane") specimen.values.numbers["orientation"] += turn;
    const std::vector<PointState> turned = follow(specimen, path);

    Matrix3 rotation;
    rotation << 1, 0, 0, 0, std::cos(turn), -std::sin(turn), 0, std::sin(turn), std::cos(turn);
    for (std::size_t row = 0; row < plain.size(); ++row) {
      REQUIRE((turned[row].stress - rotation * plain[row].stress).norm() < 100);  // of about 1e6
      REQUIRE(std::abs(turned[row].damage - plain[row].damage) < 1e-4);
    }
  });
}

TEST_CASE("the states do not depend on the number of steps") {
  for_each_specimen(3, [](const Specimen& specimen, Dice& dice) {
    std::vector<Leg> path = dice.path(1);
    const std::vector<PointState> coarse = follow(specimen, path);
    constexpr long steps = 501;
    for (Leg& leg : path) leg.steps = steps;
    const std::vector<PointState> fine = follow(specimen, path);
    for (std::size_t row = 0; row < coarse.size(); ++row) {
      CHECK((coarse[row].stress - fine[row * steps].stress).norm() < 2e3);  // of about 1e6
      CHECK((coarse[row].jump - fine[row * steps].jump).norm() < 2e-7);     // of about 1e-4
    }
  });
}

TEST_CASE("no energy is gained over a closed cycle") {
  for_each_specimen(12, [](const Specimen& specimen, Dice& dice) {
    Ledger ledger(specimen);
    std::vector<Jump> corners(4);
    for (Jump& corner : corners) corner = dice.jump(ledger.may_close());
    // A law with no potential is only bound to this while one part of the jump is held.
    if (!specimen.has_potential) {
      const bool slips = dice.between(0, 1) < 0.5;
      for (Jump& corner : corners) {
        corner = slips ? Jump(corners[0].x(), corner.y(), 0) : Jump(corner.x(), corners[0].y(), 0);
      }
    }
    const double work = ledger.steady_work(corners);
    CHECK(work >= -1e-4 * ledger.turnover);
  });
}

TEST_CASE("the laws with no potential gain energy over the cycles that their pages describe") {
  const auto rectangle = [](double opening, double other_opening, double slip, double other_slip) {
    return std::vector<Jump>{{opening, slip, 0},
                             {opening, other_slip, 0},
                             {other_opening, other_slip, 0},
                             {other_opening, slip, 0}};
  };
  // Each slips out while it is soft in shear, and back while it is stiff.
  CHECK(Ledger(tvergaard.with({{"friction", 0}})).steady_work(rectangle(0, -4e-5, 0, 8e-5)) < -1);
  CHECK(Ledger(ppr).steady_work(rectangle(2e-4, 0, 0, 1e-4)) < -1);
  const Specimen shallow = multiplane.with({{"asperity_height", 2e-5}});
  CHECK(Ledger(shallow).steady_work(rectangle(1e-5, 0, 0, 3e-5)) < -1);
}

TEST_CASE("stored energy, fracture and friction add up to the work") {
  for_each_specimen(4, [](const Specimen& specimen, Dice& dice) {
    Ledger ledger(specimen);
    for (int leg = 0; leg < 5; ++leg) {
      ledger.move(dice.jump(ledger.may_close()), 2000);
      const double spent = ledger.stored + ledger.fracture + ledger.friction;
      CHECK(std::abs(ledger.work - spent) <= 2e-3 * ledger.turnover);
    }
  });
}

TEST_CASE("one long step spends the same energy on fracture as many short ones") {
  for_each_specimen(8, [](const Specimen& specimen, Dice& dice) {
    Ledger once(specimen.with({{"friction", 0}}));
    Ledger often = once;
    Jump to = 4 * dice.jump(false);
    // A joint that slides or crushes on the way takes another path within.
    if (specimen.type == "mohr_coulomb") to.tail<2>() *= 0.1;
    if (specimen.values.numbers.contains("compressive_strength")) to.tail<2>().setZero();
    once.move(to, 1);
    often.move(to, 4000);
    const double expected = often.work - often.stored - often.friction;
    CHECK(std::abs(once.fracture - expected) <= 1e-2 * often.turnover);
    CHECK(std::abs(once.fracture - often.fracture) <= 1e-4 * often.turnover);
  });
}

TEST_CASE("a contact made later has the law's friction and no cohesion") {
  for (const Specimen& specimen : all()) {
    INFO(specimen.label());
    const auto law = specimen.law();
    std::vector<double> history(law->history_size());
    std::vector<Primitive> primitives(law->primitive_count());
    law->start(history, Bond::none);
    const auto stress_at = [&](const Jump& jump, double rigid_stress) {
      law->secants(history, jump, primitives);
      Vector3 stress = Vector3::Zero();
      for (const Primitive& primitive : primitives) {
        stress += joint_stress(primitive, traction_at(primitive, jump, {.normal = rigid_stress}));
      }
      return stress;
    };
    CHECK(law->damage(history) == 1);
    CHECK_FALSE(law->bonded(history));
    CHECK(stress_at({1e-6, 1e-4, 0}, 0).norm() == 0);
    const Vector3 sliding = stress_at({-1e-5, 1e-3, 0}, -1e5);
    CHECK(sliding.y() == within(1e-9, -specimen.values.numbers.at("friction") * sliding.x()));
    CHECK(sliding.y() > 0);
  }
}

}  // namespace quoin::specimens
