#include "core/team.h"

#include <sched.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace quoin {
namespace {

thread_local Team::Crew* current_crew = nullptr;

/// A thread that waits first spins, then offers its core to others, and at last sleeps.
constexpr int spins = 2000;
constexpr int spins_and_yields = spins + 1000;

void wait_a_moment(int moments_so_far) {
  if (moments_so_far >= spins) return std::this_thread::yield();
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

/// Clusters tell programs their share of a node by this variable, whether they use OpenMP or not.
int default_threads() {
  const char* const setting = std::getenv("OMP_NUM_THREADS");
  const long asked = setting == nullptr ? 0 : std::strtol(setting, nullptr, 10);
  return asked > 0 ? static_cast<int>(std::min<long>(asked, CPU_SETSIZE)) : usable_cores();
}

}  // namespace

int usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof(cores), &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

class Team::Crew {
 public:
  explicit Crew(int size) : shares_(size) {}
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  ~Crew() {
    is_over_ = true;
    wake_helpers();
    for (std::thread& helper : helpers_) helper.join();
  }

  int size() const { return static_cast<int>(shares_.size()); }

  void share(int parts, const std::function<void(int)>& work) {
    if (!std::exchange(has_started_, true)) start_helpers();
    work_ = &work;
    unfinished_ = parts;
    const auto first_of = [&](std::int64_t member) {
      return static_cast<int>(parts * member / size());
    };
    for (int member = size() - 1; member >= 0; --member)
      shares_[member].assign(first_of(member), first_of(member + 1));
    if (sleepers_ > 0) wake_helpers();

    current_crew = nullptr;
    take_parts(0);
    current_crew = this;
    for (int moment = 0; unfinished_ > 0; moment = std::min(moment + 1, spins))
      wait_a_moment(moment);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  /// The parts that are left of one thread's share. It takes them from the front and others from
  /// the back, so that a part mostly meets the same core, and its cache, every time.
  class alignas(64) Share {
   public:
    void assign(int first, int end) { left_.store({first, end}); }

    bool is_empty() const {
      const Range left = left_.load();
      return left.first == left.end;
    }

    /// Returns -1 if none is left.
    int take(bool is_owner) {
      for (Range left = left_.load(); left.first < left.end;) {
        const Range rest =
            is_owner ? Range{left.first + 1, left.end} : Range{left.first, left.end - 1};
        if (left_.compare_exchange_weak(left, rest)) return is_owner ? left.first : rest.end;
      }
      return -1;
    }

   private:
    struct alignas(8) Range {
      int first;
      int end;
    };

    std::atomic<Range> left_{Range{0, 0}};
  };

  void start_helpers() {
    try {
      for (int member = 1; member < size(); ++member)
        helpers_.emplace_back(&Crew::help, this, member);
    } catch (const std::system_error&) {
      // The shares of threads that the system refuses are taken over like any others.
    }
  }

  void wake_helpers() {
    ++alarm_;
    alarm_.notify_all();
  }

  void help(int member) {
    for (int moment = 0; !is_over_; ++moment) {
      if (!shares_[member].is_empty()) {
        take_parts(member);
        moment = 0;
      } else if (moment < spins_and_yields) {
        wait_a_moment(moment);
      } else {
        const int alarm = alarm_;
        ++sleepers_;
        if (shares_[member].is_empty() && !is_over_) alarm_.wait(alarm);
        --sleepers_;
        moment = 0;
      }
    }
  }

  void take_parts(int member) {
    int done = 0;
    for (int offset = 0; offset < size(); ++offset) {
      Share& share = shares_[(member + offset) % size()];
      for (int part = share.take(offset == 0); part >= 0; part = share.take(offset == 0), ++done) {
        try {
          (*work_)(part);
        } catch (...) {
          const std::lock_guard lock(failure_mutex_);
          if (failure_ && failed_part_ < part) continue;
          failure_ = std::current_exception();
          failed_part_ = part;
        }
      }
    }
    if (done > 0) unfinished_ -= done;
  }

  std::vector<Share> shares_;
  std::vector<std::thread> helpers_;
  bool has_started_ = false;
  std::atomic<bool> is_over_ = false;
  std::atomic<int> sleepers_ = 0;
  std::atomic<int> alarm_ = 0;

  alignas(64) const std::function<void(int)>* work_ = nullptr;
  alignas(64) std::atomic<int> unfinished_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  int failed_part_ = 0;
};

Team::Team(int threads)
    : crew_(std::make_unique<Crew>(threads > 0 ? threads : default_threads())),
      outer_(std::exchange(current_crew, crew_.get())) {}

Team::~Team() { current_crew = outer_; }

int Team::size() { return current_crew == nullptr ? 1 : current_crew->size(); }

void Team::share(int parts, const std::function<void(int)>& work) {
  if (size() > 1) return current_crew->share(parts, work);
  for (int part = 0; part < parts; ++part) work(part);
}

}  // namespace quoin
