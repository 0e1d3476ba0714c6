#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/body.h"
#include "solvers/continuum/element_trials.h"
#include "solvers/continuum/node_pattern.h"

namespace quoin {

/// How the movers enter a dynamic step.
struct Flight {
  double theta;
  double step;
  std::span<const Pose> poses;
  std::span<const Vector6> velocities;
  std::span<const Vector6> start_velocities;  ///< with the driven ones as this step imposes them
  double moving_mass;                         ///< of the whole model
};

/// Whether a material follows its law, or answers elastically from where the step starts.
enum class Yielding { allowed, held };

/// A meshed body during one step: the forces with which its nodes resist their motions.
///
/// Each element's axes are fixed when the step is linearised, as the joints' are. Within them the
/// material is followed in full. Lists of movers are the whole model's.
class DeformingBody {
 public:
  static std::unique_ptr<DeformingBody> make(const Body& body, int index);

  DeformingBody(const Body& body, int index)
      : body_(body),
        index_(index),
        pattern_(body.solid->mesh),
        forces_(body.node_count()),
        elements_(*body.solid) {}
  DeformingBody(const DeformingBody&) = delete;
  DeformingBody& operator=(const DeformingBody&) = delete;
  virtual ~DeformingBody() = default;

  /// A step begins with elements().start(), and ends with elements().apply().
  ElementTrials& elements() { return elements_; }

  virtual void linearise(std::span<const Pose> poses, Yielding yielding) = 0;

  /// The forces of a dynamic step include the nodes' inertia.
  virtual void linearise(const Flight& flight) = 0;

  /// Brings forces() into agreement with the motions.
  virtual void refresh(std::span<const Vector6> motions) = 0;

  /// One node's part of those motions.
  virtual Vector6 motion(int node) const = 0;

  /// The slope of the forces at those motions: a column-major block for each entry of the pattern.
  virtual std::span<const double> slope(Yielding yielding) = 0;

  /// Whether the body softens as a whole if it goes on along those motions.
  virtual bool is_past_peak() = 0;

  /// Works out the state that the motions lead to, and adds the step's energy.
  virtual void finish(std::span<const Vector6> motions, StepEnergy& energy) = 0;

  const Body& body() const { return body_; }
  int index() const { return index_; }
  int first_node() const { return body_.first_node; }
  int node_count() const { return static_cast<int>(forces_.size()); }
  const NodePattern& pattern() const { return pattern_; }
  std::span<const Vector3> forces() const { return forces_; }

 protected:
  const Body& body_;
  int index_;
  NodePattern pattern_;
  std::vector<Vector3> forces_;
  ElementTrials elements_;
};

}  // namespace quoin
