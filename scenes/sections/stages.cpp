#include "scenes/sections/stages.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/limits.h"
#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/curves.h"
#include "scenes/sections/loads.h"
#include "scenes/sections/motions.h"

namespace quoin {
namespace {

constexpr std::string_view ground_form = "a value, a list of turning points, {file}, or {sine}";

constexpr std::array keys_of_ground{
    history_key("x", "m/s^2", "The acceleration along x, in m/s^2.", ground_form),
    history_key("y", "m/s^2", "The acceleration along y, in m/s^2.", ground_form),
    history_key("z", "m/s^2", "The acceleration along z, in m/s^2.", ground_form),
};

void read_quasi_static_timing(Stage& stage, const Fields& fields) {
  for (const char* key : {"step", "theta", "ground"}) {
    if (fields.has(key))
      fields[key].fail("needs `type: dynamic`; a quasi-static stage takes `steps`");
  }
  if (fields.has("duration")) stage.duration = fields["duration"].number();
  stage.step = stage.duration / static_cast<double>(fields["steps"].integer());
}

void read_dynamic_timing(Stage& stage, const Fields& fields) {
  if (fields.has("steps"))
    fields["steps"].fail("a dynamic stage takes `duration` and `step` instead");
  stage.type = Stage::Type::dynamic;
  stage.duration = fields["duration"].number();
  stage.step = std::min(fields["step"].number(), stage.duration);
  if (stage.duration / stage.step > static_cast<double>(most_steps)) {
    fields["step"].fail(fmt::format("makes {:g} steps, and a scene may have {}",
                                    stage.duration / stage.step, most_steps));
  }
  stage.theta = fields["theta"].number();
  if (stage.theta < 0.5 || stage.theta > 1)
    fields["theta"].expected(expectation(fields["theta"].key()));
}

void read_ground(Stage& stage, const Fields& ground) {
  for (const DofValue& axis : dof_values(ground)) {
    ground.whole().document().attempt(
        [&] { stage.ground[axis.dof] = read_ground_history(axis.value, stage.duration); });
  }
}

std::string stage_name(const Fields& fields, std::span<const Stage> earlier) {
  std::string name =
      fields.has("name") ? fields["name"].text() : fmt::format("stage_{}", earlier.size() + 1);
  const Value place = fields.has("name") ? fields["name"] : fields.whole();
  if (name.empty()) place.expected("a name");
  if (std::ranges::count(earlier, name, &Stage::name) > 0)
    place.fail(fmt::format("an earlier stage is named '{}'", name));
  return name;
}

}  // namespace

std::span<const Key> stage_keys() {
  static const std::array keys{
      Key{.name = "name",
          .kind = Key::Kind::text,
          .meaning = "Unique. It labels the results.",
          .when_absent = "`stage_1` and so on"},
      Key{.name = "type",
          .kind = Key::Kind::choice,
          .meaning = "Inertia plays no part in a quasi-static stage.",
          .fallback = "quasi_static",
          .form = "quasi_static dynamic"},
      Key{.name = "steps",
          .kind = Key::Kind::integer,
          .range = Key::Range::positive,
          .meaning = "Quasi-static: how often results are recorded.",
          .when_absent = "required if quasi-static",
          .most = most_steps},
      Key{.name = "duration",
          .unit = "s",
          .range = Key::Range::positive,
          .meaning = "How far the stage advances the time.",
          .when_absent = "1 s; required if dynamic"},
      Key{.name = "step",
          .unit = "s",
          .range = Key::Range::positive,
          .meaning = "Dynamic: the time from one recorded step to the next.",
          .when_absent = "required if dynamic"},
      Key{.name = "theta",
          .meaning = "Dynamic: the weight of a step's end. Above 0.5 it damps the motion.",
          .fallback = "0.5",
          .form = "a number from 0.5 to 1"},
      Key{.name = "loads",
          .kind = Key::Kind::sections,
          .meaning = "Forces, moments and pressures. They stay on until they are named again.",
          .fallback = "[]",
          .keys = load_keys()},
      Key{.name = "motions",
          .kind = Key::Kind::sections,
          .meaning = "Imposed displacements and rotations. They hold until they are named again.",
          .fallback = "[]",
          .keys = motion_keys()},
      Key{.name = "gravity",
          .kind = Key::Kind::other,
          .unit = "m/s^2",
          .meaning = "Reached linearly at the stage's end.",
          .when_absent = "as it was",
          .form = gravity_form},
      Key{.name = "ground",
          .kind = Key::Kind::section,
          .meaning = "Dynamic: the supports' acceleration. Results are relative to the ground.",
          .when_absent = "still",
          .keys = keys_of_ground},
  };
  return keys;
}

std::vector<Stage> read_stages(const Value& list, const Assemblage& assemblage) {
  Document& document = list.document();
  LoadReader loads(assemblage);
  MotionReader motions(assemblage);
  std::vector<Stage> stages;
  long steps = 0;
  for_each_item(list, [&](const Fields& fields) {
    Stage stage;
    document.attempt([&] { stage.name = stage_name(fields, stages); });
    document.attempt([&] {
      (fields["type"].text() == "dynamic" ? read_dynamic_timing : read_quasi_static_timing)(stage,
                                                                                            fields);
      steps += stage.step_count();
    });
    document.attempt([&] {
      if (fields.has("gravity")) stage.gravity = read_gravity(fields["gravity"]);
    });
    document.attempt([&] {
      if (fields.has("ground")) read_ground(stage, fields["ground"].fields());
    });
    stage.loads = loads.read(fields["loads"], stage.duration);
    stage.motions = motions.read(fields["motions"], stage.duration);
    // Each block's load and motion is copied into every later stage.
    reserve_block_values(fields.whole(), stage.loads.size() + stage.motions.size(), 8);
    stages.push_back(std::move(stage));
  });
  document.attempt([&] {
    if (steps > most_steps)
      list.fail(fmt::format("expected at most {} steps in all, found {}", most_steps, steps));
  });
  if (stages.empty()) list.warn("there are no stages, so a run records only the start");
  return stages;
}

}  // namespace quoin
