#pragma once

#include <Eigen/Geometry>
#include <vector>

#include "scenes/builders/bond.h"

namespace quoin {

/// A stretch of some courses that the bond leaves out: an opening, or a lintel that fills it.
struct Inset {
  double from = 0;
  double to = 0;
  long first_course = 0;
  long end_course = 0;  ///< one past the last
  bool is_lintel = false;
};

/// A straight part of a wall. Its masonry lies to the left of its line.
struct WallSide {
  /// Where the side ends, measured along its line. At a corner it has two ends, a thickness apart:
  /// the square between them goes to this side and to the next in alternate courses.
  struct End {
    double inner = 0;
    double outer = 0;

    bool is_corner() const { return inner != outer; }
  };

  Vector2 start = Vector2::Zero();
  Vector2 direction = Vector2::UnitX();  ///< along x or y
  End first;
  End last;
  std::vector<Inset> insets;  ///< in order along the side
};

/// Its sizes include the joints.
struct Wall {
  MasonryBond bond = MasonryBond::running;
  double block_length = 0;
  double course_height = 0;
  double thickness = 0;
  long courses = 0;
  std::vector<WallSide> sides;
};

/// The blocks, course by course and along the wall, with z up.
std::vector<Eigen::AlignedBox3d> lay_wall(const Wall& wall);

}  // namespace quoin
