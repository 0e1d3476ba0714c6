#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "contact_laws/algebra.h"
#include "scenes/input_error.h"
#include "scenes/schema/key.h"

namespace quoin {

class Document;
class Fields;
struct Node;

/// A value in a document, with the key that says how to read it. Quantities come back in SI. A
/// reader that finds the wrong thing throws an InputError with the file, the line and the key.
class Value {
 public:
  Value(Document& document, const Node& node, std::string place, const Key& key);

  bool is_empty() const;
  bool is_list() const;
  bool is_mapping() const;
  bool is(std::string_view word) const;

  double number() const;
  long integer() const;
  bool flag() const;
  std::string text() const;             ///< for a choice, one of its words
  Vector3 vector() const;               ///< z is 0 in 2D
  std::vector<double> numbers() const;  ///< a list of any length
  std::filesystem::path file() const;   ///< one that exists; relative to the document

  /// The place among `known` of the name that the value gives. `noun` says what they are names of.
  std::size_t index_in(std::span<const std::string> known, std::string_view noun) const;

  /// The size in SI of the unit that the value names, such as 0.01 for `cm`.
  double unit_size() const;

  /// The items of a list, or the values of a mapping. They are read with this value's key.
  std::vector<Value> items() const;
  std::vector<Value> entries() const;

  /// One value of a mapping, with no check of the rest.
  std::optional<Value> find(const Key& key) const;

  /// A mapping of the keys in this value's key, or of `keys`, which must outlive the result.
  Fields fields() const;
  Fields fields(std::span<const Key> keys) const;

  /// The same value, to be read with another key.
  Value as(const Key& key) const;

  /// The key under which it stands in its mapping.
  const std::string& name() const;
  const Key& key() const { return key_; }
  Document& document() const { return *document_; }

  [[noreturn]] void fail(const std::string& message) const;
  /// Fails with "expected ..., found ...".
  [[noreturn]] void expected(const std::string& what) const;
  void warn(const std::string& message) const;
  /// What fail() would throw.
  Mistake mistake(const std::string& message) const;

 private:
  friend class Fields;

  Value child(const Node& node, const Key& key) const;
  std::string found() const;

  Document* document_;
  const Node* node_;
  std::string place_;
  Key key_;
};

/// A mapping with a fixed set of keys. Making one notes in the document every unknown key, missing
/// key and bad value, so a reader may stop at its first mistake and the user still sees them all.
class Fields {
 public:
  Fields(Value mapping, std::span<const Key> keys);

  /// Whether the file gives the key. A number given as its `when_absent`, such as `rigid`, is
  /// absent.
  bool has(std::string_view name) const;

  /// The value in the file, or else the key's fallback. Throws InputError if there is neither.
  Value operator[](std::string_view name) const;

  /// The one of these keys that the file gives. Throws InputError for none, or for several.
  std::string_view one_of(std::span<const std::string_view> names) const;

  /// Fails for want of one of these keys. If one is only misspelt, that is the one mistake.
  [[noreturn]] void missing(std::span<const std::string_view> names,
                            const std::string& message) const;

  /// The mapping itself, for mistakes that belong to no single key.
  const Value& whole() const { return mapping_; }

 private:
  const Key* key_named(std::string_view name) const;
  void check_entry(const Value& entry) const;
  [[noreturn]] void reject_unknown(const Value& entry) const;
  std::vector<std::string> key_names() const;

  Value mapping_;
  std::span<const Key> keys_;
};

}  // namespace quoin
