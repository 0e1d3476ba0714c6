#include "core/materials/mazars.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace quoin {
namespace {

/// A broken point keeps a trace of stiffness, so that its nodes stay determined.
constexpr double most_damage = 1 - 1e-8;

/// The damage against the equivalent strain, at one mix of tension and compression and in one
/// element. The equations' numbers are those of Abbas et al. (2023).
///
/// Tension follows Eq. 9. Compression follows Eq. 5 with A (1 − ε₀/ε) for A, which is the same in
/// the paper's small elements. In return the curve of stress against shortening is the same in an
/// element of any size, and A and B follow from the strength and the energy in closed form.
struct DamageCurve {
  double threshold;
  double tension_rate;       ///< B_t
  double compression_scale;  ///< A_c
  double compression_rate;   ///< B_c
  double tension_weight;     ///< α_t^β
  double compression_weight;

  double tension_decay(double strain) const {
    return std::exp(tension_rate * (threshold - strain));
  }
  double compression_decay(double strain) const {
    return compression_scale * std::exp(compression_rate * (threshold - strain));
  }
  double in_tension(double strain) const { return 1 - threshold / strain * tension_decay(strain); }
  double in_compression(double strain) const {
    return (1 - threshold / strain) * (1 - compression_decay(strain));
  }

  double damage(double strain) const {
    return tension_weight * in_tension(strain) + compression_weight * in_compression(strain);
  }

  double slope(double strain) const {
    const double decay = compression_decay(strain);
    return tension_weight * (1 - in_tension(strain)) * (1 / strain + tension_rate) +
           compression_weight * (threshold / square(strain) * (1 - decay) +
                                 (1 - threshold / strain) * compression_rate * decay);
  }

  double slope_by_threshold(double strain) const {
    const double decay = compression_decay(strain);
    return -tension_weight * (1 - in_tension(strain)) * (1 / threshold + tension_rate) -
           compression_weight *
               ((1 - decay) / strain + (1 - threshold / strain) * compression_rate * decay);
  }

  /// An antiderivative of ε² dD/dε, to which the energy released along a ray is proportional.
  double release(double strain) const {
    const double beyond = strain - threshold;
    const double reach = 1 / compression_rate;
    return -tension_weight * threshold * (strain + 2 / tension_rate) * tension_decay(strain) +
           compression_weight *
               (threshold * strain -
                compression_decay(strain) * (beyond * strain + 2 * reach * (beyond + reach)));
  }

  /// Where the curve reaches `target`, which it does below the strain `above`.
  double strain_at(double target, double above) const {
    double below = threshold;
    double strain = below;
    for (int iteration = 0; iteration < 100; ++iteration) {
      const double excess = damage(strain) - target;
      if (std::abs(excess) < 1e-14) break;
      (excess < 0 ? below : above) = strain;
      strain -= excess / slope(strain);
      if (!(below < strain && strain < above)) strain = (below + above) / 2;
    }
    return strain;
  }
};

class Mazars final : public Material {
 public:
  explicit Mazars(const MazarsParameters& parameters)
      : Material(parameters.young, parameters.poisson),
        parameters_(parameters),
        threshold_(parameters.tensile_strength / parameters.young),
        spread_(std::numbers::sqrt2 * parameters.poisson),
        hump_(std::numbers::e *
              (parameters.compressive_strength - parameters.tensile_strength / spread_)) {
    if (!(spread_ > 0 && hump_ > 0)) {
      throw std::invalid_argument(
          "Mazars's material crushes by its lateral strain, so 'poisson' times "
          "'compressive_strength' must exceed 0.71 times 'tensile_strength'");
    }
  }

  int history_size() const override { return slot_count; }

  /// Beyond it B_t would be negative, or A_c above 1.
  double widest_element() const override {
    return young() * std::min(2 * parameters_.tension_energy / square(parameters_.tensile_strength),
                              parameters_.compression_energy / square(hump_));
  }

  MaterialPoint respond(const Voigt& strain, const Matrix3& extent, std::span<const double> before,
                        std::span<double> after, Moduli* slope) const override {
    std::copy(before.begin(), before.end(), after.begin());
    const Voigt effective = elastic_stress(strain);
    const double intact_energy = effective.dot(strain) / 2;
    const Voigt growth = grow_damage(strain, effective, extent, after);
    const double intact = 1 - after[damage];
    if (slope != nullptr) *slope = intact * elastic_moduli() - effective * growth.transpose();
    return {.stress = intact * effective,
            .stored_energy = intact * intact_energy,
            .dissipated = after[dissipated],
            .damage = after[damage]};
  }

 private:
  enum Slot { damage, dissipated, crack_width, crush_width, slot_count };

  /// A function of the principal strains, and its slope by them.
  struct Sloped {
    double value;
    Vector3 slope;
  };

