#pragma once

#include "contact_laws/catalogue.h"

namespace quoin {

/// The keys that let a joint crush. The catalogue adds them to the laws' own.
std::span<const LawParameter> crushing_parameters();

/// `law` in series with a layer that crushes, or `law` itself if the values give no compressive
/// strength. Throws LawError.
std::shared_ptr<const Law> with_crushing(std::shared_ptr<const Law> law, const LawValues& values);

}  // namespace quoin
