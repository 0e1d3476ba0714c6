#pragma once

#include <optional>
#include <string_view>

#include "scenes/law_reader.h"
#include "tools/studies/calibration/sampled_test.h"

// A draft's laws as the points of a unit cube, with an axis for each unknown.

namespace quoin {

/// The scale is logarithmic, as far as the bounds allow.
double value_at(const Unknown& unknown, double coordinate);
double coordinate_of(const Unknown& unknown, double value);

std::optional<std::size_t> axis_of(const LawDraft& draft, std::string_view key);

LawValues values_at(const LawDraft& draft, const Numbers& point);

/// Nothing if the values have no meaning, or the law cannot follow a test. `problem` then says why.
std::optional<Curves> curves_at(const LawDraft& draft, const Numbers& point,
                                const SampledTests& tests, std::string* problem = nullptr);

}  // namespace quoin
