#include "core/materials/elastic.h"

namespace quoin {
namespace {

class Elastic final : public Material {
 public:
  using Material::Material;

  int history_size() const override { return 0; }

  MaterialPoint respond(const Voigt& strain, const Matrix3& /*extent*/,
                        std::span<const double> /*before*/, std::span<double> /*after*/,
                        Moduli* slope) const override {
    if (slope != nullptr) *slope = elastic_moduli();
    const Voigt stress = elastic_stress(strain);
    return {.stress = stress, .stored_energy = stress.dot(strain) / 2};
  }
};

}  // namespace

std::shared_ptr<const Material> elastic_material(double young, double poisson) {
  return std::make_shared<Elastic>(young, poisson);
}

}  // namespace quoin
