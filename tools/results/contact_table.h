#pragma once

#include <vector>

#include "solvers/state.h"
#include "tools/results/series.h"

namespace quoin {

/// Writes the group /contacts of results.h5: a row for each point and stored step.
class ContactTable {
 public:
  explicit ContactTable(SeriesFile& file);

  std::int64_t rows() const { return step_.rows(); }
  void append(const State& state);

 private:
  void append(const State& state, const Joint& joint, const ContactPoint& point);

  Series<std::int64_t> step_;
  Series<double> time_;
  Series<std::int64_t> contact_;
  Series<std::int32_t> body_a_;
  Series<std::int32_t> body_b_;
  Series<std::uint8_t> status_;
  Series<double> dissipated_;
  std::vector<Series<double>> measures_;
  std::vector<Series<float>> axes_;  ///< the normal, then tangent 1
};

}  // namespace quoin
