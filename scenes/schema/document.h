#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "scenes/mistake_list.h"
#include "scenes/schema/node.h"
#include "scenes/schema/value.h"

namespace quoin {

/// A YAML file with its `parameters` filled in, and the mistakes found in it so far.
///
///     Document document(read_bytes(path, most_yaml_bytes), path, overrides);
///     const Fields file = document.root().fields(file_keys);
///     document.attempt([&] { length = file["length"].number(); });
///     document.attempt([&] { ... });
///     document.finish();
class Document {
 public:
  /// Each override is NAME=VALUE. Throws InputError.
  Document(std::string_view text, std::filesystem::path path,
           const std::vector<std::string>& overrides = {});
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document() = default;

  Value root();

  /// Runs `read`. If that throws an InputError, keeps its mistakes and returns false.
  bool attempt(const std::function<void()>& read);

  /// Throws an InputError with all the mistakes in order of their lines, if there are any.
  void finish();

  /// The text with the overrides written in.
  const std::string& text() const { return text_; }
  const std::filesystem::path& path() const { return path_; }

  int dimension = 3;  ///< how many entries a vector has
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> inputs;  ///< the files named so far
  double block_values = 0;                    ///< what its loads, motions and probes keep so far

 private:
  friend class Fields;

  std::filesystem::path path_;
  std::string text_;
  Node root_;
  std::deque<Node> fallbacks_;
  MistakeList mistakes_;
};

/// Reads each mapping in a list, or under a name, as an attempt of its own.
void for_each_item(const Value& sections, const std::function<void(const Fields&)>& read);

/// Counts what a load, a motion or a probe is about to keep for its blocks, and fails at `where` if
/// that is too much.
void reserve_block_values(const Value& where, std::size_t blocks, std::size_t each);

/// Leaves an attempt that depends on something whose mistake is already noted.
[[noreturn]] void abandon_attempt();

/// The keys `format` and `parameters`, which every kind of file has.
inline constexpr Key format_key{.name = "format",
                                .kind = Key::Kind::choice,
                                .meaning = "The version of the file format.",
                                .form = "1"};
inline constexpr Key parameters_key{
    .name = "parameters",
    .kind = Key::Kind::other,
    .meaning = "Values to use anywhere as `$name` or `-$name`. `--set NAME=VALUE` overrides one.",
    .when_absent = "none",
    .form = "a mapping of names to values"};

}  // namespace quoin
