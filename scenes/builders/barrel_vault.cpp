#include <cmath>
#include <map>

#include "scenes/builders/bond.h"
#include "scenes/builders/builders.h"
#include "scenes/builders/ring.h"

namespace quoin {
namespace {

constexpr std::array barrel_vault_keys{
    ring_centre_key,
    ring_radius_key,
    ring_depth_key,
    ring_angle_key,
    voussoirs_key,
    length_key("length", "Along y, half on each side of `centre`."),
    count_key("blocks", "How many whole blocks make up the length."),
    ring_bond_key,
    abutments_key,
};

constexpr std::array barrel_vault_body_keys{
    Key{.name = "barrel_vault",
        .kind = Key::Kind::section,
        .meaning = "3D: an arch drawn out along y, numbered course by course from the left.",
        .keys = barrel_vault_keys}};

std::vector<Block> build_barrel_vault(const Fields& body, const ShapeContext& context) {
  if (context.dimension == 2)
    body["barrel_vault"].fail("needs `dimension: 3`; in 2D use an `arch`");
  const Fields fields = body["barrel_vault"].fields();
  const Ring ring(fields);
  const double length = fields["length"].number();
  const auto per_course = static_cast<double>(fields["blocks"].integer());
  const MasonryBond bond = read_bond(fields["bond"]);
  const double unit = length / per_course;

  std::vector<Block> blocks;
  bool odd = false;
  for (const Profile& profile : voussoirs_of(ring, fields)) {
    std::map<long, PlacedShape> by_halves;
    for (const Stretch& stretch : CoursePattern(bond, odd, unit, 0, length).within(0, length)) {
      PlacedShape& placed = by_halves[std::lround(2 * (stretch.to - stretch.from) / unit)];
      if (!placed.shape) placed = extruded(profile, stretch.to - stretch.from, 3);
      placed.centroid.y() = (stretch.from + stretch.to - length) / 2;
      add_numbered(blocks, placed, voussoir_mesher(profile, 3, (stretch.to - stretch.from) / unit));
    }
    odd = !odd;
  }
  add_abutments(blocks, ring, fields, length, 3);
  return moved_to(fields["centre"].vector(), std::move(blocks));
}

double count_barrel_vault(const Fields& body, const ShapeContext&) {
  const Fields fields = body["barrel_vault"].fields();
  return static_cast<double>(fields["blocks"].integer() * fields["voussoirs"].integer());
}

}  // namespace

ShapeType barrel_vault_type() {
  return {barrel_vault_body_keys, build_barrel_vault, count_barrel_vault};
}

}  // namespace quoin
