#include "scenes/sections/motions.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/curves.h"

namespace quoin {
namespace {

constexpr std::string_view motion_form = "a value, a list of turning points, {file}, or free";

constexpr std::array keys_of_motion{
    Key{.name = "body",
        .kind = Key::Kind::text,
        .meaning = "Each block that it selects follows the motion.",
        .form = pattern_form},
    history_key("x", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("y", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("z", "m", "A displacement from where the stage starts, in m.", motion_form),
    history_key("rx", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
    history_key("ry", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
    history_key("rz", "rad", "A rotation about the block's centre of mass, in rad.", motion_form),
};

}  // namespace

std::span<const Key> motion_keys() { return keys_of_motion; }

std::vector<Motion> MotionReader::read(const Value& motions, double duration) {
  for (auto& [target, curve] : driven_) curve = Curve::constant(0);
  std::set<std::pair<std::string, int>> named;
  for_each_item(motions, [&](const Fields& motion) {
    const std::vector<int> blocks = assemblage_.select(motion["body"]);
    const std::vector<DofValue> values = dof_values(motion);
    if (values.empty()) motion.missing(dof_names, "expected a motion such as `x: 3 mm`");
    for (const auto& [dof, value] : values) {
      if (!named.emplace(motion["body"].text(), dof).second) {
        value.fail(
            "this stage already gives that motion; for one after another, list the turning points");
      }
      if (value.is("free")) {
        release(blocks, dof, value);
      } else {
        drive(blocks, dof, value, duration);
      }
    }
  });
  std::vector<Motion> acting;
  for (const auto& [target, curve] : driven_)
    acting.push_back({target.first, target.second, curve});
  return acting;
}

void MotionReader::drive(std::span<const int> blocks, int dof, const Value& value,
                         double duration) {
  Curve curve = read_history(value, duration);
  start_from(curve, 0);
  if (curve.knots.front().value != 0) {
    value.fail(fmt::format(
        "a motion counts from where the stage starts, so expected 0 at time 0, found {:g} {}",
        curve.knots.front().value, value.key().unit));
  }
  const bool moves =
      std::ranges::any_of(curve.knots, [](const Curve::Knot& knot) { return knot.value != 0; });
  if (moves && dof >= 3 && blocks.size() > 1)
    value.warn("turns each block about its own centre, not all of them as one");
  for (const int block : blocks) driven_[{block, dof}] = curve;
}

void MotionReader::release(std::span<const int> blocks, int dof, const Value& value) {
  for (const int block : blocks) driven_.erase({block, dof});
  if (std::ranges::all_of(blocks,
                          [&](int block) { return assemblage_.bodies[block].fixed[dof]; })) {
    value.warn(
        "the body stays `fixed` there; to let go of it later, hold it with a motion of 0 instead");
  }
}

}  // namespace quoin
