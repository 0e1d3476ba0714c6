#include "tools/studies/sweep/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>

#include "scenes/files/accents.h"
#include "scenes/files/text.h"
#include "scenes/schema/node.h"
#include "scenes/schema/parameters.h"
#include "scenes/schema/spelling.h"

namespace quoin {
namespace {

/// FNV-1a, which unlike std::hash is the same on every machine.
std::string digest(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return fmt::format("{:016x}", hash);
}

void visit_nodes(const Node& node, const std::function<void(const Node&)>& visit) {
  visit(node);
  for (const Node& child : node.children) visit_nodes(child, visit);
}

/// A scene's text, from which each case follows without building its bodies.
class SceneTemplate {
 public:
  explicit SceneTemplate(const std::filesystem::path& path)
      : path_(path), root_(parse_yaml(read_text(path, most_yaml_bytes), path.string())) {}

  std::vector<std::string> parameters() const {
    std::vector<std::string> names;
    if (const Node* section = root_.find("parameters")) {
      for (const Node& parameter : section->children) names.push_back(parameter.key);
    }
    if (!names.empty()) return names;
    throw InputError(path_.string(), 0, "", "expected `parameters`, which are what a sweep varies");
  }

  Node filled_in(const std::vector<std::string>& overrides) const {
    Node root = root_;
    for (const std::string& assignment : overrides)
      override_parameter(root, assignment, path_.string());
    fill_in_parameters(root, path_.string());
    std::erase_if(root.children, [](const Node& section) { return section.key == "parameters"; });
    return root;
  }

  /// Changes with the release, with any value in the scene, and with any file that it reads.
  std::string fingerprint(const std::vector<std::string>& overrides) {
    const Node root = filled_in(overrides);
    std::string all = QUOIN_VERSION + to_yaml(root);
    visit_nodes(root, [&](const Node& node) {
      if (node.key == "file") all += file_digest(node.text);
    });
    return digest(all);
  }

 private:
  const std::string& file_digest(const std::string& name) {
    const auto [entry, is_new] = file_digests_.try_emplace(name);
    if (!is_new) return entry->second;
    std::error_code ignored;
    std::filesystem::path file = path_on_disk(path_.parent_path(), name);
    if (!exists(file, ignored)) file = path_on_disk({}, name);
    if (is_regular_file(file, ignored)) entry->second = digest(read_bytes(file));
    return entry->second;
  }

  std::filesystem::path path_;
  Node root_;
  std::map<std::string, std::string> file_digests_;
};

Cases list_cases(const SweepRequest& request, const std::vector<std::string>& parameters) {
  if (request.variations.empty() && request.cases.empty()) {
    throw InputError(
        "", 0, "",
        "expected --vary NAME=A,B,C or --cases FILE, where NAME is " + alternatives(parameters));
  }
  Cases cases = request.cases.empty() ? Cases{} : read_cases(request.cases, parameters);
  for (const std::string& text : request.variations) {
    const Variation variation =
        parse_variation(text, std::filesystem::path(request.scene).parent_path());
    if (std::ranges::find(parameters, variation.name) == parameters.end()) {
      throw InputError(request.scene, 0, "--vary " + text,
                       fmt::format("unknown parameter '{}'; {}", variation.name,
                                   suggestion(variation.name, parameters)));
    }
    cases.multiply(variation);
  }
  std::set<std::string> given;
  for (const std::string& text : request.overrides)
    given.emplace(trimmed(text.substr(0, text.find('='))));
  for (const std::string& name : cases.names) {
    if (!given.insert(name).second)
      throw InputError("", 0, "", fmt::format("the parameter '{}' is given twice", name));
  }
  return cases;
}

std::string scale_parameter(const Node& scene, const std::vector<std::string>& names) {
  std::string scale;
  visit_nodes(scene, [&](const Node& node) {
    if (!scale.empty() || (node.key != "scale" && node.key != "amplitude")) return;
    for (const std::string& name : names) {
      if (node.origin == "--set " + name) scale = name;
    }
  });
  return scale;
}

Scene first_sound_scene(const std::string& path, const std::vector<PlannedRun>& runs) {
  for (const PlannedRun& run : runs) {
    try {
      return load_scene(path, run.overrides);
    } catch (const InputError&) {
      continue;
    }
  }
  return load_scene(path, runs.front().overrides);
}

}  // namespace

SweepPlan plan_sweep(const SweepRequest& request) {
  SceneTemplate scene(request.scene);
  SweepPlan plan{.cases = list_cases(request, scene.parameters())};
  for (const std::vector<std::string>& values : plan.cases.rows) {
    PlannedRun& run = plan.runs.emplace_back(PlannedRun{request.overrides});
    for (std::size_t i = 0; i < values.size(); ++i)
      run.overrides.push_back(plan.cases.names[i] + "=" + values[i]);
    run.folder = "runs/" + scene.fingerprint(run.overrides);
  }
  plan.scale = scale_parameter(scene.filled_in(plan.runs.front().overrides), plan.cases.names);
  plan.sample = first_sound_scene(request.scene, plan.runs);
  return plan;
}

}  // namespace quoin
