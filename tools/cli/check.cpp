#include <fmt/core.h>

#include <set>

#include "scenes/files/text.h"
#include "scenes/inspection.h"
#include "scenes/scene.h"
#include "tools/cli/commands.h"
#include "tools/cli/report_option.h"
#include "tools/results/history_size.h"
#include "tools/results/output_file.h"
#include "tools/results/report/reports.h"
#include "tools/results/wording.h"

namespace quoin {
namespace {

struct CheckOptions {
  std::string scene;
  std::vector<std::string> overrides;
  ReportOption report;
};

std::string describe_bodies(const Model& model) {
  long fixed = 0;
  double mass = 0;
  double free_mass = 0;
  for (int body = 0; body < std::ssize(model.bodies); ++body) {
    mass += model.bodies[body].mass();
    if (model.is_fixed(body)) {
      ++fixed;
    } else {
      free_mass += model.bodies[body].mass();
    }
  }
  return fmt::format("bodies: {} ({} fixed)\nmass: {:.7g} kg ({:.7g} kg free to move)\n",
                     model.bodies.size(), fixed, mass, free_mass);
}

std::string describe_joints(const Contacts& contacts) {
  std::set<std::pair<int, int>> pairs;
  long joints = 0;
  long points = 0;
  double area = 0;
  for (const Joint& joint : contacts.joints()) {
    if (!joint.started_closed()) continue;
    pairs.emplace(joint.a, joint.b);
    ++joints;
    points += std::ssize(joint.points);
    for (const ContactPoint& point : joint.points) area += point.area;
  }
  return fmt::format(
      "joints: {} (between {} of bodies)\njoint area: {:.7g} m^2\ncontact points: {}\n", joints,
      counted(std::ssize(pairs), "pair", "pairs"), area, points);
}

std::string describe_stage(const Stage& stage) {
  const std::string steps = counted(stage.step_count(), "step", "steps");
  if (stage.type == Stage::Type::quasi_static) {
    return fmt::format("stage {}: quasi-static, {}\n", stage.name, steps);
  }
  return fmt::format("stage {}: dynamic, {} over {:g} s\n", stage.name, steps, stage.duration);
}

ExitStatus check_scene(const CheckOptions& options) {
  const Scene scene = load_scene(options.scene, options.overrides);
  print_warnings(scene.warnings);
  const Contacts contacts(scene.model);

  std::string facts = fmt::format("dimension: {}\n", scene.model.dimension);
  facts += describe_bodies(scene.model) + describe_joints(contacts);
  for (const Stage& stage : scene.stages) facts += describe_stage(stage);
  std::vector<std::string> findings = describe(inspect(scene.model, contacts), scene.model);
  for (std::string& line : size_warnings(scene, contacts)) findings.push_back(std::move(line));

  std::string text = (scene.title.empty() ? "" : "title: " + scene.title + '\n') + facts;
  for (const std::string& finding : findings) text += "warning: " + finding + '\n';
  write_file({}, text);
  options.report.write(options.scene, [&](const std::filesystem::path& page) {
    findings.insert(findings.begin(), scene.warnings.begin(), scene.warnings.end());
    write_model_report(page, scene, contacts, {std::string(trimmed(facts))}, findings);
  });
  return ExitStatus::done;
}

}  // namespace

Action declare_check(CLI::App& command) {
  const auto options = std::make_shared<CheckOptions>();
  CLI::Option* scene =
      command.add_option("SCENE", options->scene, "A scene file")->type_name("")->required();
  add_set_option(command, options->overrides);
  options->report.declare(command, *scene, "the model");
  return [options] { return check_scene(*options); };
}

}  // namespace quoin
