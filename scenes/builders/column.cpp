#include <array>
#include <cmath>
#include <numbers>

#include "scenes/builders/builders.h"
#include "scenes/builders/common.h"

namespace quoin {
namespace {

constexpr std::array column_keys{
    point_key("origin", "The centre of the foot."),
    length_key("height", "Of all the drums together."),
    Key{.name = "drums",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning = "How many, all of one height.",
        .most = 10'000},
    length_key("diameter", "At the foot."),
    length_key("top_diameter", "At the top of a column that tapers.", "`diameter`"),
    Key{.name = "sides",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning = "3D: a drum is a polygon with this many corners, on the circle.",
        .fallback = "20",
        .most = 360},
};

constexpr std::array column_body_keys{Key{.name = "column",
                                          .kind = Key::Kind::section,
                                          .meaning = "A column of drums, numbered from the bottom.",
                                          .keys = column_keys}};

void add_rim(std::vector<Vector3>& corners, double radius, double height, long sides,
             int dimension) {
  if (dimension == 2) {
    for (const double x : {-radius, radius}) corners.emplace_back(x, height, 0);
    return;
  }
  for (long i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(sides);
    corners.emplace_back(radius * std::cos(angle), radius * std::sin(angle), height);
  }
}

std::vector<Block> build_column(const Fields& body, const ShapeContext& context) {
  const Fields fields = body["column"].fields();
  const long drums = fields["drums"].integer();
  const long sides = fields["sides"].integer();
  if (sides < 3) fields["sides"].expected("at least 3");
  const double height = fields["height"].number();
  const double foot = fields["diameter"].number();
  const double top = fields.has("top_diameter") ? fields["top_diameter"].number() : foot;

  std::vector<Block> blocks;
  for (long drum = 0; drum < drums; ++drum) {
    std::vector<Vector3> corners;
    for (const long joint : {drum, drum + 1}) {
      const double share = static_cast<double>(joint) / static_cast<double>(drums);
      add_rim(corners, std::lerp(foot, top, share) / 2, share * height, sides, context.dimension);
    }
    if (context.dimension == 2) {
      add_numbered(blocks, convex_polygon(corners, context.thickness));
    } else {
      const PlacedShape placed = convex_polyhedron(corners);
      add_numbered(blocks, placed, sides == 4 ? Mesher{} : drum_mesher(corners, placed.centroid));
    }
  }
  return moved_to(fields["origin"].vector(), std::move(blocks));
}

double count_column(const Fields& body, const ShapeContext&) {
  return static_cast<double>(body["column"].fields()["drums"].integer());
}

}  // namespace

ShapeType column_type() { return {column_body_keys, build_column, count_column}; }

}  // namespace quoin
