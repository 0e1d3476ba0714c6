#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/mpi/ranks.h"

namespace quoin {

struct Job {
  std::string folder;                  ///< for the results; what it holds is removed first
  std::vector<std::string> arguments;  ///< of `quoin run`
};

/// A worker sends the results back, since a shared file system may be slow to show them.
struct JobReport {
  int ending = 0;       ///< the exit status, or minus a signal
  std::string summary;  ///< the text of summary.json, if the run wrote one
  std::string log;      ///< its standard error
};

/// Carries out one job at a time, each as a process, so that a crash costs only that run. A job
/// that is still going when its worker is destroyed is killed.
class Worker {
 public:
  virtual ~Worker() = default;

  virtual void start(const Job& job) = 0;

  /// The report on the job, once. It does not wait.
  virtual std::optional<JobReport> collect() = 0;
};

using Workers = std::vector<std::unique_ptr<Worker>>;

Workers local_workers(int count);

/// On rank 0: a worker for each rank, itself included. The other ranks call serve_first_rank().
Workers ranks_as_workers(Ranks& ranks);

/// Works for rank 0, until that destroys its workers.
void serve_first_rank(Ranks& ranks);

/// Sleeps between two looks at workers that had nothing to report.
void pause_briefly();

}  // namespace quoin
