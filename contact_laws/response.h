#pragma once

#include "contact_laws/export.h"
#include "contact_laws/primitive.h"

namespace quoin {

/// `vector`, shortened to `length` if it is longer.
inline Vector2 no_longer_than(const Vector2& vector, double length) {
  const double norm = vector.norm();
  return norm > length ? Vector2(vector * (length / norm)) : vector;
}

/// The stresses in a primitive at a given jump. The jump does not fix what a rigid part carries, so
/// that comes from `held`: the normal stress on a rigid side, and the stress in a rigid slider that
/// has not moved.
QUOIN_EXPORT Traction traction_at(const Primitive& primitive, const Jump& jump,
                                  const Traction& held = {});

}  // namespace quoin
