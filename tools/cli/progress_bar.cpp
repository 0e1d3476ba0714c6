#include "tools/cli/progress_bar.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "tools/results/wording.h"

namespace quoin {
namespace {

constexpr const char* wipe_line = "\r\033[K";

int terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressBar::ProgressBar(long total_steps, bool wanted)
    : total_steps_(total_steps), visible_(wanted && isatty(STDERR_FILENO) == 1) {}

ProgressBar::~ProgressBar() {
  if (visible_) std::cerr << wipe_line;
}

void ProgressBar::show(long step, std::string_view stage) {
  if (!visible_) return;
  const Clock::time_point now = Clock::now();
  if (first_step_ < 0) first_step_ = step - 1;
  if (now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds(100);

  constexpr int cells = 20;
  const double done = std::min(1.0, static_cast<double>(step) / total_steps_);
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  const std::string line = fmt::format(
      "[{:-<{}}] {:3}%  step {}/{}  {} left  {}", std::string(static_cast<int>(done * cells), '#'),
      cells, static_cast<int>(100 * done), step, total_steps_,
      duration_text(elapsed * static_cast<double>(total_steps_ - step) /
                    static_cast<double>(step - first_step_)),
      stage);
  // A line that wrapped could not be drawn over.
  std::cerr << fmt::format("{}{:.{}}", wipe_line, line, terminal_columns() - 1);
}

}  // namespace quoin
