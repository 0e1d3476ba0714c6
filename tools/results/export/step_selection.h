#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace quoin {

/// Some steps of a run, as --steps gives them: `7`, `last`, `10:20`, `10:`, `::5` or `0,7,last`.
class StepSelection {
 public:
  /// Empty text selects all. Throws InputError.
  StepSelection(std::string_view text, std::int64_t last_step);

  bool contains(std::int64_t step) const;

  /// No selected step lies outside these.
  std::int64_t first() const;
  std::int64_t last() const;

 private:
  struct Range {
    std::int64_t first;
    std::int64_t last;
    std::int64_t stride;
  };

  static Range parse_range(std::string_view text, std::int64_t last_step);

  std::vector<Range> ranges_;
};

}  // namespace quoin
