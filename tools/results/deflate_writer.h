#pragma once

#include <cstdint>
#include <span>

namespace quoin {

/// Writes the two kinds of deflate block (RFC 1951) that cost next to nothing: bytes stored as they
/// are, and repeats of earlier ones in the fixed code.
class DeflateWriter {
 public:
  /// Room for all that `size` bytes can become, if no repeat is shorter than 16.
  static std::size_t room_for(std::size_t size) { return size + size / 1000 + 32; }

  explicit DeflateWriter(std::uint8_t* start) : next_(start) {}

  /// If there are any, the stream then ends on a whole byte.
  void store(std::span<const std::uint8_t> bytes);

  /// At least 3 bytes, from at most 32,768 back.
  void repeat(std::size_t length, std::size_t distance);

  void finish();

  std::uint8_t* end() const { return next_; }

 private:
  void put(std::size_t value, int count);
  void put_code(std::size_t code, int count);
  void put_length(std::size_t length);
  void put_distance(std::size_t distance);
  void end_repeats();
  void end_byte() { put(0, (8 - bit_count_) % 8); }

  std::uint8_t* next_;
  std::size_t bits_ = 0;
  int bit_count_ = 0;
  bool is_repeating_ = false;
};

}  // namespace quoin
