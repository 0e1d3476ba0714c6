#include "tools/results/chunk_packer.h"

#include <libdeflate.h>

#include <algorithm>
#include <bitset>
#include <cstring>
#include <new>

namespace quoin {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

/// Gathers the first bytes of all values, then their second bytes, and so on. The size is a
/// template parameter so that the compiler vectorises the loop.
template <std::size_t value_size>
void shuffle(ByteSpan bytes, std::uint8_t* planes) {
  const std::size_t count = bytes.size() / value_size;
#pragma omp simd
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t plane = 0; plane < value_size; ++plane) {
      planes[plane * count + i] = bytes[i * value_size + plane];
    }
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

/// Adds blocks that are stored as they are (RFC 1951, 3.2.4). Returns their end.
std::uint8_t* add_stored_blocks(ByteSpan bytes, std::uint8_t* next) {
  while (!bytes.empty()) {
    const std::size_t length = std::min<std::size_t>(bytes.size(), 0xFFFF);
    for (const std::size_t byte : {std::size_t{0}, length, length >> 8, ~length, ~length >> 8}) {
      *next++ = static_cast<std::uint8_t>(byte);
    }
    next = std::copy_n(bytes.data(), length, next);
    bytes = bytes.subspan(length);
  }
  return next;
}

}  // namespace

ChunkPacker::ChunkPacker()
    : compressor_(libdeflate_alloc_compressor(1), libdeflate_free_compressor) {
  if (!compressor_) throw std::bad_alloc();
}

// The stream's header and checksum are those of RFC 1950.
ByteSpan ChunkPacker::pack(ByteSpan bytes, std::size_t value_size) {
  planes_.resize(bytes.size());
  (value_size == 8 ? shuffle<8> : value_size == 4 ? shuffle<4> : shuffle<1>)(bytes, planes_.data());
  const ByteSpan noise = ByteSpan(planes_).first(noise_size(planes_, value_size));
  const ByteSpan rest = ByteSpan(planes_).subspan(noise.size());
  const std::size_t room = libdeflate_deflate_compress_bound(compressor_.get(), rest.size());
  packed_.resize(std::max(packed_.size(), 16 + noise.size() + noise.size() / 1000 + room));

  std::uint8_t* next = packed_.data();
  *next++ = 0x78;
  *next++ = 0x01;
  next = add_stored_blocks(noise, next);
  next += libdeflate_deflate_compress(compressor_.get(), rest.data(), rest.size(), next, room);
  const std::uint32_t checksum = libdeflate_adler32(1, planes_.data(), planes_.size());
  for (const int shift : {24, 16, 8, 0}) *next++ = static_cast<std::uint8_t>(checksum >> shift);
  return {packed_.data(), next};
}

}  // namespace quoin
