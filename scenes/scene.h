#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model.h"
#include "scenes/input_error.h"
#include "solvers/settings.h"
#include "solvers/stage.h"
#include "solvers/state.h"

namespace quoin {

/// The force on some bodies from others, or from their supports if `from` holds none.
struct ProbedForce {
  std::vector<bool> on;  ///< for each body
  std::vector<bool> from;
  Vector3 weight;  ///< the probe reads its product with the force
};

/// One number to record at every step.
struct Probe {
  std::string name;
  std::string unit;  ///< SI: "m", "rad", "N", "N*m" or "Pa"
  std::function<double(const State&)> read;
  std::optional<ProbedForce> force;
};

/// In the SI units of its plot's axes.
struct MeasuredCurve {
  std::string label;
  std::vector<double> x;
  std::vector<double> y;
  bool is_another_run = false;
};

/// A plot that the report opens on. Each axis is a probe's name, or "time".
struct Plot {
  std::string x;
  std::string y;
  std::vector<MeasuredCurve> measured;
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
  std::vector<Plot> plots;
  OutputSettings output;
  SolverSettings solver;
  std::vector<std::string> warnings;  ///< each as "file:line: key: message"
};

/// Whether blocks that lie inside each other, or touch with no contact rule, count as mistakes in
/// the file. They do for a scene that is to run.
enum class LayoutCheck { off, on };

/// Each override is NAME=VALUE, as given to --set. Throws InputError.
Scene load_scene(const std::filesystem::path& path, const std::vector<std::string>& overrides = {},
                 LayoutCheck layout = LayoutCheck::off);

/// The same from text. Messages name `path`, and other files are sought beside it.
Scene parse_scene(std::string_view text, const std::vector<std::string>& overrides = {},
                  const std::filesystem::path& path = "scene.yaml",
                  LayoutCheck layout = LayoutCheck::off);

/// Reads `auto` or `gauss_seidel`, as given to --solver. Throws InputError.
SolverSettings::Type solver_type(std::string_view name);

/// Reads a number between 0 and 1, as given to --tolerance. Throws InputError.
double solver_tolerance(std::string_view text);

}  // namespace quoin
