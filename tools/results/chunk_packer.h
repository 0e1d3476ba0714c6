#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

struct libdeflate_compressor;

namespace quoin {

/// Does the work of HDF5's shuffle and deflate filters, several times faster than they do it, since
/// it does not try to compress noise. Any HDF5 reader can unpack the result.
class ChunkPacker {
 public:
  ChunkPacker();

  /// Packs values of 1, 4 or 8 bytes each. The result lasts until the next call. If they come in
  /// rounds of a short `period`, it seeks only what has not changed since the last, which is
  /// faster.
  std::span<const std::uint8_t> pack(std::span<const std::uint8_t> bytes, std::size_t value_size,
                                     std::size_t period = 0);

 private:
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
  std::vector<std::uint8_t> planes_;
  std::vector<std::uint8_t> packed_;
};

}  // namespace quoin
