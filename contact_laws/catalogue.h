#pragma once

#include "contact_laws/law_type.h"

namespace quoin {

/// Adds a law to the built-in ones. Throws std::logic_error if its name is taken, or once
/// law_types() has been called, since the readers keep what it gave them.
void add_law_type(LawType type);

std::span<const LawType> law_types();

/// Fills in the defaults, checks the values and builds the law. Throws LawError.
std::shared_ptr<const Law> make_law(std::string_view type, LawValues values);

}  // namespace quoin
