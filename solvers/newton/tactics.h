#pragma once

#include <algorithm>

#include "contact_laws/algebra.h"

// What keeps Newton's method on course at the corners of the contact laws, for the steps of a scene
// and for FCLIB problems alike.

namespace quoin {

/// A point's doubt is its recent error. Its slope is that of its law rounded by about as much.
inline double renewed_doubt(double doubt, const Vector3& error) {
  return std::max(0.4 * doubt, error.norm());
}

inline double rounding_for(double doubt, double least) { return 0.7 * doubt + least; }

/// Returns the share of a step that keeps the merit under `bound`, or else a tiny one.
template <class MeritAt>
double backtrack(double bound, const MeritAt& merit_at) {
  double length = 1;
  for (int cut = 0; cut <= 8 && !(merit_at(length) < bound); ++cut) length *= 0.4;
  return length;
}

/// Redundant contacts make the true slopes singular, so each yields by a share of its mobility.
struct Softness {
  double least;
  double most;
  double value = most;

  /// Whole steps that stall are building up a rigid row's force, at a pace set by the softness.
  void adapt(bool overshot, bool stalled) {
    if (overshot) {
      value = std::min(most, 10 * value);
    } else if (stalled) {
      value = std::max(least, 0.2 * value);
    }
  }
};

/// Leads from rounded laws to the true ones, and sharpens them whenever they are nearly met.
class RoundingPath {
 public:
  explicit RoundingPath(double merit) : rounding_(3 * merit) {}

  double rounding() const { return rounding_; }
  double bound_after(double merit) const { return std::max(1.3 * merit, near * rounding_); }

  /// Returns whether it sharpened the laws, after a step of this length that left this merit.
  bool advance(double length, double merit) {
    if (!(merit < near * rounding_)) return false;
    rounding_ *= length == 1 ? 0.3 : 0.6;
    return true;
  }

 private:
  static constexpr double near = 0.3;

  double rounding_;
};

}  // namespace quoin
