#pragma once

#include <map>

#include "solvers/checkpoint/checkpoint.h"

namespace quoin {

/// A checkpoint that is saved, and then loaded, in memory.
class MemoryCheckpoint final : public Checkpoint {
 public:
  MemoryCheckpoint() : Checkpoint(Direction::saving) {}

  Checkpoint& for_loading() {
    direction_ = Direction::loading;
    return *this;
  }

 private:
  void save(const std::string& name, Array array, std::size_t /*width*/) override {
    arrays_[name] = std::move(array);
  }

  std::optional<Array> load(const std::string& name) override {
    const auto found = arrays_.find(name);
    return found == arrays_.end() ? std::nullopt : std::optional(found->second);
  }

  std::map<std::string, Array> arrays_;
};

}  // namespace quoin
