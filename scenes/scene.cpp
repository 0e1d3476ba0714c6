#include "scenes/scene.h"

#include <algorithm>

#include "scenes/files/text.h"
#include "scenes/scene_keys.h"
#include "scenes/schema/document.h"
#include "scenes/sections/axes.h"
#include "scenes/sections/bodies.h"
#include "scenes/sections/contact_rules.h"
#include "scenes/sections/layout.h"
#include "scenes/sections/plots.h"
#include "scenes/sections/probes.h"
#include "scenes/sections/stages.h"

namespace quoin {
namespace {

/// The rest of a file cannot be judged in another format, or if it is no scene.
void require_scene(const Value& root) {
  if (const auto format = root.find(format_key)) format->text();
  if (root.find(dimension_key) || root.find({.name = "bodies"})) return;
  if (root.find({.name = "tests"}))
    root.fail("expected a scene, found a calibration file; give it to `quoin calibrate`");
  if (root.find({.name = "law"}))
    root.fail("expected a scene, found a law file; give it to `quoin law`");
}

/// Where the dimension itself is a mistake, a thickness tells it, so that the rest can be judged.
int read_dimension(const Value& root) {
  const auto dimension = root.find(dimension_key);
  if (dimension && dimension->is("2")) return 2;
  if (dimension && dimension->is("3")) return 3;
  const auto has_thickness = [](const Value& value) {
    return value.find({.name = "thickness"}).has_value();
  };
  const auto bodies = root.find({.name = "bodies"});
  const bool listed = bodies && bodies->is_list();
  return has_thickness(root) || (listed && std::ranges::any_of(bodies->items(), has_thickness)) ? 2
                                                                                                : 3;
}

OutputSettings read_output(const Fields& output) {
  return {.contacts = output["contacts"].integer(), .frames = output["frames"].integer()};
}

SolverSettings read_solver(const Fields& solver) {
  SolverSettings settings;
  if (solver.has("tolerance")) {
    settings.tolerance = solver["tolerance"].number();
    if (*settings.tolerance >= 1)
      solver["tolerance"].expected(expectation(solver["tolerance"].key()));
  }
  if (solver.has("max_iterations")) settings.max_iterations = solver["max_iterations"].integer();
  settings.type = solver_type(solver["type"].text());
  return settings;
}

void read_sections(Scene& scene, const Fields& file, LayoutCheck layout) {
  Document& document = file.whole().document();
  document.attempt([&] {
    if (file.has("title")) scene.title = file["title"].text();
  });
  document.attempt([&] { scene.model.gravity = read_gravity(file["gravity"]); });
  document.attempt([&] { scene.output = read_output(file["output"].fields()); });
  document.attempt([&] { scene.solver = read_solver(file["solver"].fields()); });

  Assemblage assemblage = read_bodies(file);
  scene.model.rules = read_contact_rules(file, assemblage);
  scene.stages = read_stages(file["stages"], assemblage);
  scene.probes = read_probes(file["probes"], assemblage);
  scene.plots = read_plots(file, scene.probes);
  scene.model.bodies = std::move(assemblage.bodies);
  if (layout == LayoutCheck::on) check_layout(scene.model, assemblage, file["contacts"]);
}

}  // namespace

Scene load_scene(const std::filesystem::path& path, const std::vector<std::string>& overrides,
                 LayoutCheck layout) {
  return parse_scene(read_bytes(path, most_yaml_bytes), overrides, path, layout);
}

Scene parse_scene(std::string_view text, const std::vector<std::string>& overrides,
                  const std::filesystem::path& path, LayoutCheck layout) {
  Document document(text, path, overrides);
  Scene scene;
  document.attempt([&] {
    require_scene(document.root());
    scene.model.dimension = document.dimension = read_dimension(document.root());
    read_sections(scene, document.root().fields(scene_keys()), layout);
  });
  document.finish();
  scene.text = document.text();
  scene.inputs = std::move(document.inputs);
  scene.warnings = std::move(document.warnings);
  return scene;
}

SolverSettings::Type solver_type(std::string_view name) {
  if (name == "auto") return SolverSettings::Type::automatic;
  if (name == "gauss_seidel") return SolverSettings::Type::gauss_seidel;
  throw InputError("", 0, "--solver",
                   "expected auto or gauss_seidel, found '" + std::string(name) + "'");
}

double solver_tolerance(std::string_view text) {
  const std::optional<double> tolerance = parse_number(text);
  if (tolerance && *tolerance > 0 && *tolerance < 1) return *tolerance;
  throw InputError("", 0, "--tolerance",
                   "expected a number between 0 and 1, found '" + std::string(text) + "'");
}

}  // namespace quoin