  /// A crack's neighbours keep it from narrowing, and by its strains alone it would then carry up
  /// to 11% more than the tensile strength, break them too and dissipate too much. So the threshold
  /// is lowered wherever the greatest stress would pass that strength first.
  Sloped threshold_along(const Vector3& strains, const Vector3& extensions) const {
    const Vector3 stiffness = elastic_moduli().col(2).head<3>();
    const double pull = stiffness.dot(strains);
    const double equivalent = extensions.norm();
    if (pull <= young() * equivalent) return {threshold_, Vector3::Zero()};
    const double value = parameters_.tensile_strength * equivalent / pull;
    return {value, value * (extensions / square(equivalent) - stiffness / pull)};
  }

  /// α_t of Eq. 6.
  Sloped tension_share(const Vector3& strains) const {
    const Matrix3 stiffness = elastic_moduli().topLeftCorner<3, 3>();
    const Matrix3 compliance =
        ((1 + poisson()) * Matrix3::Identity() - poisson() * Matrix3::Ones()) / young();
    const Vector3 pulls = (stiffness * strains).cwiseMax(0);
    const Vector3 extensions = strains.cwiseMax(0);
    const Vector3 pulled = compliance * pulls;
    const double value = pulled.dot(extensions) / extensions.squaredNorm();
    if (value <= 0 || value >= 1) return {std::clamp(value, 0.0, 1.0), Vector3::Zero()};
    const Vector3 slope = stiffness * pulls.cwiseSign().cwiseProduct(compliance * extensions) +
                          extensions.cwiseSign().cwiseProduct(pulled) - 2 * value * extensions;
    return {value, slope / extensions.squaredNorm()};
  }

  DamageCurve curve(double threshold, double share, double crack, double crush) const {
    const double strength = parameters_.tensile_strength;
    const double rate = crush * hump_ / parameters_.compression_energy;
    return {
        .threshold = threshold,
        .tension_rate = strength / (parameters_.tension_energy / crack - strength * threshold_ / 2),
        .compression_scale = rate * hump_ / young(),
        .compression_rate = rate / spread_,
        .tension_weight = std::pow(share, parameters_.shear_exponent),
        .compression_weight = std::pow(1 - share, parameters_.shear_exponent)};
  }

  /// Brings the history up to the strain, and returns the slope of the damage.
  ///
  /// The damage is the largest that Eq. 4 has given. Keeping the largest equivalent strain instead
  /// is the same along a ray, but makes the stress jump when the mix changes.
  Voigt grow_damage(const Voigt& strain, const Voigt& effective, const Matrix3& extent,
                    std::span<double> history) const {
    const Matrix3 tensor = strain_tensor(strain);
    if (tensor.squaredNorm() <= square(threshold_) &&
        stress_tensor(effective).squaredNorm() <= square(parameters_.tensile_strength)) {
      return Voigt::Zero();
    }
    const Eigen::SelfAdjointEigenSolver<Matrix3> principal(tensor);
    const Vector3& strains = principal.eigenvalues();
    const Matrix3& axes = principal.eigenvectors();
    const Vector3 extensions = strains.cwiseMax(0);
    const double equivalent = extensions.norm();
    const Sloped threshold = threshold_along(strains, extensions);
    if (equivalent <= threshold.value) return Voigt::Zero();

    // The bands lie across the extension and across the shortening, as they were at the onset.
    if (history[damage] == 0) {
      const Vector3 squares = (axes.transpose() * extent * axes).diagonal();
      const auto width_along = [&](const Vector3& parts) {
        if (parts.isZero(0)) return std::sqrt(squares.mean());
        return std::sqrt(squares.dot(parts.cwiseAbs2()) / parts.squaredNorm());
      };
      history[crack_width] = width_along(extensions);
      history[crush_width] = width_along(strains.cwiseMin(0));
    }
    const Sloped share = tension_share(strains);
    const DamageCurve ray =
        curve(threshold.value, share.value, history[crack_width], history[crush_width]);
    const double reached = std::min(ray.damage(equivalent), most_damage);
    if (reached <= history[damage]) return Voigt::Zero();

    // Integrating along the ray makes the energy independent of the steps.
    const double start = ray.strain_at(history[damage], equivalent);
    const double end = reached < most_damage ? equivalent : ray.strain_at(reached, equivalent);
    const double released = ray.release(end) - ray.release(start);
    history[dissipated] += effective.dot(strain) / 2 / square(equivalent) * std::max(released, 0.0);
    history[damage] = reached;
    if (reached == most_damage) return Voigt::Zero();

    const double exponent = parameters_.shear_exponent;
    const double by_share =
        exponent * (std::pow(share.value, exponent - 1) * ray.in_tension(equivalent) -
                    std::pow(1 - share.value, exponent - 1) * ray.in_compression(equivalent));
    const Vector3 by_strains = ray.slope(equivalent) / equivalent * extensions +
                               by_share * share.slope +
                               ray.slope_by_threshold(equivalent) * threshold.slope;
    return stress_voigt(axes * by_strains.asDiagonal() * axes.transpose());
  }

  MazarsParameters parameters_;
  double threshold_;
  double spread_;  ///< the equivalent strain per unit of uniaxial shortening
  double hump_;    ///< e times the compressive strength's excess over the residual stress
};

}  // namespace

std::shared_ptr<const Material> mazars_material(const MazarsParameters& parameters) {
  return std::make_shared<Mazars>(parameters);
}

}  // namespace quoin
