#include "scenes/scene_keys.h"

#include <fmt/core.h>

#include <array>

#include "scenes/law_reader.h"
#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/bodies.h"
#include "scenes/sections/contact_rules.h"
#include "scenes/sections/curves.h"
#include "scenes/sections/materials.h"
#include "scenes/sections/plots.h"
#include "scenes/sections/probes.h"
#include "scenes/sections/stages.h"

namespace quoin {
namespace {

constexpr long largest_count = 1'000'000'000;

constexpr std::array keys_of_output{
    Key{.name = "contacts",
        .kind = Key::Kind::integer,
        .range = Key::Range::not_negative,
        .meaning = "Stores the contact states of every N-th step; 0 for none.",
        .fallback = "1",
        .most = largest_count},
    Key{.name = "frames",
        .kind = Key::Kind::integer,
        .range = Key::Range::not_negative,
        .meaning = "Pictures of the bodies per stage.",
        .fallback = "50",
        .most = largest_count},
};

constexpr std::array keys_of_solver{
    Key{.name = "type",
        .kind = Key::Kind::choice,
        .meaning = "`gauss_seidel` is the plain loop; `auto` adds whatever speeds it up.",
        .fallback = "auto",
        .form = "auto gauss_seidel"},
    Key{.name = "tolerance",
        .range = Key::Range::positive,
        .meaning = "On the residual of the contact laws, relative to the forces in play.",
        .when_absent = "suits the stage",
        .form = "a number above 0 and below 1"},
    Key{.name = "max_iterations",
        .kind = Key::Kind::integer,
        .range = Key::Range::positive,
        .meaning = "For one attempt at a step.",
        .when_absent = "suits the solver",
        .most = largest_count},
};

/// The table of `keys`, and one for each mapping within them. Signals have a section of their own.
std::string reference_tables(std::span<const Key> keys, const std::string& path,
                             std::size_t level) {
  std::string text = "\n" + reference_table(keys);
  for (const Key& key : keys) {
    if (key.keys.empty() || key.keys.data() == signal_keys.data()) continue;
    const std::string name = path + std::string(key.name);
    text += fmt::format("\n{} `{}`\n", std::string(level, '#'), name);
    text += reference_tables(key.keys, name + ".", level + 1);
  }
  return text;
}

}  // namespace

std::span<const Key> scene_keys() {
  static const std::array keys{
      format_key,
      Key{.name = "title",
          .kind = Key::Kind::text,
          .meaning = "Labels the results.",
          .when_absent = "none"},
      dimension_key,
      Key{.name = "thickness",
          .unit = "m",
          .range = Key::Range::positive,
          .meaning = "2D only: the bodies' size across the plane.",
          .when_absent = "each body's own"},
      Key{.name = "gravity",
          .kind = Key::Kind::other,
          .unit = "m/s^2",
          .meaning = "It acts from the start.",
          .fallback = "9.81",
          .form = gravity_form},
      parameters_key,
      Key{.name = "materials",
          .kind = Key::Kind::named,
          .meaning = "What bodies are made of.",
          .keys = material_keys()},
      Key{.name = "laws",
          .kind = Key::Kind::other,
          .meaning = "How joints behave. Each has a `type` and [that type's keys](#law-types), or "
                     "is `{file: PATH}`: the law in a law file.",
          .fallback = "{}",
          .form = "a mapping of names to laws"},
      Key{.name = "bodies",
          .kind = Key::Kind::sections,
          .meaning = "Each has one shape, of one block or many.",
          .keys = body_keys()},
      Key{.name = "contacts",
          .kind = Key::Kind::sections,
          .meaning = "Which law holds between which bodies. A later rule overrides an earlier one.",
          .fallback = "[]",
          .keys = contact_rule_keys()},
      Key{.name = "stages",
          .kind = Key::Kind::sections,
          .meaning = "What happens, in order.",
          .fallback = "[]",
          .keys = stage_keys()},
      Key{.name = "probes",
          .kind = Key::Kind::named,
          .meaning = "What to record at every step.",
          .fallback = "{}",
          .keys = probe_keys()},
      Key{.name = "plots",
          .kind = Key::Kind::sections,
          .meaning = "What the report opens on. With none, it chooses among the probes.",
          .fallback = "[]",
          .keys = plot_keys()},
      Key{.name = "output",
          .kind = Key::Kind::section,
          .meaning = "What else to store.",
          .fallback = "{}",
          .keys = keys_of_output},
      Key{.name = "solver",
          .kind = Key::Kind::section,
          .meaning = "Seldom needed.",
          .fallback = "{}",
          .keys = keys_of_solver},
  };
  return keys;
}

std::string scene_reference() {
  std::string page =
      "# Scene reference\n\n"
      "Every key of a scene file. [The guide](reference/scenes.md) shows how they fit together. A "
      "quantity "
      "may\n"
      "carry any unit of the dimension given here, and a bare number is SI.\n\n"
      "This page is generated from the tables that check a scene. After changing one, run\n"
      "`QUOIN_UPDATE_DOCS=1 build/tests/test_scenes -tc='*reference page*'`.\n\n"
      "## The file\n";
  page += reference_tables(scene_keys(), "", 2);
  page += "\n## Signals\n\nThe keys of `{file}` and `{sine}`, in a load, a motion or the ground.\n";
  page += reference_tables(signal_keys, "", 3);
  page += "\n## Law types\n";
  for (const LawType& type : law_types()) {
    page += fmt::format("\n### `{}`\n\n{}\n", type.name, type.summary);
    page += reference_tables(law_keys(type), fmt::format("{}.", type.name), 4);
  }
  return page;
}

}  // namespace quoin
