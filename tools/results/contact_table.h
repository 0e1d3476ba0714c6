#pragma once

#include <vector>

#include "tools/results/point_record.h"
#include "tools/results/series.h"

namespace quoin {

/// Writes a group of results.h5 with a row for each contact point of each state that it is given.
class ContactTable {
 public:
  ContactTable(SeriesFile& file, const std::string& group);

  std::int64_t rows() const { return step_.rows(); }
  void append(const State& state);

 private:
  void append(const PointRecord& point);

  Series<std::int64_t> step_;
  Series<double> time_;
  Series<std::int64_t> contact_;
  Series<std::int32_t> body_a_;
  Series<std::int32_t> body_b_;
  Series<std::int32_t> joint_;
  Series<std::uint8_t> status_;
  Series<double> dissipated_;
  std::vector<Series<double>> measures_;
  std::vector<Series<float>> axes_;  ///< the normal, then tangent 1
};

}  // namespace quoin
