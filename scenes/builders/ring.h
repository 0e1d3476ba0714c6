#pragma once

#include <array>

#include "scenes/builders/common.h"

namespace quoin {

/// Four corners in a vertical plane, across and up, in order around a block.
using Profile = std::array<Vector2, 4>;

/// The circular section of an arch, a barrel vault or a dome. Angles count from the crown, and are
/// positive to the right.
struct Ring {
  /// Reads `radius`, `depth` and `angle`.
  explicit Ring(const Fields& fields);

  /// The block between two radial joints.
  Profile voussoir(double from, double to) const;

  /// The block under a springing: -1 for the left one, +1 for the right.
  Profile abutment(double side) const;

  double radius;
  double depth;
  double springing;  ///< half the angle of embrace
};

/// Reads `voussoirs`, and returns them from the left.
std::vector<Profile> voussoirs_of(const Ring& ring, const Fields& fields);

/// In 3D a prism along y, centred on the plane y = 0.
PlacedShape extruded(const Profile& profile, double width, int dimension);

/// Divides a voussoir as if it stood at the crown. In 3D it has `share` of the divisions along y.
Mesher voussoir_mesher(const Profile& profile, int dimension, double share = 1);

/// Reads `abutments`, and adds the blocks `left` and `right` if it asks for them.
void add_abutments(std::vector<Block>& blocks, const Ring& ring, const Fields& fields, double width,
                   int dimension);

inline constexpr Key ring_centre_key = point_key("centre", "The centre of the circle.");
inline constexpr Key ring_radius_key = length_key("radius", "Of the mid-line.");
inline constexpr Key ring_depth_key = length_key("depth", "From the intrados to the extrados.");
inline constexpr Key ring_angle_key{.name = "angle",
                                    .unit = "rad",
                                    .range = Key::Range::positive,
                                    .meaning = "The angle of embrace, from springing to springing.",
                                    .fallback = "180 deg"};
inline constexpr Key voussoirs_key =
    count_key("voussoirs", "How many, from springing to springing.");
inline constexpr Key abutments_key{.name = "abutments",
                                   .kind = Key::Kind::flag,
                                   .meaning = "Adds fixed blocks under the springings.",
                                   .fallback = "false"};
inline constexpr Key ring_bond_key{
    .name = "bond",
    .kind = Key::Kind::choice,
    .meaning = "Whether the joints of one course are offset from those of the next.",
    .fallback = "running",
    .form = "running stack"};

}  // namespace quoin
