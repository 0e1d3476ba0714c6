#include "tools/results/chunk_packer.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>
#include <cstring>
#include <new>

#include "tools/results/deflate_writer.h"

namespace quoin {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

/// A chunk holds too few longer ones.
constexpr std::size_t longest_period = 2048;

/// One round of transposing a square of bytes, a word to a row: swaps blocks of `side` by `side`.
template <std::size_t side, std::size_t rows>
void swap_blocks(std::array<std::uint64_t, rows>& words, std::uint64_t mask) {
#pragma GCC unroll 8
  for (std::size_t row = 0; row + side < rows; ++row) {
    if ((row & side) != 0) continue;
    const std::uint64_t change = ((words[row] >> 8 * side) ^ words[row + side]) & mask;
    words[row] ^= change << 8 * side;
    words[row + side] ^= change;
  }
}

/// Gathers the first bytes of all values, then their second bytes, and so on, eight values at a
/// time.
template <class Unsigned>
void shuffle(ByteSpan bytes, std::uint8_t* planes) {
  constexpr std::size_t size = sizeof(Unsigned);
  const std::size_t count = bytes.size() / size;
  std::size_t i = 0;
  for (; std::endian::native == std::endian::little && i + 8 <= count; i += 8) {
    std::array<std::uint64_t, size> words{};
#pragma GCC unroll 8
    for (std::size_t k = 0; k < 8; ++k) {
      Unsigned value = 0;
      std::memcpy(&value, &bytes[(i + k) * size], size);
      words[k % size] |= std::uint64_t{value} << 8 * size * (k / size);
    }
    swap_blocks<4>(words, 0x00000000FFFFFFFF);
    swap_blocks<2>(words, 0x0000FFFF0000FFFF);
    swap_blocks<1>(words, 0x00FF00FF00FF00FF);
#pragma GCC unroll 8
    for (std::size_t plane = 0; plane < size; ++plane) {
      std::memcpy(planes + plane * count + i, &words[plane], 8);
    }
  }
  for (std::size_t byte = i * size; byte < bytes.size(); ++byte) {
    planes[byte % size * count + byte / size] = bytes[byte];
  }
}

/// Whether a sample of the bytes has about as many different ones as chance would give.
bool looks_random(ByteSpan plane) {
  constexpr std::size_t samples = 64;
  std::bitset<256> seen;
  for (std::size_t i = 0; i < samples; ++i) seen.set(plane[i * (plane.size() - 1) / samples]);
  return seen.count() >= 40;
}

/// Whether most stretches of the bytes come again, as they do for points that have not changed
/// from one step to the next.
bool repeats(ByteSpan plane) {
  constexpr std::size_t samples = 8;
  constexpr std::size_t length = 8;
  constexpr std::size_t window = 32768;
  std::size_t found = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    const ByteSpan rest = plane.subspan(i * plane.size() / (2 * samples));
    const std::size_t reach = std::min(window, rest.size() - 1);
    if (memmem(&rest[1], reach, rest.data(), length) != nullptr) ++found;
  }
  return 2 * found > samples;
}

/// The bytes in the leading planes that no compressor could shorten: the numbers' last digits.
std::size_t noise_size(ByteSpan planes, std::size_t value_size) {
  const std::size_t count = planes.size() / value_size;
  if (count < 256) return 0;
  std::size_t size = 0;
  while (size + count < planes.size() && looks_random(planes.subspan(size, count))) size += count;
  return size > 0 && repeats(planes.first(count)) ? 0 : size;
}

/// How many bytes from `place` are those `distance` before, in whole words.
std::size_t repeat_length(ByteSpan bytes, std::size_t place, std::size_t distance) {
  if (distance > place) return 0;
  std::size_t end = place;
  while (end + 8 <= bytes.size() && std::memcmp(&bytes[end], &bytes[end - distance], 8) == 0) {
    end += 8;
  }
  return end - place;
}

/// Stores only what differs both from the byte before and from the one a period before.
void write_changes(ByteSpan bytes, std::size_t period, DeflateWriter& writer) {
  constexpr std::size_t shortest_repeat = 16;
  std::size_t written = 0;
  for (std::size_t place = 0; place < bytes.size();) {
    std::size_t distance = 1;
    std::size_t length = repeat_length(bytes, place, distance);
    if (length < shortest_repeat) length = repeat_length(bytes, place, distance = period);
    if (length < shortest_repeat) {
      place += shortest_repeat;
      continue;
    }
    writer.store(bytes.subspan(written, place - written));
    writer.repeat(length, distance);
    written = place += length;
  }
  writer.store(bytes.subspan(written));
  writer.finish();
}

}  // namespace

ChunkPacker::ChunkPacker()
    : compressor_(libdeflate_alloc_compressor(1), libdeflate_free_compressor) {
  if (!compressor_) throw std::bad_alloc();
}

// The stream's header and checksum are those of RFC 1950.
ByteSpan ChunkPacker::pack(ByteSpan bytes, std::size_t value_size, std::size_t period) {
  planes_.resize(bytes.size());
  (value_size == 8   ? shuffle<std::uint64_t>
   : value_size == 4 ? shuffle<std::uint32_t>
                     : shuffle<std::uint8_t>)(bytes, planes_.data());
  const std::size_t room = libdeflate_deflate_compress_bound(compressor_.get(), bytes.size());
  packed_.resize(DeflateWriter::room_for(room));
  packed_[0] = 0x78;
  packed_[1] = 0x01;
  DeflateWriter writer(&packed_[2]);
  std::size_t compressed = 0;
  if (period > 0 && period <= longest_period) {
    write_changes(planes_, period, writer);
  } else {
    const std::size_t noise = noise_size(planes_, value_size);
    writer.store(ByteSpan(planes_).first(noise));
    compressed = libdeflate_deflate_compress(compressor_.get(), planes_.data() + noise,
                                             planes_.size() - noise, writer.end(), room - noise);
  }
  std::uint8_t* next = writer.end() + compressed;
  const std::uint32_t checksum = libdeflate_adler32(1, planes_.data(), planes_.size());
  for (const int shift : {24, 16, 8, 0}) *next++ = static_cast<std::uint8_t>(checksum >> shift);
  return {packed_.data(), next};
}

}  // namespace quoin
