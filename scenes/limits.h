#pragma once

#include <cstddef>

// What a file may ask for, so that a slip cannot hang the program or fill the memory. Each limit is
// far above real use, and is listed in docs/reference/limits.md.
namespace quoin {

inline constexpr std::size_t most_yaml_bytes = 64'000'000;
inline constexpr std::size_t most_file_bytes = 1'000'000'000;
inline constexpr long most_table_lines = 10'000'000;
inline constexpr std::size_t most_mistakes = 300;  ///< a reader then looks for no more

inline constexpr std::size_t most_nesting = 64;
inline constexpr std::size_t most_copied_nodes = 1'000'000;  ///< by aliases, or by parameters
inline constexpr std::size_t most_text_bytes = 10'000;       ///< of one key or value
inline constexpr std::size_t most_name_bytes = 255;          ///< of a body, whose blocks repeat it

inline constexpr long most_blocks = 2'000'000;
inline constexpr std::size_t most_face_corners = 10'000;
inline constexpr double most_metres = 1e9;    ///< beyond it, a coordinate is coarser than 0.1 µm
inline constexpr double most_in_si = 1e30;    ///< beyond it, products of a few values overflow
inline constexpr long most_neighbours = 100;  ///< of a block on average, past a million pairs
inline constexpr long most_contact_points = 100'000'000;

inline constexpr long most_steps = 100'000'000;
inline constexpr long most_law_steps = 10'000'000;
/// Loads, motions and probes keep values for each block that they select.
inline constexpr long most_block_values = 100'000'000;

}  // namespace quoin
