#include "core/team.h"

#include <doctest/doctest.h>

#include <atomic>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

namespace quoin {
namespace {

TEST_CASE("a team does each part of its work once, also within other work") {
  for (const int threads : {1, 2, 5}) {
    const Team team(threads);
    for (int count = 0; count < 300; ++count) {
      std::vector<int> visits(3UL * count);
      in_parallel(count, 1 + count % 7, [&](int outer) {
        in_parallel(3, 1, [&](int inner) { ++visits[3 * outer + inner]; });
      });
      REQUIRE(visits == std::vector<int>(visits.size(), 1));
    }
  }
  CHECK(Team::size() == 1);
}

TEST_CASE("a team's threads work at the same time, also after they have slept") {
  const Team team(3);
  for (int round = 0; round < 3; ++round) {
    std::atomic<int> arrived = 0;
    std::vector<std::thread::id> threads(3);
    Team::share(3, [&](int part) {
      threads[part] = std::this_thread::get_id();
      for (++arrived; arrived < 3;) std::this_thread::yield();
    });
    CHECK(std::set(threads.begin(), threads.end()).size() == 3);
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

TEST_CASE("the first failure in shared work reaches the caller") {
  const Team team(2);
  const auto fail_late = [](int index) {
    if (index >= 40) throw std::runtime_error(std::to_string(index));
  };
  for (int round = 0; round < 20; ++round) CHECK_THROWS_WITH(in_parallel(100, 3, fail_late), "40");
  CHECK_NOTHROW(in_parallel(40, 3, fail_late));
}

}  // namespace
}  // namespace quoin
