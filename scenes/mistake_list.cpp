#include "scenes/mistake_list.h"

#include <algorithm>
#include <string_view>
#include <tuple>

#include "scenes/limits.h"

namespace quoin {

void MistakeList::add(const Mistake& mistake) {
  // A value is checked with its mapping and again when it is read, so it may speak twice.
  if (!is_full() && said_.insert(mistake.text()).second) mistakes_.push_back(mistake);
}

bool MistakeList::is_full() const { return mistakes_.size() >= most_mistakes; }

void MistakeList::finish(const std::string& main_file) {
  if (mistakes_.empty()) return;
  const auto order = [&](const Mistake& mistake) {
    return std::tuple(mistake.file != main_file, std::string_view(mistake.file), mistake.line);
  };
  std::ranges::stable_sort(mistakes_, {}, order);
  throw InputError(mistakes_);
}

}  // namespace quoin
