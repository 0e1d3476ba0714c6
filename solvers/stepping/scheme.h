#pragma once

#include "core/contacts/joint.h"
#include "solvers/problem/row_law.h"

namespace quoin {

/// How a step weighs its start against its end. A point's jump at the end is the one at which the
/// step is linearised, plus theta times the problem's relative motion.
struct Scheme {
  double theta = 1;
  double step = 0;  ///< 0 for a quasi-static step

  bool is_dynamic() const { return step > 0; }
};

/// A contact point during one step, in the axes of one of its primitives.
struct PointStep {
  Jump start;
  Jump linearised;
  double area;
  double size;     ///< of the smaller body
  double rebound;  ///< how far the point must part in this step, by Newton's law of impact
  bool on_mesh;
};

/// Discretises one primitive in time. `before` is what it carried at the start of the step.
void write_row_law(const Primitive& primitive, const PointStep& point, const Traction& before,
                   const Scheme& scheme, RowLaw& law);

/// The stresses at the end of a step. A spring's follow from the primitive's own jump. A rigid part
/// has only its mean over the step, which is in `solved`.
Traction end_traction(const Primitive& primitive, const Jump& own, const Response<3>& solved,
                      double area);

}  // namespace quoin
