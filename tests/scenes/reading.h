#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "scenes/scene.h"

namespace quoin::reading {

inline doctest::Approx about(double expected) {
  return doctest::Approx(expected).scale(0).epsilon(1e-12);
}

/// What the InputError says, or nothing if there is none.
template <class Action>
std::string complaint(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

inline std::string complaint_about(const std::string& scene,
                                   const std::vector<std::string>& overrides = {}) {
  return complaint([&] { parse_scene(scene, overrides); });
}

inline void check_says(const std::string& message, const std::string& part) {
  CHECK_MESSAGE(message.find(part) != std::string::npos, "\"", message, "\" lacks \"", part, "\"");
}

/// Six lines, which end within the list of bodies.
inline const std::string plane_head =
    "format: 1\ndimension: 2\nthickness: 0.5\nmaterials: {stone: {density: 2000}}\n"
    "laws: {dry: {type: coulomb, friction: 0.6}}\nbodies:\n";

inline const std::string space_head =
    "format: 1\ndimension: 3\nmaterials: {stone: {density: 2000}}\nbodies:\n";

/// Nine lines: a fixed base, and on it pier_a of 1,000 kg and pier_b of 3,000 kg.
inline const std::string two_piers =
    plane_head +
    "  - {name: base, material: stone, box: {min: [-1, -1], max: [9, 0]}, fixed: all}\n"
    "  - {name: pier_a, material: stone, box: {min: [0, 0], max: [1, 1]}}\n"
    "  - {name: pier_b, material: stone, box: {min: [2, 0], max: [3, 3]}}\n";

/// A temporary folder, for scenes that name other files.
class Folder {
 public:
  Folder() {
    std::string name = std::filesystem::temp_directory_path() / "quoin-XXXXXX";
    REQUIRE(mkdtemp(name.data()) != nullptr);
    path_ = name;
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { std::filesystem::remove_all(path_); }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
  }

  Scene load(const std::string& scene) const { return load_scene(write("scene.yaml", scene)); }

 private:
  std::filesystem::path path_;
};

}  // namespace quoin::reading
