#pragma once

// What the files of the individual laws share. This header is installed: see
// docs/reference/library.md.

#include <algorithm>
#include <cmath>

#include "contact_laws/export.h"
#include "contact_laws/law_type.h"
#include "contact_laws/response.h"

namespace quoin {

/// The keys that mean the same in several laws.
namespace keys {

inline constexpr LawParameter friction{"friction", "", "Coulomb's coefficient of friction",
                                       LawParameter::Range::not_negative};
inline constexpr LawParameter normal_stiffness{"normal_stiffness", "Pa/m",
                                               "stiffness of the intact joint in opening"};
inline constexpr LawParameter shear_stiffness{"shear_stiffness", "Pa/m",
                                              "stiffness of the intact joint in slip"};
inline constexpr LawParameter tensile_strength{"tensile_strength", "Pa", "peak stress in tension"};
inline constexpr LawParameter shear_strength{"shear_strength", "Pa",
                                             "peak stress in shear under no pressure"};
inline constexpr LawParameter mode1_energy{"mode1_energy", "J/m^2",
                                           "work that breaks the joint in tension"};
inline constexpr LawParameter mode2_energy{"mode2_energy", "J/m^2",
                                           "work that breaks the joint in shear, friction aside"};

}  // namespace keys

/// The `make` of a law whose constructor takes the values.
template <class ConcreteLaw>
std::shared_ptr<const Law> construct(const LawValues& values) {
  return std::make_shared<const ConcreteLaw>(values);
}

inline double value_of(const LawValues& values, const std::string& key) {
  return values.numbers.at(key);
}

inline bool is_given(const LawValues& values, std::string_view key) {
  return values.numbers.contains(key);
}

inline double value_or(const LawValues& values, std::string_view key, double when_absent) {
  const auto found = values.numbers.find(key);
  return found == values.numbers.end() ? when_absent : found->second;
}

/// Refuse the value of `key` unless it lies strictly beyond `bound`. `reason` names the bound.
QUOIN_EXPORT void require_above(const LawValues& values, const std::string& key, double bound,
                                std::string_view reason);
QUOIN_EXPORT void require_below(const LawValues& values, const std::string& key, double bound,
                                std::string_view reason);

inline double positive_opening(const Jump& jump) { return std::max(0.0, jump.x()); }

inline double closure(const Jump& jump) { return std::max(0.0, -jump.x()); }

inline Vector2 slip_of(const Jump& jump) { return jump.tail<2>(); }

/// A slider's anchor takes two numbers of a history, from `slot` on.
inline Vector2 anchor_at(ConstHistory history, std::size_t slot) {
  return {history[slot], history[slot + 1]};
}

inline void set_anchor(History history, std::size_t slot, const Vector2& anchor) {
  history[slot] = anchor.x();
  history[slot + 1] = anchor.y();
}

/// Drags an anchor after `slip`, on a leash as long as the slider's greatest elastic stretch. It
/// serves a slider whose stiffness is in proportion to the damage, and which so moves while it
/// still carries nothing (Alfano and Sacco 2006).
inline void drag_anchor(History history, std::size_t slot, const Vector2& slip, double leash) {
  set_anchor(history, slot, slip - no_longer_than(slip - anchor_at(history, slot), leash));
}

}  // namespace quoin
