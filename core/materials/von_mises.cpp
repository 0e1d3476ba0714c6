#include "core/materials/von_mises.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace quoin {
namespace {

/// The history is the plastic strain's six components, and then its equivalent.
class VonMises final : public Material {
 public:
  explicit VonMises(const VonMisesParameters& parameters)
      : Material(parameters.young, parameters.poisson), legs_{{.stress = parameters.yield_stress}} {
    for (const HardeningPoint& point : parameters.hardening) {
      Leg& last = legs_.back();
      if (point.plastic_strain <= last.start) {
        throw std::invalid_argument("the plastic strains of 'hardening' must rise from above zero");
      }
      if (point.stress < last.stress) {
        throw std::invalid_argument(
            "the stresses of 'hardening' must start at the yield stress or above, and never fall");
      }
      last.end = point.plastic_strain;
      last.modulus = (point.stress - last.stress) / (last.end - last.start);
      legs_.push_back({.start = last.end, .stress = point.stress, .work = last.work_at(last.end)});
    }
  }

  int history_size() const override { return 7; }

  /// The radial return: Simo and Hughes, Computational Inelasticity, boxes 3.1 and 3.2.
  MaterialPoint respond(const Voigt& strain, const Matrix3& /*extent*/,
                        std::span<const double> before, std::span<double> after,
                        Moduli* slope) const override {
    Voigt plastic = Eigen::Map<const Voigt>(before.data());
    double equivalent = before[6];
    Voigt stress = elastic_stress(strain - plastic);
    Voigt deviator = stress;
    deviator.head<3>().array() -= stress.head<3>().mean();
    const double trial =
        std::sqrt(1.5 * deviator.head<3>().squaredNorm() + 3 * deviator.tail<3>().squaredNorm());
    if (slope != nullptr) *slope = elastic_moduli();

    auto leg = std::partition_point(legs_.begin(), legs_.end() - 1,
                                    [&](const Leg& one) { return one.end <= equivalent; });
    // The margin keeps round-off from yielding a point that was left on the surface.
    if (trial > (1 + 1e-13) * leg->stress_at(equivalent)) {
      const double stiffness = 3 * shear_modulus();
      const auto flow_on = [&](const Leg& one) {
        return (trial - one.stress_at(equivalent)) / (stiffness + one.modulus);
      };
      while (equivalent + flow_on(*leg) > leg->end) ++leg;
      const double flow = flow_on(*leg);
      const double relief = stiffness * flow / trial;
      const Voigt direction = deviator / trial;
      stress -= relief * deviator;
      plastic.head<3>() += 1.5 * flow * direction.head<3>();
      plastic.tail<3>() += 3 * flow * direction.tail<3>();
      equivalent += flow;
      if (slope != nullptr) {
        const double along = stiffness / (stiffness + leg->modulus) - relief;
        Moduli deviatoric = *slope;
        deviatoric.topLeftCorner<3, 3>().array() -= lame_modulus() + 2 * shear_modulus() / 3;
        *slope -= relief * deviatoric + stiffness * along * direction * direction.transpose();
      }
    }
    std::copy(plastic.begin(), plastic.end(), after.begin());
    after[6] = equivalent;
    return {.stress = stress,
            .stored_energy = stress.dot(strain - plastic) / 2,
            .dissipated = leg->work_at(equivalent),
            .plastic_strain = equivalent};
  }

 private:
  /// A straight piece of the hardening curve, between two plastic strains.
  struct Leg {
    double start = 0;
    double end = infinity;
    double stress = 0;  ///< at the start, as is the plastic work
    double work = 0;
    double modulus = 0;

    double stress_at(double strain) const { return stress + modulus * (strain - start); }
    double work_at(double strain) const {
      return work + (stress + stress_at(strain)) / 2 * (strain - start);
    }
  };

  std::vector<Leg> legs_;
};

}  // namespace

std::shared_ptr<const Material> von_mises_material(const VonMisesParameters& parameters) {
  return std::make_shared<VonMises>(parameters);
}

}  // namespace quoin
