#include "tools/results/report/film.h"

#include <fmt/core.h>

#include <algorithm>

#include "tools/results/page/encoding.h"
#include "tools/results/report/structure_json.h"

namespace quoin {
namespace {

constexpr std::size_t most_frames = 2000;

/// A film of this many values costs a run next to nothing. A longer one is kept only to give the
/// frames that the scene's `output` asks for.
constexpr std::size_t cheap_film_values = 1'000'000;
constexpr std::size_t most_film_values = 6'000'000;

/// Of 10 MB, what the scripts and the plots leave.
constexpr std::size_t most_film_bytes = 7'000'000;

}  // namespace

Film::Film(const Scene& scene, const State& start) : scene_(scene), maker_(scene.model, start) {
  Frame first = maker_.frame(start, 0);
  long steps = 0;
  long wanted = 1;
  for (const Stage& stage : scene.stages) {
    steps += stage.step_count();
    wanted += std::min(scene.output.frames, stage.step_count());
  }
  const std::size_t size = std::max<std::size_t>(1, first.values.size());
  most_values_ = std::clamp(wanted * size, cheap_film_values, most_film_values);
  // Starting from the stride that a whole run needs saves making frames only to drop them. It is
  // kept short enough to leave a few frames of a run that ends early.
  const auto room = static_cast<long>(std::max<std::size_t>(2, most_values_ / size));
  stride_ = (steps + room - 2) / (room - 1);
  while (stride_ > 16) stride_ = (stride_ + 1) / 2;
  stride_ = std::max(stride_, 1L);
  keep(std::move(first));
}

void Film::add(const State& state, int stage) {
  if (state.step % stride_ != 0 || state.step == frames_.back().step) return;
  keep(maker_.frame(state, stage));
  if (values_ > most_values_ || frames_.size() > most_frames) drop_every_other_frame();
}

void Film::end(const State& state, int stage) {
  // A stage that fails at once leaves the step's number as it was, but perhaps not the forces.
  if (state.step == frames_.back().step) frames_.pop_back();
  keep(maker_.frame(state, stage));
  ended_ = true;
}

void Film::carry(Checkpoint& checkpoint) {
  checkpoint.value("report/film/stride", stride_);
  checkpoint.value("report/film/size", values_);
  checkpoint.count("report/film", frames_);
  checkpoint.column("report/film/step", frames_, &Frame::step);
  checkpoint.column("report/film/time", frames_, &Frame::time);
  checkpoint.column("report/film/stage", frames_, &Frame::stage);
  checkpoint.lists("report/film/later_pairs", frames_, &Frame::later_pairs);
  checkpoint.lists("report/film/values", frames_, &Frame::values);
}

void Film::keep(Frame frame) {
  values_ += frame.values.size();
  frames_.push_back(std::move(frame));
}

void Film::drop_every_other_frame() {
  stride_ *= 2;
  const long last = ended_ ? frames_.back().step : 0;
  std::erase_if(
      frames_, [&](const Frame& frame) { return frame.step % stride_ != 0 && frame.step != last; });
  values_ = 0;
  for (const Frame& frame : frames_) values_ += frame.values.size();
}

void Film::show(html::Page& page, std::span<const JointFinding> findings) {
  // Packing a long film only to find it too large would be a twentieth of its run.
  const double room = 1.2 * most_film_bytes / std::max(1.0, likely_bytes_per_frame(frames_));
  while (static_cast<double>(frames_.size()) > std::max(2.0, room)) drop_every_other_frame();
  std::string json = structure_json(scene_, maker_, frames_, findings);
  while (json.size() > most_film_bytes && frames_.size() > 2) {
    drop_every_other_frame();
    json = structure_json(scene_, maker_, frames_, findings);
  }
  if (scene_.model.dimension == 2) {
    page.widget("structure", json, {"view_2d.js"});
  } else {
    page.widget("structure", json, {"three.min.js", "OrbitControls.js", "view_3d.js"});
  }
  page.use({"chart.min.js", "plot.js", "history.js", "film.js", "colouring.js", "meshes.js",
            "joint_history.js", "structure.js"});
  if (std::ssize(frames_) > frames_.back().step) return;
  page.paragraph(fmt::format(
      "To keep this page small, the picture and the joints' histories are thinned to {} frames, "
      "{} steps apart. All that the run stored is in results.h5.",
      frames_.size(), std::min(stride_, frames_.back().step)));
}

}  // namespace quoin
