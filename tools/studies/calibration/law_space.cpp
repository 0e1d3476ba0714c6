#include "tools/studies/calibration/law_space.h"

#include <algorithm>
#include <cmath>

namespace quoin {
namespace {

/// Added to a value before its logarithm is taken.
double shift_of(const Unknown& unknown) {
  return unknown.low > 0 ? 0 : (unknown.high - unknown.low) / 100 - unknown.low;
}

double log_span(const Unknown& unknown) {
  return std::log((unknown.high + shift_of(unknown)) / (unknown.low + shift_of(unknown)));
}

}  // namespace

double value_at(const Unknown& unknown, double coordinate) {
  return unknown.low +
         (unknown.low + shift_of(unknown)) * std::expm1(coordinate * log_span(unknown));
}

double coordinate_of(const Unknown& unknown, double value) {
  const double above_low = std::clamp(value, unknown.low, unknown.high) - unknown.low;
  return std::log1p(above_low / (unknown.low + shift_of(unknown))) / log_span(unknown);
}

std::optional<std::size_t> axis_of(const LawDraft& draft, std::string_view key) {
  for (std::size_t axis = 0; axis < draft.unknowns.size(); ++axis) {
    if (draft.unknowns[axis].parameter->key == key) return axis;
  }
  return std::nullopt;
}

LawValues values_at(const LawDraft& draft, const Numbers& point) {
  LawValues values = draft.known;
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    const Unknown& unknown = draft.unknowns[axis];
    values.numbers[std::string(unknown.parameter->key)] =
        std::min(value_at(unknown, point[axis]), unknown.high);
  }
  return values;
}

std::optional<Curves> curves_at(const LawDraft& draft, const Numbers& point,
                                const SampledTests& tests, std::string* problem) {
  try {
    const std::shared_ptr<const Law> law = make_law(draft.type->name, values_at(draft, point));
    Curves curves;
    for (const SampledTest& test : tests) {
      std::optional<Numbers> stresses = test.simulate(*law);
      if (!stresses) throw std::invalid_argument("the joint cannot carry a test's normal stress");
      curves.push_back(std::move(*stresses));
    }
    return curves;
  } catch (const std::invalid_argument& error) {  // LawError and RigidityError too
    if (problem != nullptr) *problem = error.what();
    return std::nullopt;
  }
}

}  // namespace quoin
