#include "tools/studies/calibration/sampled_test.h"

#include <algorithm>
#include <cmath>

#include "contact_laws/driver/point.h"

namespace quoin {
namespace {

double mean_of(std::span<const Reading> readings, double Reading::*part) {
  double sum = 0;
  for (const Reading& reading : readings) sum += reading.*part;
  return sum / static_cast<double>(readings.size());
}

Sample sample_of(std::span<const Reading> readings) {
  Sample sample{.jump = mean_of(readings, &Reading::jump),
                .normal_stress = mean_of(readings, &Reading::normal_stress),
                .rows = static_cast<double>(readings.size())};
  for (const Reading& reading : readings) sample.spread += square(reading.jump - sample.jump);
  sample.spread = std::sqrt(sample.spread / sample.rows);
  return sample;
}

/// One point that is pulled or sheared ever further. Its steps depend on the samples alone, so its
/// stresses are as smooth in the law's parameters as the law is. Those of drive() would not be.
class TestRig {
 public:
  TestRig(const Law& law, TestKind kind, double growth)
      : point_(law), kind_(kind), growth_(growth) {}

  /// Not a number once the joint has given way.
  double stress_at(double jump, double normal_stress) {
    if (reached_ == 0) step_to(0, normal_stress);
    if (jump > reached_) {
      constexpr double most_steps = 8;
      const double start = reached_;
      const double steps = start == 0
                               ? most_steps
                               : std::min(most_steps, std::ceil(std::log(jump / start) / growth_));
      for (int step = 1; step <= steps; ++step)
        step_to(std::lerp(start, jump, step / steps), normal_stress);
    }
    return holds_ ? point_.state().stress[kind_ == TestKind::tension ? 0 : 1] : NAN;
  }

 private:
  void step_to(double jump, double normal_stress) {
    reached_ = jump;
    holds_ = holds_ && point_.step(kind_ == TestKind::tension
                                       ? Demand{.normal_control = Control::jump, .normal = jump}
                                       : Demand{.normal = normal_stress, .slip = {jump, 0}});
  }

  SinglePoint point_;
  TestKind kind_;
  double growth_;
  double reached_ = 0;
  bool holds_ = true;
};

}  // namespace

SampledTest::SampledTest(const LabTest& test, double resolution)
    : kind(test.kind), growth(resolution), rows(static_cast<double>(test.envelope.size())) {
  const double least_jump = 1e-5 * test.envelope.back().jump;
  const double highest = std::ranges::max(test.envelope, {}, &Reading::stress).stress;
  const auto snaps = [&](const Reading& before, const Reading& after) {
    return before.stress - after.stress > 0.15 * highest;
  };
  for (auto first = test.envelope.begin(); first != test.envelope.end();) {
    const double limit = first->jump + resolution * std::max(first->jump, least_jump);
    auto end = std::ranges::upper_bound(first, test.envelope.end(), limit, {}, &Reading::jump);
    // A mean across a sudden drop would blur its place.
    if (const auto drop = std::adjacent_find(first, end, snaps); drop != end) end = drop + 1;
    samples.push_back(sample_of({first, end}));
    measured.push_back(mean_of({first, end}, &Reading::stress));
    peak = std::max(peak, std::abs(measured.back()));
    first = end;
  }
}

std::optional<Numbers> SampledTest::simulate(const Law& law) const {
  TestRig rig(law, kind, growth);
  Numbers stresses;
  for (const Sample& sample : samples) {
    // Gauss's two points give the same mean as the readings do, however the curve bends.
    const double before = rig.stress_at(sample.jump - sample.spread, sample.normal_stress);
    const double after = rig.stress_at(sample.jump + sample.spread, sample.normal_stress);
    stresses.push_back((before + after) / 2);
    if (!std::isfinite(stresses.back())) return std::nullopt;
  }
  return stresses;
}

}  // namespace quoin
