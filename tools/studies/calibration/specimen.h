#pragma once

#include <span>

#include "scenes/schema/value.h"

namespace quoin {

enum class TestKind { shear, tension };

/// What turns a laboratory's forces and displacements into one joint's stresses and jumps.
struct Specimen {
  double length = 0;  ///< along the slip; 0 if the size is not given
  double width = 0;
  double joints = 1;  ///< that share the shear force
  bool shrinks = false;
  double compliance = 0;  ///< of the mortar and stone between the gauges, in m/Pa

  double area() const { return length * width; }
};

std::span<const Key> specimen_keys();

/// Throws InputError.
Specimen read_specimen(const Fields& fields, TestKind kind);

}  // namespace quoin
