#include "scenes/selection.h"

#include <doctest/doctest.h>

namespace quoin {

TEST_CASE("bodies are selected by name, group or wildcard") {
  const std::vector<std::string> names{"wall.0", "wall.1",   "wall.10",    "wallet",
                                       "pier",   "pier.cap", "east_wall.0"};
  using Bodies = std::vector<int>;
  CHECK(select_bodies(names, "wall.1") == Bodies{1});
  CHECK(select_bodies(names, "wall") == Bodies{0, 1, 2});
  CHECK(select_bodies(names, "wall*") == Bodies{0, 1, 2, 3});
  CHECK(select_bodies(names, "*_wall") == Bodies{6});
  CHECK(select_bodies(names, "*al*.*0") == Bodies{0, 2, 6});
  CHECK(select_bodies(names, "pier") == Bodies{4});
  CHECK(select_bodies(names, "*").size() == names.size());
  CHECK(select_bodies(names, "wal").empty());
  CHECK(select_bodies(names, "pie*ier").empty());
}

}  // namespace quoin
