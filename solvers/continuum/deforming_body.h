#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/body.h"
#include "solvers/continuum/node_pattern.h"

namespace quoin {

/// What one step does to the joints or to the elements, in J.
struct StepEnergy {
  double work = 0;  ///< of the step's forces on the change of the jumps and the strains
  double elastic_before = 0;
  double elastic = 0;
  double fracture = 0;
  double friction = 0;

  /// What the laws account for. Any more work than this was lost in an impact, or is an error.
  double absorbed() const { return elastic - elastic_before + fracture + friction; }
};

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
        shielded_(body.solid->elements.size()),
        overloads_(shielded_.size()) {}
  DeformingBody(const DeformingBody&) = delete;
  DeformingBody& operator=(const DeformingBody&) = delete;
  virtual ~DeformingBody() = default;

  /// Begins a step. The state must stay as it is until the step is finished.
  virtual void start(const SolidState& state) = 0;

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

  /// A shielded element takes no more damage. That serves only to make a guess; see localise().
  void shield(int element, bool shielded) { shielded_[element] = shielded; }

  /// The share of its stiffness that each shielded element would have lost at those motions.
  std::span<const double> overloads() const { return overloads_; }

  /// Works out the state that the motions lead to, and adds the step's energy.
  virtual void finish(std::span<const Vector6> motions, StepEnergy& energy) = 0;

  /// Hands that state over.
  virtual void apply(SolidState& state) = 0;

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
  std::vector<bool> shielded_;
  std::vector<double> overloads_;
};

}  // namespace quoin
