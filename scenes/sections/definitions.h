#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenes/schema/document.h"

namespace quoin {

/// Things that a file defines by name and then refers to, such as materials.
template <class Thing>
class Definitions {
 public:
  /// Reads each entry of the section under `key`. `noun` is what messages call one.
  Definitions(const Fields& file, std::string_view key, std::string_view noun,
              Thing (*read)(const Value&))
      : noun_(noun) {
    Document& document = file.whole().document();
    readable_ = document.attempt([&] {
      for (const Value& entry : file[key].entries()) {
        names_.push_back(entry.name());
        things_.emplace_back();
        document.attempt([&] { things_.back() = read(entry); });
      }
    });
  }

  /// A definition with a mistake of its own causes no second message here.
  const Thing& operator[](const Value& name) const {
    if (!readable_) abandon_attempt();
    const std::optional<Thing>& thing = things_[name.index_in(names_, noun_)];
    if (!thing) abandon_attempt();
    return *thing;
  }

 private:
  std::string_view noun_;
  std::vector<std::string> names_;
  std::vector<std::optional<Thing>> things_;
  bool readable_ = false;
};

}  // namespace quoin
