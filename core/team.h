#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace quoin {

/// The cores that this process may run on, which a cluster's scheduler may have limited.
int usable_cores();

/// While it lives, shared work on the thread that made it has this many threads to work with.
///
/// OpenMP's threads meet at barriers, where all spin until the last one is given a core. Here a
/// thread that has finished its share takes over those of the others, so on a busy machine the work
/// goes on without the absent ones.
class Team {
 public:
  /// 0 means OMP_NUM_THREADS, or else all cores. No thread starts before there is work for it.
  explicit Team(int threads);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// How many threads the caller has, which is 1 outside a team and inside shared work.
  static int size();

  /// Calls `work` once with each part from 0 up to `parts`. If several calls throw, the exception
  /// of the lowest part is passed on.
  static void share(int parts, const std::function<void(int)>& work);

  class Crew;

 private:
  std::unique_ptr<Crew> crew_;
  Crew* outer_;
};

/// Calls `work(first, end)` on ranges of `grain` items. The ranges do not depend on the threads, so
/// neither does a sum that is made range by range.
template <class Work>
void for_ranges(std::size_t count, int grain, const Work& work) {
  constexpr int least_ranges = 4;
  const int end = static_cast<int>(count);
  const int parts = (end + grain - 1) / grain;
  const auto take = [&](int part) { work(part * grain, std::min(end, (part + 1) * grain)); };
  if (parts >= least_ranges && Team::size() > 1) return Team::share(parts, std::cref(take));
  for (int part = 0; part < parts; ++part) take(part);
}

/// Calls `work` on each index below `count`, in any order. A `grain` should take a microsecond.
template <class Work>
void in_parallel(std::size_t count, int grain, const Work& work) {
  for_ranges(count, grain, [&](int first, int end) {
    for (int index = first; index < end; ++index) work(index);
  });
}

/// Calls `work(index, tally)` likewise, with a tally for each range, and adds those up in order.
template <class Tally, class Work>
Tally tally_in_parallel(std::size_t count, int grain, const Work& work) {
  std::vector<Tally> tallies((count + grain - 1) / grain);
  for_ranges(count, grain, [&](int first, int end) {
    Tally tally{};
    for (int index = first; index < end; ++index) work(index, tally);
    tallies[first / grain] = tally;
  });
  Tally total{};
  for (const Tally& tally : tallies) total += tally;
  return total;
}

/// A tally of the largest number, or 0.
struct Largest {
  double value = 0;

  void operator+=(Largest other) { value = std::max(value, other.value); }
};

template <class Value>
double largest_in_parallel(std::size_t count, int grain, const Value& value_of) {
  const auto add = [&](int index, Largest& largest) { largest += {value_of(index)}; };
  return tally_in_parallel<Largest>(count, grain, add).value;
}

}  // namespace quoin
