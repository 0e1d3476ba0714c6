#pragma once

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "scenes/files/text.h"
#include "scenes/law_file.h"
#include "tests/validation/table.h"
#include "tests/within.h"

namespace quoin::law_curves {

using Curve = std::vector<PointState>;

inline constexpr double mm = 1e-3;
inline constexpr double mpa = 1e6;
inline constexpr double degree = std::numbers::pi / 180;

inline std::string set(std::string_view name, double value) {
  return fmt::format("{}={}", name, value);
}

/// What `quoin law` gives for a shipped law file.
inline Curve shipped(const std::string& name, const std::vector<std::string>& overrides = {}) {
  const std::string path = QUOIN_SOURCE_DIR "/scenes/examples/laws/" + name + ".yaml";
  const LawCurve curve = run_law_file(read_text(path), path, overrides);
  REQUIRE_FALSE(curve.overload);
  return curve.states;
}

inline PointState shear_peak(const Curve& curve) {
  return std::ranges::max(curve, {}, [](const PointState& state) { return state.stress.y(); });
}

/// The work of the normal stress and of the two shear stresses.
inline Vector3 work_along(const Curve& curve) {
  Vector3 work = Vector3::Zero();
  for (std::size_t row = 1; row < curve.size(); ++row) {
    const Vector3 stress = 0.5 * (curve[row - 1].stress + curve[row].stress);
    work += stress.cwiseProduct(curve[row].jump - curve[row - 1].jump);
  }
  return work;
}

/// A test in shear under constant pressure, in MPa and mm.
struct ShearValues {
  double pressure;
  double peak;
  double slip_at_peak;
  double residual;
};

/// `file` names the law file that gave the curve.
inline void check_shear(std::string_view file, std::string_view paper, const Curve& curve,
                        const ShearValues& expected) {
  const std::string name = fmt::format("Law `{}` under {} MPa: ", file, expected.pressure);
  const std::string source = fmt::format("{}, integrated", paper);
  const PointState peak = shear_peak(curve);
  validate(name + "peak, MPa", source, peak.stress.y() / mpa, expected.peak, 0.005);
  validate(name + "peak's slip, mm", source, peak.jump.y() / mm, expected.slip_at_peak, 0.05);
  validate(name + "residual, MPa", source, curve.back().stress.y() / mpa, expected.residual, 0.005);
}

}  // namespace quoin::law_curves
