#include "tools/results/report/shear_shares.h"

#include <cmath>

#include "tools/results/point_record.h"

namespace quoin {

std::array<double, 4> shear_shares(const ProbedForce& force, const State& state) {
  std::array<double, 4> shares{};
  for (const Joint& joint : state.contacts.joints()) {
    if (force.on[joint.a] == force.on[joint.b]) continue;
    const bool on_b = force.on[joint.b];
    const bool is_own = force.from[on_b ? joint.a : joint.b];
    const Vector3 weight = on_b == is_own ? force.weight : Vector3(-force.weight);
    for (const ContactPoint& point : joint.points) {
      const PointRecord record = point_record(state, joint, point);
      const auto along = [&](const Vector2& shear) {
        return record.force_of({0, shear[0], shear[1]}).dot(weight);
      };
      shares[is_own ? 0 : 2] += along(point.stress.tail<2>() - point.friction_stress);
      shares[is_own ? 1 : 3] += along(point.friction_stress);
    }
  }
  return shares;
}

std::optional<int> pair_that_adds_up(const std::vector<double>& probe,
                                     const std::array<std::vector<double>, 4>& shares) {
  for (const int pair : {0, 1}) {
    const std::vector<double>& cohesive = shares[2 * pair];
    const std::vector<double>& frictional = shares[2 * pair + 1];
    double peak = 0;
    double most_cohesion = 0;
    double misfit = 0;
    for (std::size_t i = 0; i < probe.size(); ++i) {
      peak = std::max(peak, std::abs(probe[i]));
      most_cohesion = std::max(most_cohesion, std::abs(cohesive[i]));
      misfit = std::max(misfit, std::abs(cohesive[i] + frictional[i] - probe[i]));
    }
    // The margin leaves room for a block's own weight.
    if (misfit < 0.02 * peak && most_cohesion > 1e-3 * peak) return pair;
  }
  return std::nullopt;
}

}  // namespace quoin
