#pragma once

#include <span>
#include <vector>

namespace quoin {

/// An item for each primitive of a point. Nearly every law has one, which is kept off the heap.
template <class Item>
class PointBuffer {
 public:
  explicit PointBuffer(std::size_t count) : one_(blank()), several_(count > 1 ? count : 0) {}

  std::span<Item> items() { return several_.empty() ? std::span(&one_, 1) : std::span(several_); }

 private:
  /// Copying is quicker than constructing, for which GCC uses a string instruction.
  static const Item& blank() {
    static const Item item;
    return item;
  }

  Item one_;
  std::vector<Item> several_;
};

}  // namespace quoin
