#pragma once

#include <optional>
#include <vector>

#include "tools/studies/sweep/workers.h"

namespace quoin {

/// Hands jobs out in order, each to the first worker that is free. Both must outlive it.
class Dispatcher {
 public:
  struct Finished {
    std::size_t job;
    JobReport report;
  };

  Dispatcher(const std::vector<Job>& jobs, const Workers& workers)
      : jobs_(jobs), workers_(workers), held_(workers.size()) {}

  bool is_done() const { return finished_ == jobs_.size(); }

  /// Looks at each worker once, and gives a job to those that have none. It does not wait.
  std::vector<Finished> poll();

 private:
  const std::vector<Job>& jobs_;
  const Workers& workers_;
  std::vector<std::optional<std::size_t>> held_;  ///< each worker's job
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
};

}  // namespace quoin
