#include "tools/cli/stop_signals.h"

#include <atomic>
#include <chrono>
#include <csignal>

namespace quoin {
namespace {

std::atomic<std::chrono::steady_clock::time_point> first_request;
static_assert(decltype(first_request)::is_always_lock_free, "a signal handler uses it");

// `timeout` and job schedulers signal a process and then its group, so two signals in quick
// succession are still one request.
void request_stop(int signal) {
  const auto now = std::chrono::steady_clock::now();
  if (!stop_requested()) {
    first_request = now;
  } else if (now - first_request.load() > std::chrono::seconds(1)) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = request_stop;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

bool stop_requested() { return first_request.load().time_since_epoch().count() != 0; }

bool stop_is_overdue() {
  return stop_requested() &&
         std::chrono::steady_clock::now() - first_request.load() > std::chrono::milliseconds(500);
}

}  // namespace quoin
