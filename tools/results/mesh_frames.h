#pragma once

#include "solvers/state.h"
#include "tools/results/series.h"

namespace quoin {

/// Writes the part of results.h5 that only a model with meshed bodies has in each frame.
class MeshFrames {
 public:
  /// The model must outlive this.
  MeshFrames(SeriesFile& file, const Model& model);

  void append(const State& state);

 private:
  const Model& model_;
  hsize_t nodes_;
  hsize_t elements_;
  Series<double> displacement_;
  Series<double> velocity_;
  Series<double> stress_;
  Series<double> strain_;
  Series<double> damage_;
  Series<double> plastic_strain_;
};

}  // namespace quoin
