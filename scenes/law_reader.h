#pragma once

#include <memory>
#include <string>
#include <vector>

#include "contact_laws/catalogue.h"
#include "scenes/schema/value.h"

namespace quoin {

/// Reads `{type: NAME, ...}` by the catalogue, for the document's dimension, or `{file: PATH}` for
/// the law in a law file. Throws InputError.
std::shared_ptr<const Law> read_law(const Value& law);

/// A parameter given as `{fit: [low, high]}`.
struct Unknown {
  const LawParameter* parameter;
  double low;
  double high;
};

/// A law with some of its values yet to be found.
struct LawDraft {
  const LawType* type;
  LawValues known;
  std::vector<Unknown> unknowns;
};

/// Throws InputError.
LawDraft read_law_draft(const Value& law);

/// The keys of a law in a file, `type` first.
std::span<const Key> law_keys(const LawType& type);

/// The keys of `{file: PATH}`.
std::span<const Key> included_law_keys();

}  // namespace quoin
