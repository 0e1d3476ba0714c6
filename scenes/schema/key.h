#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quoin {

/// One key of a file. Tables of these drive the reading, the messages and the reference page.
/// Declare a table as a `constexpr std::array`, or an array that lives as long as the program.
struct Key {
  enum class Kind : std::uint8_t {
    number,    ///< a quantity in `unit`, within `range`
    integer,   ///< within `range`, and no more than `most`
    flag,      ///< true or false
    text,      ///< any text
    choice,    ///< one of the words in `form`
    vector,    ///< one quantity per axis of the scene
    numbers,   ///< a list of quantities
    section,   ///< a mapping of `keys`
    sections,  ///< a list of such mappings
    named,     ///< a mapping from the user's names to such mappings
    other,     ///< as `form` says; whoever reads it checks it
  };
  enum class Range : std::uint8_t { any, positive, not_negative, fraction };

  std::string_view name;
  Kind kind = Kind::number;
  std::string_view unit;  ///< SI, such as "m", "Pa/m" or "rad"; empty for a pure number
  Range range = Range::any;
  std::string_view meaning;
  std::string_view fallback;     ///< the value when the key is absent, in YAML
  std::string_view when_absent;  ///< for an optional key with no such value, such as "none"
  std::string_view form;         ///< a choice's words, between spaces; or how to write the value
  std::span<const Key> keys;
  long most = 1'000'000;

  bool required() const { return fallback.empty() && when_absent.empty(); }
  long least() const;
  std::vector<std::string> choices() const;
};

/// What the key takes, such as "a positive quantity in m".
std::string expectation(const Key& key);

/// A Markdown table of the keys: name, value, default and meaning.
std::string reference_table(std::span<const Key> keys);

}  // namespace quoin
