#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model.h"
#include "scenes/input_error.h"
#include "solvers/settings.h"
#include "solvers/stage.h"
#include "solvers/state.h"

namespace quoin {

/// One number to record at every step.
struct Probe {
  std::string name;
  std::string unit;  ///< SI: "m", "rad", "N", "N*m" or "Pa"
  std::function<double(const State&)> read;
};

struct OutputSettings {
  long contacts = 1;  ///< every N-th step's contact states are stored; 0 for none
  long frames = 50;   ///< pictures of the bodies per stage
};

/// A scene file, checked and ready to run.
struct Scene {
  std::string title;
  std::string text;  ///< the file in UTF-8, with the overrides written into its parameters
  std::vector<std::filesystem::path> inputs;  ///< the other files that it reads
  Model model;
  std::vector<Stage> stages;
  std::vector<Probe> probes;
  OutputSettings output;
  SolverSettings solver;
  std::vector<std::string> warnings;  ///< each as "file:line: key: message"
};

/// Each override is NAME=VALUE, as given to --set. Throws InputError.
Scene load_scene(const std::filesystem::path& path, const std::vector<std::string>& overrides = {});

/// The same from text. Messages name `path`, and other files are sought beside it.
Scene parse_scene(std::string_view text, const std::vector<std::string>& overrides = {},
                  const std::filesystem::path& path = "scene.yaml");

/// Reads `auto` or `gauss_seidel`, as given to --solver. Throws InputError.
SolverSettings::Type solver_type(std::string_view name);

}  // namespace quoin
