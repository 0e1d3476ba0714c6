#pragma once

#include <vector>

#include "scenes/scene.h"
#include "solvers/checkpoint/checkpoint.h"
#include "solvers/outcome.h"
#include "tools/results/page/page.h"
#include "tools/results/report/frame_maker.h"

namespace quoin {

/// The structure through time, for a page. It keeps as many evenly spaced steps as the page has
/// room for, the first and the last among them.
class Film {
 public:
  /// The scene must outlive this.
  Film(const Scene& scene, const State& start);

  /// Offers the next step, which may be passed over.
  void add(const State& state, int stage);

  /// Keeps the last step.
  void end(const State& state, int stage);

  void carry(Checkpoint& checkpoint);

  /// Adds the picture to a page, with marks on the joints that ended the run.
  void show(html::Page& page, std::span<const JointFinding> findings);

 private:
  void keep(Frame frame);
  void drop_every_other_frame();

  const Scene& scene_;
  FrameMaker maker_;
  std::vector<Frame> frames_;
  std::size_t values_ = 0;  ///< in all frames
  std::size_t most_values_ = 0;
  long stride_ = 1;
  bool ended_ = false;
};

}  // namespace quoin
