#include "tools/results/fingerprint.h"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>

#include "scenes/files/text.h"
#include "tools/results/export/stored_run.h"
#include "tools/results/storage/checkpoint_file.h"

namespace quoin {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// The line around a place in some text, or in a long line the words around it.
std::string excerpt(const Bytes& bytes, std::size_t place) {
  constexpr std::size_t reach = 40;
  const auto is_inside_character = [&](std::size_t i) { return (bytes[i] & 0xC0) == 0x80; };
  std::size_t first = place;
  while (first > 0 && bytes[first - 1] != '\n' &&
         (place - first < reach || is_inside_character(first))) {
    --first;
  }
  std::size_t end = place;
  while (end < bytes.size() && bytes[end] != '\n' &&
         (end - place < reach || is_inside_character(end))) {
    ++end;
  }
  while (first < end && bytes[first] == ' ') ++first;
  return {bytes.data() + first, bytes.data() + end};
}

}  // namespace

Fingerprint::Fingerprint(const Scene& scene)
    : text(scene.text.begin(), scene.text.end()),
      is_automatic(scene.solver.type == SolverSettings::Type::automatic),
      tolerance(scene.solver.tolerance.value_or(0)) {
  for (const std::filesystem::path& input : scene.inputs) {
    const std::string bytes = read_bytes(input);
    input_checksums.push_back(libdeflate_crc32(0, bytes.data(), bytes.size()));
  }
}

Fingerprint Fingerprint::of_results(const std::filesystem::path& folder) {
  Fingerprint stored;
  StoredRun::read(folder, [&](const StoredRun& run) {
    const std::string scene = run.text("scene/text");
    stored.text.assign(scene.begin(), scene.end());
    stored.is_automatic = !run.has("scene/solver") || run.text("scene/solver") == "auto";
    if (run.has("scene/tolerance")) stored.tolerance = run.number("scene/tolerance");
    if (run.has("scene/input_checksums")) {
      stored.input_checksums = run.whole<std::int64_t>("scene/input_checksums");
    }
  });
  return stored;
}

void Fingerprint::carry(Checkpoint& checkpoint) {
  checkpoint.list("scene/text", text);
  checkpoint.list("scene/input_checksums", input_checksums);
  checkpoint.value("scene/is_automatic", is_automatic);
  checkpoint.value("scene/tolerance", tolerance);
}

void Fingerprint::require_same(const Scene& scene, const Fingerprint& now,
                               const std::filesystem::path& folder) const {
  if (text != now.text) {
    const std::size_t place = std::ranges::mismatch(text, now.text).in1 - text.begin();
    refuse_to_resume(folder, fmt::format("the scene or a --set has changed since this run began: "
                                         "`{}` is now `{}`",
                                         excerpt(text, place), excerpt(now.text, place)));
  }
  for (std::size_t i = 0; i < now.input_checksums.size(); ++i) {
    if (i < input_checksums.size() && input_checksums[i] == now.input_checksums[i]) continue;
    refuse_to_resume(folder, scene.inputs[i].string() + " has changed since this run began");
  }
  if (is_automatic != now.is_automatic) {
    refuse_to_resume(folder, fmt::format("this run began with --solver {}, which has changed",
                                         is_automatic ? "auto" : "gauss_seidel"));
  }
  if (tolerance != now.tolerance) {
    refuse_to_resume(folder, fmt::format("this run began with --tolerance {}, which has changed",
                                         tolerance > 0 ? fmt::format("{}", tolerance) : "unset"));
  }
}

}  // namespace quoin
