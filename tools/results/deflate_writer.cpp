#include "tools/results/deflate_writer.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace quoin {
namespace {

// A block's first three bits.
constexpr std::size_t stored_block = 0b000;
constexpr std::size_t fixed_block = 0b010;
constexpr std::size_t last_fixed_block = 0b011;

constexpr std::size_t longest_repeat = 258;

}  // namespace

/// The lowest `count` bits of the value, from the lowest.
void DeflateWriter::put(std::size_t value, int count) {
  bits_ |= (value & ((std::size_t{1} << count) - 1)) << bit_count_;
  for (bit_count_ += count; bit_count_ >= 8; bit_count_ -= 8, bits_ >>= 8) {
    *next_++ = static_cast<std::uint8_t>(bits_);
  }
}

/// A Huffman code starts from its highest bit.
void DeflateWriter::put_code(std::size_t code, int count) {
  std::size_t reversed = 0;
  for (int bit = 0; bit < count; ++bit) reversed = reversed << 1 | (code >> bit & 1);
  put(reversed, count);
}

// Sections 3.2.5 and 3.2.6, with the symbols counted from 256.
void DeflateWriter::put_length(std::size_t length) {
  const std::size_t excess = length - 3;
  const int extra = length == longest_repeat ? 0 : static_cast<int>(std::bit_width(excess >> 3));
  const std::size_t symbol = length == longest_repeat ? 29 : 1 + 4 * extra + (excess >> extra);
  put_code(symbol < 24 ? symbol : 0xC0 + symbol - 24, symbol < 24 ? 7 : 8);
  put(excess, extra);
}

void DeflateWriter::put_distance(std::size_t distance) {
  const std::size_t excess = distance - 1;
  const std::size_t extra = std::bit_width(excess >> 2);
  put_code(2 * extra + (excess >> extra), 5);
  put(excess, static_cast<int>(extra));
}

void DeflateWriter::end_repeats() {
  if (std::exchange(is_repeating_, false)) put(0, 7);
}

void DeflateWriter::store(std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const std::size_t length = std::min<std::size_t>(bytes.size(), 0xFFFF);
    end_repeats();
    put(stored_block, 3);
    end_byte();
    put(length, 16);
    put(~length, 16);
    next_ = std::copy_n(bytes.data(), length, next_);
    bytes = bytes.subspan(length);
  }
}

void DeflateWriter::repeat(std::size_t length, std::size_t distance) {
  if (!std::exchange(is_repeating_, true)) put(fixed_block, 3);
  while (length > 0) {
    const std::size_t part =
        length <= longest_repeat ? length : std::min(length - 3, longest_repeat);
    put_length(part);
    put_distance(distance);
    length -= part;
  }
}

void DeflateWriter::finish() {
  end_repeats();
  put(last_fixed_block, 3);
  put(0, 7);
  end_byte();
}

}  // namespace quoin
