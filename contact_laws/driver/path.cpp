#include "contact_laws/driver/path.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

/// A value that runs straight from each of its points to the next, as the time goes from 0 to 1.
template <class Value>
struct Zigzag {
  std::vector<Value> points;

  double spans() const { return static_cast<double>(std::max<std::size_t>(points.size() - 1, 1)); }

  Value at(double time) const {
    const auto span = static_cast<std::size_t>(time * spans());
    if (span + 1 >= points.size()) return points.back();
    const double share = time * spans() - static_cast<double>(span);
    if (share < 1e-12) return points[span];  // round-off past a turn would reverse the friction
    return points[span] + share * (points[span + 1] - points[span]);
  }

  double next_turn(double time) const { return (std::floor(time * spans() + 1e-9) + 1) / spans(); }
};

/// The demands along one leg.
class LegDemands {
 public:
  /// `last` is the demand that ended the leg before, and `state` what it led to.
  LegDemands(const Leg& leg, const Demand& last, const PointState& state, const Vector2& direction)
      : base_(last), normal_{{last.normal}}, slip_{{state.jump.tail<2>()}} {
    if (last.shear_stress) shear_stress_.points = {*last.shear_stress};
    if (!leg.normal.turning_points.empty()) aim_normal(leg.normal, state);
    if (!leg.shear.turning_points.empty()) aim_shear(leg.shear, state, direction);
  }

  Demand at(double time) const {
    Demand demand = base_;
    demand.normal = normal_.at(time);
    demand.slip = slip_.at(time);
    if (demand.shear_stress) demand.shear_stress = shear_stress_.at(time);
    return demand;
  }

  double next_turn(double time) const {
    return std::min(normal_.next_turn(time),
                    base_.shear_stress ? shear_stress_.next_turn(time) : slip_.next_turn(time));
  }

 private:
  void aim_normal(const Targets& targets, const PointState& state) {
    if (targets.control != base_.normal_control) {
      normal_.points = {targets.control == Control::jump ? state.jump.x() : state.stress.x()};
    }
    base_.normal_control = targets.control;
    std::ranges::copy(targets.turning_points, std::back_inserter(normal_.points));
  }

  void aim_shear(const Targets& targets, const PointState& state, const Vector2& direction) {
    base_.direction = direction;
    if (targets.control == Control::jump) {
      base_.shear_stress.reset();
      for (const double slip : targets.turning_points) slip_.points.emplace_back(slip * direction);
      return;
    }
    base_.shear_stress = state.stress.tail<2>().dot(direction);
    shear_stress_.points = {*base_.shear_stress};
    std::ranges::copy(targets.turning_points, std::back_inserter(shear_stress_.points));
  }

  Demand base_;
  Zigzag<double> normal_;
  Zigzag<Vector2> slip_;
  Zigzag<double> shear_stress_;
};

/// Takes a point along one leg, in substeps that it sizes by comparing each with its two halves.
class LegFollower {
 public:
  LegFollower(SinglePoint& point, const LegDemands& demands)
      : point_(point), demands_(demands), whole_(point), halves_(point) {}

  /// Returns false, with the point at the last state that it could carry, on an overload.
  bool advance_to(double time) {
    while (time - time_ > 1e-14) {
      if (!try_substep(std::min({time, time_ + substep_, demands_.next_turn(time_)}))) return false;
    }
    return true;
  }

 private:
  static constexpr double tolerance = 1e-5;
  static constexpr double longest = 1.0 / 64;  ///< so that no whole event hides in one substep
  static constexpr double shortest = 1e-10;

  bool try_substep(double end) {
    const double length = end - time_;
    whole_ = halves_ = point_;
    bool carried = halves_.step(demands_.at(time_ + length / 2));
    const Vector3 halfway = halves_.state().stress;
    carried = carried && halves_.step(demands_.at(end));
    const double error =
        carried && whole_.step(demands_.at(end)) ? disagreement(halfway) : infinity;
    if (error > tolerance && length > shortest) {
      substep_ = length / 4;
      return true;
    }
    if (!carried) return false;
    point_ = halves_;
    time_ = end;
    if (error < tolerance / 2) substep_ = std::min(longest, 1.5 * substep_);
    return true;
  }

  /// The two can agree by chance across a corner, such as where a joint shuts. So the stress
  /// `halfway` must also be near the chord, within a hundred times the tolerance.
  double disagreement(const Vector3& halfway) {
    const PointState& a = whole_.state();
    const PointState& b = halves_.state();
    largest_jump_ = std::max(largest_jump_, b.jump.norm());
    const auto relative = [](const Vector3& difference, double scale) {
      return scale > 0 ? difference.norm() / scale : 0;
    };
    const Vector3 sag = halfway - 0.5 * (point_.state().stress + b.stress);
    return std::max({relative(a.stress - b.stress, halves_.largest_stress()),
                     relative(sag / 100, halves_.largest_stress()),
                     relative(a.jump - b.jump, largest_jump_), std::abs(a.damage - b.damage)});
  }

  SinglePoint& point_;
  const LegDemands& demands_;
  SinglePoint whole_;
  SinglePoint halves_;
  double time_ = 0;
  double substep_ = longest;
  double largest_jump_ = 0;
};

std::string overload_message(const PointState& state) {
  return fmt::format(
      "the joint cannot carry this leg's stress: it gives way at a normal stress of {:.6g} Pa and "
      "a shear stress of {:.6g} Pa, with a slip of {:.6g} m. Control the jump to pass a peak",
      state.stress.x(), state.stress.tail<2>().norm(), state.jump.tail<2>().norm());
}

}  // namespace

void drive(const Law& law, std::span<const Leg> path,
           const std::function<void(const PointState&)>& record) {
  SinglePoint point(law);
  record(point.state());
  Demand last;
  double angle = 0;
  for (std::size_t index = 0; index < path.size(); ++index) {
    const Leg& leg = path[index];
    angle = leg.direction.value_or(angle);
    const LegDemands demands(leg, last, point.state(), {std::cos(angle), std::sin(angle)});
    LegFollower follower(point, demands);
    try {
      for (long step = 1; step <= leg.steps; ++step) {
        if (!follower.advance_to(static_cast<double>(step) / static_cast<double>(leg.steps))) {
          throw PathError(index, PathError::Cause::overload, overload_message(point.state()));
        }
        record(point.state());
      }
    } catch (const RigidityError& error) {
      throw PathError(index, PathError::Cause::rigid_joint, error.what());
    }
    last = demands.at(1);
  }
}

}  // namespace quoin
