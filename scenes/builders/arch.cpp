#include "scenes/builders/builders.h"
#include "scenes/builders/ring.h"

namespace quoin {
namespace {

constexpr std::array arch_keys{
    ring_centre_key,
    ring_radius_key,
    ring_depth_key,
    ring_angle_key,
    voussoirs_key,
    length_key("width", "3D: along y, half on each side of `centre`.", "needed in 3D"),
    abutments_key,
};

constexpr std::array arch_body_keys{
    Key{.name = "arch",
        .kind = Key::Kind::section,
        .meaning = "A circular arch with radial joints, numbered from the left.",
        .keys = arch_keys}};

double arch_width(const Fields& fields, const ShapeContext& context) {
  if (context.dimension == 2) {
    if (fields.has("width")) fields["width"].fail("a 2D arch takes its width from `thickness`");
    return context.thickness;
  }
  if (!fields.has("width")) fields.whole().fail("a 3D arch needs a `width`");
  return fields["width"].number();
}

std::vector<Block> build_arch(const Fields& body, const ShapeContext& context) {
  const Fields fields = body["arch"].fields();
  const Ring ring(fields);
  const double width = arch_width(fields, context);
  std::vector<Block> blocks;
  for (const Profile& profile : voussoirs_of(ring, fields)) {
    add_numbered(blocks, extruded(profile, width, context.dimension),
                 voussoir_mesher(profile, context.dimension));
  }
  add_abutments(blocks, ring, fields, width, context.dimension);
  return moved_to(fields["centre"].vector(), std::move(blocks));
}

double count_arch(const Fields& body, const ShapeContext&) {
  return static_cast<double>(body["arch"].fields()["voussoirs"].integer());
}

}  // namespace

ShapeType arch_type() { return {arch_body_keys, build_arch, count_arch}; }

}  // namespace quoin
