#pragma once

#include <span>

#include "contact_laws/primitive.h"

namespace quoin {

/// What a contact point remembers. The point owns the numbers and its law gives them meaning.
using History = std::span<double>;
using ConstHistory = std::span<const double>;

/// Whether a point is part of a joint as built, or comes from a later contact and has no cohesion.
enum class Bond { intact, none };

/// A joint law: a small history, and a function from the jump to the primitives that the solvers
/// work on. A law is immutable, so points and threads share it.
class Law {
 public:
  Law() = default;
  Law(const Law&) = delete;
  Law& operator=(const Law&) = delete;
  virtual ~Law() = default;

  virtual int history_size() const = 0;

  /// How many primitives share the jump of one point and add their tractions.
  virtual int primitive_count() const { return 1; }

  /// Fills in the history of a new point, which arrives as zeros.
  virtual void start(History history, Bond bond) const = 0;

  /// Writes the primitives that hold at the end of a step from `history` to `jump`, with the damage
  /// that this jump causes. Solvers call it with many trial jumps and differentiate it, so it
  /// should be cheap and, where the law allows, continuous.
  virtual void secants(ConstHistory history, const Jump& jump,
                       std::span<Primitive> primitives) const = 0;

  /// False if secants() ignores the jump, which spares the solvers from calling it again.
  virtual bool depends_on_jump() const { return true; }

  /// Advances the history over a converged step, given the secants at `to` and their tractions.
  ///
  /// Returns the energy per area spent on fracture and crushing along the straight path `from` to
  /// `to`: the work done on the point, less the change in stored_energy() and the sliders' plastic
  /// work. The stepper checks its step length against this, so it must hold for a long step too.
  virtual double commit(History history, const Jump& from, const Jump& to,
                        std::span<const Primitive> primitives,
                        std::span<const Traction> tractions) const = 0;

  /// From 0 for an intact bond to 1 for a broken one.
  virtual double damage(ConstHistory history) const = 0;

  /// Whether the point still belongs to the material. Once it does not, detection may move it.
  virtual bool bonded(ConstHistory history) const = 0;

  /// Newton's coefficient for impacts on a joint that is rigid in compression.
  virtual double restitution() const { return 0; }
};

}  // namespace quoin
