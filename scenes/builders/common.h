#pragma once

#include <string_view>
#include <vector>

#include "scenes/shapes.h"

namespace quoin {

/// A length that must be more than zero.
constexpr Key length_key(std::string_view name, std::string_view meaning,
                         std::string_view when_absent = {}) {
  return {.name = name,
          .unit = "m",
          .range = Key::Range::positive,
          .meaning = meaning,
          .when_absent = when_absent};
}

constexpr Key count_key(std::string_view name, std::string_view meaning,
                        std::string_view fallback = {}) {
  return {.name = name,
          .kind = Key::Kind::integer,
          .range = Key::Range::positive,
          .meaning = meaning,
          .fallback = fallback};
}

constexpr Key point_key(std::string_view name, std::string_view meaning) {
  return {.name = name, .kind = Key::Kind::vector, .unit = "m", .meaning = meaning};
}

/// Appends a block, labelled with its place in the list.
void add_numbered(std::vector<Block>& blocks, PlacedShape placed, Mesher mesher = {});

/// A share of some divisions, rounded up: a half block gets elements as large as a whole one's.
int share_of(int divisions, double share);

/// For a block between two level polygons. `corners` are those of the one and then of the other.
Mesher drum_mesher(std::vector<Vector3> corners, const Vector3& centroid);

/// Builders draw about the origin and move the blocks last, which keeps their shapes exact.
std::vector<Block> moved_to(const Vector3& origin, std::vector<Block> blocks);

}  // namespace quoin
