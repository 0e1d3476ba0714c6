#include <fmt/core.h>

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "core/shapes/placement.h"
#include "core/shapes/solid.h"
#include "scenes/builders/bond.h"
#include "scenes/builders/builders.h"
#include "scenes/builders/ring.h"

namespace quoin {
namespace {

constexpr std::array dome_keys{
    ring_centre_key,
    ring_radius_key,
    ring_depth_key,
    ring_angle_key,
    count_key("courses", "How many, from the springing up."),
    Key{.name = "blocks",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning = "How many in each course.",
        .most = 1000},
    length_key("oculus", "The diameter of an opening at the crown, on the mid-line.", "a keystone"),
    ring_bond_key,
    abutments_key,
};

constexpr std::array dome_body_keys{Key{
    .name = "dome",
    .kind = Key::Kind::section,
    .meaning =
        "3D: a spherical dome, numbered course by course from the bottom, anticlockwise from +x.",
    .keys = dome_keys}};

/// A dome is a polygon in plan. A block in running bond covers two of its sides, since flat beds
/// could not otherwise meet both of the blocks below.
struct DomePlan {
  long blocks;
  int sides_per_block;

  long sides() const { return blocks * sides_per_block; }

  double longitude(long corner) const {
    return 2 * std::numbers::pi * static_cast<double>(corner) / static_cast<double>(sides());
  }

  Vector3 point(const Vector2& in_profile, long corner) const {
    return {in_profile.x() * std::cos(longitude(corner)),
            in_profile.x() * std::sin(longitude(corner)), in_profile.y()};
  }

  PlacedShape first_block(const Profile& profile) const {
    Mesh mesh;
    const auto add_quad = [&](int a, int b, int c, int d) {
      mesh.triangles.insert(mesh.triangles.end(), {{a, b, c}, {a, c, d}});
    };
    for (int corner = 0; corner <= sides_per_block; ++corner) {
      for (const Vector2& in_profile : profile) mesh.vertices.push_back(point(in_profile, corner));
    }
    const int last = 4 * sides_per_block;
    for (int i = 0; i < last; ++i) {
      const int next = i / 4 * 4 + (i + 1) % 4;
      add_quad(i, i + 4, next + 4, next);
    }
    add_quad(0, 1, 2, 3);
    add_quad(last + 3, last + 2, last + 1, last);
    return solid_shape(mesh, 0);
  }

  std::vector<PlacedShape> course(const Profile& profile, long number) const {
    const PlacedShape first = first_block(profile);
    std::vector<PlacedShape> placed;
    for (long corner = number % sides_per_block; corner < sides(); corner += sides_per_block) {
      const Eigen::AngleAxisd turn(longitude(corner), Vector3::UnitZ());
      placed.push_back(Placement(turn.toRotationMatrix(), Vector3::Zero(), Vector3::Zero())(first));
    }
    return placed;
  }

  /// The divisions run around the dome, up its slope, and through its depth.
  Mesher mesher(const Profile& profile, long first_corner, const Vector3& centroid) const {
    std::vector<Vector3> corners;
    for (long corner = first_corner; corner <= first_corner + sides_per_block; ++corner) {
      for (const int i : {0, 1, 3, 2}) corners.emplace_back(point(profile[i], corner) - centroid);
    }
    return [corners, share = 1.0 / sides_per_block](const Shape&, const Divisions& divisions) {
      return grid_cells(corners, {divisions[1], divisions[2], share_of(divisions[0], share)});
    };
  }

  void add_keystone(std::vector<Block>& laid, const Profile& half) const {
    std::vector<Vector3> corners;
    for (const int rim : {1, 2}) {
      for (long corner = 0; corner < sides(); ++corner) corners.push_back(point(half[rim], corner));
    }
    const PlacedShape placed = convex_polyhedron(corners);
    add_numbered(laid, placed, drum_mesher(corners, placed.centroid));
  }
};

/// The angle from the crown at which the courses end. A keystone is as wide as one course.
double crown_angle(const Ring& ring, const Fields& fields, double courses) {
  if (!fields.has("oculus")) return ring.springing / (2 * courses + 1);
  const double widest = 2 * ring.radius * std::sin(std::min(ring.springing, std::numbers::pi / 2));
  const double oculus = fields["oculus"].number();
  if (oculus >= widest)
    fields["oculus"].expected(fmt::format("less than the dome's {:g} m", widest));
  return std::asin(oculus / (2 * ring.radius));
}

std::vector<Block> build_dome(const Fields& body, const ShapeContext& context) {
  if (context.dimension == 2) body["dome"].fail("needs `dimension: 3`");
  const Fields fields = body["dome"].fields();
  const Ring ring(fields);
  const DomePlan plan{fields["blocks"].integer(),
                      read_bond(fields["bond"]) == MasonryBond::running ? 2 : 1};
  if (plan.blocks < 3) fields["blocks"].expected("at least 3");
  const long courses = fields["courses"].integer();
  const double crown = crown_angle(ring, fields, static_cast<double>(courses));
  const auto bed = [&](long joint) {
    return std::lerp(ring.springing, crown,
                     static_cast<double>(joint) / static_cast<double>(courses));
  };

  std::vector<Block> blocks;
  for (long course = 0; course < courses; ++course) {
    const Profile profile = ring.voussoir(bed(course + 1), bed(course));
    long corner = course % plan.sides_per_block;
    for (const PlacedShape& placed : plan.course(profile, course)) {
      add_numbered(blocks, placed, plan.mesher(profile, corner, placed.centroid));
      corner += plan.sides_per_block;
    }
  }
  if (!fields.has("oculus")) plan.add_keystone(blocks, ring.voussoir(0, crown));
  if (fields["abutments"].flag()) {
    int number = 0;
    for (const PlacedShape& placed : plan.course(ring.abutment(+1), 0)) {
      blocks.push_back({fmt::format("abutment.{}", number++), placed, true});
    }
  }
  return moved_to(fields["centre"].vector(), std::move(blocks));
}

double count_dome(const Fields& body, const ShapeContext&) {
  const Fields fields = body["dome"].fields();
  return static_cast<double>(fields["courses"].integer() * fields["blocks"].integer());
}

}  // namespace

ShapeType dome_type() { return {dome_body_keys, build_dome, count_dome}; }

}  // namespace quoin
