#include "tools/studies/sweep/dispatcher.h"

#include <utility>

namespace quoin {

std::vector<Dispatcher::Finished> Dispatcher::poll() {
  std::vector<Finished> finished;
  for (std::size_t i = 0; i < workers_.size(); ++i) {
    if (auto report = held_[i] ? workers_[i]->collect() : std::nullopt) {
      finished.push_back({*std::exchange(held_[i], std::nullopt), std::move(*report)});
      ++finished_;
    }
    if (!held_[i] && started_ < jobs_.size()) {
      held_[i] = started_++;
      workers_[i]->start(jobs_[*held_[i]]);
    }
  }
  return finished;
}

}  // namespace quoin
