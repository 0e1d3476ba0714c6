#pragma once

#include <memory>
#include <string>
#include <vector>

#include "contact_laws/catalogue.h"
#include "scenes/schema/value.h"

namespace quoin {

/// Reads `{type: NAME, ...}` by the catalogue, for the document's dimension. Throws InputError.
std::shared_ptr<const Law> read_law(const Value& law);

/// The keys of a law in a file, `type` first.
std::span<const Key> law_keys(const LawType& type);

}  // namespace quoin
