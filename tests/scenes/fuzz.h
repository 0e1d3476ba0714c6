#pragma once

#include "tests/scenes/mutator.h"
#include "tests/scenes/reading.h"

namespace quoin::reading {

inline void check_located(const InputError& error) {
  CHECK_FALSE(error.mistakes().empty());
  for (const Mistake& mistake : error.mistakes()) {
    CHECK_FALSE(mistake.file.empty());
    CHECK_FALSE(mistake.message.empty());
  }
  const std::string_view text = error.what();
  CHECK(text.find_first_of("\x1B\r") == std::string_view::npos);
  CHECK(is_unicode(text));
}

/// Whatever the bytes, a reader gives a sound result or an InputError that names a place.
/// QUOIN_FUZZ=FIRST:COUNT runs other seeds, for a longer search.
inline void fuzz(const std::vector<std::string>& samples, unsigned count,
                 const std::function<void(const std::string&)>& read) {
  unsigned first = 0;
  if (const char* seeds = std::getenv("QUOIN_FUZZ")) {
    first = std::stoul(seeds);
    count = std::stoul(std::string(seeds).substr(std::string_view(seeds).find(':') + 1));
  }
  unsigned refused = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const std::string bytes = Mutator(seed).mutated(samples[seed % samples.size()]);
    const std::string shown = printable(bytes);
    INFO("seed ", seed, ":\n", shown);
    try {
      read(bytes);
    } catch (const InputError& error) {
      check_located(error);
      ++refused;
    } catch (const std::exception& error) {
      FAIL_CHECK(std::string(error.what()));
    }
  }
  // Both paths are reached.
  CHECK(refused >= count / 20);
  CHECK(refused <= count - count / 20);
}

inline void check_solid(const Shape& shape, const Vector3& centre) {
  CHECK(shape.volume > 0);
  CHECK(shape.inertia.allFinite());
  CHECK_FALSE(shape.pieces.empty());
  CHECK(centre.allFinite());
}

}  // namespace quoin::reading
