#include <fmt/core.h>

#include <set>

#include "scenes/files/text.h"
#include "scenes/inspection.h"
#include "scenes/law_file.h"
#include "scenes/scene.h"
#include "scenes/schema/node.h"
#include "tools/cli/commands.h"
#include "tools/cli/report_option.h"
#include "tools/results/history_size.h"
#include "tools/results/output_file.h"
#include "tools/results/report/reports.h"
#include "tools/results/wording.h"
#include "tools/studies/calibration/calibration_file.h"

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

std::string describe_meshes(const Model& model) {
  long meshed = 0;
  long elements = 0;
  for (const Body& body : model.bodies) {
    if (!body.solid) continue;
    ++meshed;
    elements += std::ssize(body.solid->elements);
  }
  if (meshed == 0) return {};
  return fmt::format("meshed bodies: {}\nelements: {}\nnodes: {}\n", meshed, elements,
                     model.mover_count() - std::ssize(model.bodies));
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

std::string title_line(const std::string& title) {
  return title.empty() ? "" : "title: " + title + '\n';
}

void check_scene(std::string_view bytes, const CheckOptions& options) {
  const Scene scene = parse_scene(bytes, options.overrides, options.scene, LayoutCheck::on);
  print_warnings(scene.warnings);
  const Contacts contacts(scene.model);

  std::string facts = fmt::format("dimension: {}\n", scene.model.dimension);
  facts += describe_bodies(scene.model) + describe_meshes(scene.model) + describe_joints(contacts);
  for (const Stage& stage : scene.stages) facts += describe_stage(stage);
  std::vector<std::string> findings = describe(inspect(scene.model, contacts), scene.model);
  for (std::string& line : size_warnings(scene, contacts)) findings.push_back(std::move(line));

  std::string text = title_line(scene.title) + facts;
  for (const std::string& finding : findings) text += "warning: " + finding + '\n';
  write_file({}, text);
  options.report.write(options.scene, [&](const std::filesystem::path& page) {
    findings.insert(findings.begin(), scene.warnings.begin(), scene.warnings.end());
    write_model_report(page, scene, contacts, {std::string(trimmed(facts))}, findings);
  });
}

/// Only driving the law shows whether it can follow its path.
void check_law_file(std::string_view bytes, const CheckOptions& options) {
  LawCurve curve = run_law_file(bytes, options.scene, options.overrides);
  if (curve.overload) curve.warnings.push_back(curve.overload->text());
  print_warnings(curve.warnings);
  write_file({}, fmt::format("{}law file: {}\n", title_line(curve.title),
                             counted(std::ssize(curve.states) - 1, "step", "steps")));
  options.report.write(options.scene,
                       [&](const std::filesystem::path& page) { write_law_report(page, curve); });
}

void check_calibration(const CheckOptions& options) {
  const Calibration calibration = load_calibration(options.scene, options.overrides);
  print_warnings(calibration.warnings);
  std::string text = fmt::format("{}calibration: {}\n", title_line(calibration.title),
                                 counted(std::ssize(calibration.candidates), "law", "laws"));
  for (const LabTest& test : calibration.tests) {
    const double peak = std::ranges::max(test.envelope, {}, &Reading::stress).stress;
    text += fmt::format("test {}: {} rows, to {:.7g} m, with a peak of {:.7g} Pa\n", test.name,
                        test.readings.size(), test.envelope.back().jump, peak);
  }
  write_file({}, text);
  options.report.write(options.scene, [](const std::filesystem::path&) {
    throw InputError("", 0, "--report", "a calibration has no report until it is run");
  });
}

ExitStatus check_file(const CheckOptions& options) {
  const std::string bytes = read_bytes(options.scene, most_yaml_bytes);
  // Only a scene is ever long, and it is not worth parsing twice.
  constexpr std::size_t long_file = 1'000'000;
  const Node root = bytes.size() > long_file
                        ? Node{}
                        : parse_yaml(decode_text(bytes, options.scene), options.scene);
  const auto has = [&](const char* key) { return root.find(key) != nullptr; };
  if (has("bodies") || has("dimension") || !(has("tests") || has("law") || has("path"))) {
    check_scene(bytes, options);
  } else if (has("tests")) {
    check_calibration(options);
  } else {
    check_law_file(bytes, options);
  }
  return ExitStatus::done;
}

}  // namespace

Action declare_check(CLI::App& command) {
  const auto options = std::make_shared<CheckOptions>();
  CLI::Option* scene =
      command.add_option("SCENE", options->scene, "A scene, a law file or a calibration file")
          ->type_name("")
          ->required();
  add_set_option(command, options->overrides);
  options->report.declare(command, *scene, "the model");
  return [options] { return check_file(*options); };
}

}  // namespace quoin
