#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "solvers/fclib/block_rows.h"

namespace quoin {

class SingularMass : public std::runtime_error {
 public:
  SingularMass()
      : std::runtime_error("the matrix M is singular; expected a positive definite one") {}
};

/// u = W r + q, with three components to a contact whatever the dimension.
///
/// A global problem keeps W as two factors, Hᵀ and M⁻¹H. Where a block has twenty contacts, they
/// have a fifth of its entries.
struct LocalForm {
  /// Throws SingularMass.
  explicit LocalForm(const FrictionProblem& problem);

  int contact_count() const { return static_cast<int>(q.size()); }

  /// What the reactions cause: M⁻¹H r, or in a local problem r itself.
  void find_effects(std::span<const Vector3> reactions, std::vector<Vector3>& effects) const;

  Vector3 velocity(int contact, std::span<const Vector3> effects) const {
    return q[contact] + gather.row_times(contact, effects);
  }

  /// A contact's block on the diagonal of W.
  Matrix3 mobility(int contact) const;

  /// ‖r − P(r − û)‖ / ‖q‖, where û = u + μ ‖u_t‖ along the normal and P projects on the cone.
  double error(std::span<const Vector3> reactions, std::span<const Vector3> effects) const;

  int dimension;
  bool is_global;
  std::vector<double> friction;
  std::vector<Vector3> q;
  double q_norm = 0;
  BlockRows gather;   ///< W, or Hᵀ
  BlockRows scatter;  ///< (M⁻¹H)ᵀ, in the columns where Hᵀ has entries
  BlockRows mass;     ///< without the parts that no contact touches
};

}  // namespace quoin
