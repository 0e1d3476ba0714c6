#include "scenes/sections/plots.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenes/files/text.h"
#include "scenes/schema/document.h"
#include "scenes/sections/measured.h"

namespace quoin {
namespace {

constexpr std::array keys_of_measured{
    Key{.name = "file",
        .kind = Key::Kind::text,
        .meaning = "A table with a column for each axis.",
        .form = "a path"},
    Key{.name = "label",
        .kind = Key::Kind::text,
        .meaning = "For the legend.",
        .when_absent = "the file's name"},
    Key{.name = "columns",
        .kind = Key::Kind::other,
        .meaning = "Those of `x` and `y`.",
        .when_absent = "known by their headings or units",
        .form = "two headings, or numbers from 1"},
    Key{.name = "units",
        .kind = Key::Kind::other,
        .meaning = "Of the two columns, where the file gives none.",
        .when_absent = "the file's",
        .form = "two units, as in [mm, kN]"},
    Key{.name = "per",
        .unit = "m^2",
        .range = Key::Range::positive,
        .meaning = "An area, which turns a measured force into the stress on an axis.",
        .when_absent = "none"},
};

constexpr std::array keys_of_plot{
    Key{.name = "x",
        .kind = Key::Kind::text,
        .meaning = "What goes across.",
        .fallback = "time",
        .form = "a probe's name, or time"},
    Key{.name = "y",
        .kind = Key::Kind::text,
        .meaning = "What goes up.",
        .form = "a probe's name, or time"},
    Key{.name = "measured",
        .kind = Key::Kind::sections,
        .meaning = "Curves to lay over the plot.",
        .fallback = "[]",
        .keys = keys_of_measured},
};

struct PlotAxis {
  std::string name;
  std::string unit;
};

PlotAxis read_plot_axis(const Value& axis, const Value& section, const std::vector<Probe>& probes) {
  std::vector<std::string> names = {"time"};
  for (const Value& entry : section.entries()) names.push_back(entry.name());
  const std::string& name = names[axis.index_in(names, "probe")];
  if (name == "time") return {name, "s"};
  const auto probe = std::ranges::find(probes, name, &Probe::name);
  if (probe == probes.end()) abandon_attempt();
  return {name, probe->unit};
}

MeasuredCurve read_overlay(const Fields& curve, const std::array<PlotAxis, 2>& axes) {
  const bool divides = curve.has("per");
  if (divides && axes[0].unit != "Pa" && axes[1].unit != "Pa") {
    curve["per"].fail("neither axis is a stress");
  }
  const std::array headings{lower_case(axes[0].name), lower_case(axes[1].name)};
  const std::array nouns{"measured " + axes[0].name, "measured " + axes[1].name};
  std::array<ColumnRole, 2> roles;
  for (std::size_t i = 0; i < 2; ++i) {
    roles[i] = {nouns[i], {axes[i].unit}, {headings[i]}};
    if (axes[i].unit == "Pa") roles[i].si_units.emplace_back("N");
  }
  std::array<MeasuredColumn, 2> columns = read_measured_curve(curve, roles);
  bool divided = false;
  for (std::size_t i = 0; i < 2; ++i) {
    if (columns[i].si_unit.empty()) {
      curve["file"].fail(fmt::format("the header gives no unit; add them, as in `units: [{}, {}]`",
                                     axes[0].unit, axes[1].unit));
    }
    if (columns[i].si_unit == axes[i].unit) continue;
    if (!divides) {
      curve["file"].fail(fmt::format("this is a force and '{}' is a stress; give the area as `per`",
                                     axes[i].name));
    }
    const double area = curve["per"].number();
    for (double& value : columns[i].values) value /= area;
    divided = true;
  }
  if (divides && !divided) curve["per"].fail("the file already holds a stress");
  return {curve.has("label") ? curve["label"].text() : curve["file"].file().stem().string(),
          std::move(columns[0].values), std::move(columns[1].values)};
}

}  // namespace

std::span<const Key> plot_keys() { return keys_of_plot; }

std::vector<Plot> read_plots(const Fields& file, const std::vector<Probe>& probes) {
  std::vector<Plot> plots;
  for_each_item(file["plots"], [&](const Fields& fields) {
    const std::array axes{read_plot_axis(fields["x"], file["probes"], probes),
                          read_plot_axis(fields["y"], file["probes"], probes)};
    Plot& plot = plots.emplace_back(Plot{axes[0].name, axes[1].name});
    for_each_item(fields["measured"],
                  [&](const Fields& curve) { plot.measured.push_back(read_overlay(curve, axes)); });
  });
  return plots;
}

}  // namespace quoin
