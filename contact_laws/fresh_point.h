#pragma once

#include <vector>

#include "contact_laws/law.h"

namespace quoin {

/// A point of a joint as built, before it has moved. It shows what kind of law it has.
struct FreshPoint {
  explicit FreshPoint(const Law& law)
      : history(law.history_size()), primitives(law.primitive_count()) {
    law.start(history, Bond::intact);
    law.secants(history, Jump::Zero(), primitives);
  }

  std::vector<double> history;
  std::vector<Primitive> primitives;
};

/// The stiffest of a primitive's springs that is not rigid, or 0.
inline double stiffest_spring(const Primitive& primitive) {
  double stiffest = 0;
  for (const double stiffness : {primitive.tension_stiffness, primitive.compression_stiffness,
                                 primitive.shear_stiffness, primitive.slider_stiffness}) {
    if (stiffness < rigid) stiffest = std::max(stiffest, stiffness);
  }
  return stiffest;
}

}  // namespace quoin
