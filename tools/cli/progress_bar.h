#pragma once

#include <chrono>
#include <string_view>

namespace quoin {

/// One line on the standard error, redrawn as a run advances and wiped at its end. It draws nothing
/// unless that is a terminal.
class ProgressBar {
 public:
  ProgressBar(long total_steps, bool wanted);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(long step, std::string_view stage);

 private:
  using Clock = std::chrono::steady_clock;

  long total_steps_;
  long first_step_ = -1;  ///< a resumed run does not start from 0
  bool visible_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_;
};

}  // namespace quoin
