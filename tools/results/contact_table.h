#pragma once

#include <vector>

#include "tools/results/history_size.h"
#include "tools/results/point_record.h"
#include "tools/results/series.h"

namespace quoin {

/// Writes a group of results.h5 with a row for each contact point of each state that it is given.
class ContactTable {
 public:
  /// A group that the file has keeps its own precision.
  ContactTable(SeriesFile& file, const std::string& group, Precision precision);

  std::int64_t rows() const { return step_.rows(); }
  void append(const State& state);

 private:
  void set_period(std::size_t points);
  void append(const PointRecord& point);

  Series<std::int64_t> step_;
  Series<double> time_;
  Series<std::int64_t> contact_;
  Series<std::int32_t> body_a_;
  Series<std::int32_t> body_b_;
  Series<std::int32_t> joint_;
  Series<std::uint8_t> status_;
  // The contact_measures, then `dissipated`: the first ones in full, and any others single.
  std::vector<Series<double>> full_;
  std::vector<Series<float>> single_;
  std::vector<Series<float>> axes_;  ///< the normal, then tangent 1
};

}  // namespace quoin
