#include "tools/studies/calibration/specimen.h"

#include <array>

namespace quoin {
namespace {

constexpr Key::Range above_zero = Key::Range::positive;

constexpr std::array layer_keys{
    Key{.name = "thickness", .unit = "m", .range = above_zero},
    Key{.name = "young", .unit = "Pa", .range = above_zero},
    Key{.name = "poisson", .range = Key::Range::not_negative, .fallback = "0.2"}};

constexpr std::array keys_of_specimen{
    Key{.name = "length", .unit = "m", .range = above_zero, .when_absent = "none"},
    Key{.name = "width", .unit = "m", .range = above_zero, .when_absent = "none"},
    Key{.name = "joints", .kind = Key::Kind::integer, .range = above_zero, .fallback = "1"},
    Key{.name = "area_shrinks", .kind = Key::Kind::flag, .fallback = "false"},
    Key{.name = "layers", .kind = Key::Kind::sections, .fallback = "[]", .keys = layer_keys}};

/// Venzal et al. (2020), sections 5.2.2 and 5.3.2.
double layer_compliance(const Fields& layer, TestKind kind) {
  const double poisson = layer["poisson"].number();
  if (poisson > 0.5) layer["poisson"].expected("a number from 0 to 0.5");
  const double young = layer["young"].number();
  const double modulus = kind == TestKind::tension ? young : young / (2 * (1 + poisson));
  return layer["thickness"].number() / modulus;
}

}  // namespace

std::span<const Key> specimen_keys() { return keys_of_specimen; }

Specimen read_specimen(const Fields& fields, TestKind kind) {
  Specimen specimen;
  if (kind == TestKind::shear) {
    specimen.joints = static_cast<double>(fields["joints"].integer());
    specimen.shrinks = fields["area_shrinks"].flag();
  }
  if (fields.has("length") || specimen.shrinks) specimen.length = fields["length"].number();
  if (fields.has("width")) specimen.width = fields["width"].number();
  for (const Value& layer : fields["layers"].items())
    specimen.compliance += layer_compliance(layer.fields(), kind);
  return specimen;
}

}  // namespace quoin
