#include "tools/results/chunk_packer.h"

#include <libdeflate.h>

#include <new>

namespace quoin {
namespace {

/// Gathers the first bytes of all values, then their second bytes, and so on. The size is a
/// template parameter so that the compiler vectorises the loop.
template <std::size_t value_size>
void shuffle(std::span<const std::uint8_t> bytes, std::uint8_t* planes) {
  const std::size_t count = bytes.size() / value_size;
#pragma omp simd
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t plane = 0; plane < value_size; ++plane) {
      planes[plane * count + i] = bytes[i * value_size + plane];
    }
  }
}

}  // namespace

ChunkPacker::ChunkPacker()
    : compressor_(libdeflate_alloc_compressor(1), libdeflate_free_compressor) {
  if (!compressor_) throw std::bad_alloc();
}

std::span<const std::uint8_t> ChunkPacker::pack(std::span<const std::uint8_t> bytes,
                                                std::size_t value_size) {
  planes_.resize(bytes.size());
  (value_size == 8 ? shuffle<8> : value_size == 4 ? shuffle<4> : shuffle<1>)(bytes, planes_.data());
  packed_.resize(libdeflate_zlib_compress_bound(compressor_.get(), bytes.size()));
  return {packed_.data(), libdeflate_zlib_compress(compressor_.get(), planes_.data(),
                                                   planes_.size(), packed_.data(), packed_.size())};
}

}  // namespace quoin
