#pragma once

#include <span>
#include <string>

#include "scenes/scene.h"
#include "solvers/outcome.h"
#include "tools/results/report/frame_maker.h"

namespace quoin {

/// What film.js reads: the blocks and joints as drawn, and the frames.
std::string structure_json(const Scene& scene, const FrameMaker& maker,
                           std::span<const Frame> frames, std::span<const JointFinding> findings);

/// What a frame adds to that, going by a few of them. It is 0 if those are too small to tell.
double likely_bytes_per_frame(std::span<const Frame> frames);

}  // namespace quoin
