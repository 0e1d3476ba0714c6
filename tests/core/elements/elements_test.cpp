#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <numbers>
#include <stdexcept>

#include "core/materials/elastic.h"
#include "tests/core/elements/lattice.h"

namespace quoin::specimens {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

struct ElementAnswer {
  ElementFields fields;
  VectorXd forces;
  MatrixXd slope;
  std::vector<double> history;
};

ElementAnswer ask(const Element& element, const VectorXd& deformation,
                  std::vector<double> history = {}) {
  history.resize(element.history_size());
  ElementAnswer answer{{}, VectorXd(deformation.size()), {}, history};
  const auto size = static_cast<std::size_t>(deformation.size());
  answer.fields = element.respond({deformation.data(), size}, history, answer.history,
                                  {answer.forces.data(), size}, &answer.slope);
  return answer;
}

std::unique_ptr<const Element> lone_element(ElementKind kind,
                                            const std::shared_ptr<const Material>& material) {
  const Lattice lattice(kind, {1, 1, 1}, {0.02, 0.01, 0.015}, 0.15, 0.01);
  return Element::make(lattice.mesh, lattice.mesh.elements[0], material);
}

VectorXd spectrum(const MatrixXd& matrix) {
  return Eigen::SelfAdjointEigenSolver<MatrixXd>(matrix, Eigen::EigenvaluesOnly).eigenvalues();
}

/// The gradient of a displacement whose strain is uniform, even in a ring, and that strain.
std::pair<Matrix3, Voigt> uniform_motion(Idealisation idealisation, double size) {
  Matrix3 gradient;
  gradient << 3, 1, -2, 2, -4, 1, 5, 2, 1;
  Voigt strain(3, -4, 1, 3, 3, 3);
  if (idealisation == Idealisation::axisymmetric) {
    gradient(0, 1) = gradient(1, 0) = 0;
    strain = Voigt(3, -4, 3, 0, 0, 0);
  } else if (idealisation != Idealisation::solid) {
    strain = Voigt(3, -4, 0, 0, 0, 3);
  }
  return {size * gradient, size * strain};
}

}  // namespace

TEST_CASE("every element passes the patch test on a distorted mesh, in every material") {
  for (const ElementKind kind : element_kinds()) {
    for (const auto& material :
         {elastic_material(30e9, 0.2), von_mises_material(steel), mazars_material(concrete)}) {
      CAPTURE(kind.type);
      CAPTURE(kind.idealisation);
      const Lattice lattice(kind, {3, 2, 2}, {0.02, 0.01, 0.015}, 0.2);
      const auto motion = uniform_motion(kind.idealisation, material->softens() ? 1e-5 : 1e-3);
      const VectorXd moved = lattice.sample([&](const Vector3& x) { return motion.first * x; });
      VectorXd forces = VectorXd::Zero(moved.size());
      for (const MeshElement& cell : lattice.mesh.elements) {
        const auto element = Element::make(lattice.mesh, cell, material);
        const ElementAnswer answer = ask(*element, moved(lattice.dofs_of(cell)));
        forces(lattice.dofs_of(cell)) += answer.forces;

        Voigt strain = motion.second;
        if (kind.idealisation == Idealisation::plane_stress) {
          strain[2] = answer.fields.strain[2];
          REQUIRE(std::abs(answer.fields.stress[2]) < 1e-3);
        }
        const std::vector<double> fresh(material->history_size());
        std::vector<double> history = fresh;
        const MaterialPoint point = material->respond(strain, Matrix3::Zero(), fresh, history, {});
        REQUIRE((answer.fields.strain - strain).norm() < 1e-10 * strain.norm());
        REQUIRE((answer.fields.stress - point.stress).norm() < 1e-10 * point.stress.norm());
        REQUIRE(answer.fields.stored_energy ==
                within(1e-10, point.stored_energy * element->mass().sum()));
      }
      const Eigen::Index dimension = lattice.mesh.dimension();
      REQUIRE(!lattice.inner_nodes.empty());
      for (const int node : lattice.inner_nodes) {
        CHECK(forces.segment(dimension * node, dimension).norm() < 1e-10 * forces.norm());
      }
    }
  }
}

TEST_CASE("only rigid motions cost an element no energy") {
  for (const ElementKind kind : element_kinds()) {
    const VectorXd values = spectrum(lone_element(kind, elastic_material(1, 0.3))->stiffness());
    int rigid = kind.idealisation == Idealisation::solid ? 6 : 3;
    if (kind.idealisation == Idealisation::axisymmetric) rigid = 1;
    CHECK(values.head(rigid).norm() < 1e-13 * values.norm());
    CHECK(values[rigid] > 1e-6 * values.norm());
  }
}

TEST_CASE("the mass matrix gives a box or a ring its volume and its second moment") {
  for (const ElementKind kind : element_kinds()) {
    const Lattice lattice(kind, {2, 1, 1}, {1, 3, 0.1}, 0, 1);
    const VectorXd heights = lattice.sample([](const Vector3& x) { return Vector3(x.y(), 0, 0); });
    double volume = 0;
    double moment = 0;
    for (const MeshElement& cell : lattice.mesh.elements) {
      const MatrixXd mass = Element::make(lattice.mesh, cell, elastic_material(1, 0))->mass();
      const VectorXd own = heights(lattice.dofs_of(cell));
      const VectorXd y = own(Eigen::seq(0, Eigen::last, lattice.mesh.dimension()));
      volume += mass.sum();
      moment += y.dot(mass * y);
    }
    const bool is_ring = kind.idealisation == Idealisation::axisymmetric;
    CHECK(volume == within(1e-12, is_ring ? 24 * std::numbers::pi : 0.6));
    CHECK(moment == within(1e-12, 3 * volume));
  }
}

TEST_CASE("one layer of slender elements bends with the energy of beam or plate theory") {
  for (const ElementKind kind : element_kinds()) {
    const double poisson = 0.3;
    const double depth = 0.01;
    const Lattice lattice(kind, {4, 1, 1}, {0.25, depth, 0.1}, 0);
    double modulus = 1;
    double area = 0.1;
    if (kind.idealisation == Idealisation::plane_strain) {
      modulus = 1 / (1 - square(poisson));
    } else if (kind.idealisation == Idealisation::axisymmetric) {
      modulus = 2 / (1 - poisson);
      area = std::numbers::pi;
    }
    // The sections turn as under a curvature of 1, and the nodes find their own deflection.
    VectorXd moved = lattice.sample([&](const Vector3& at) {
      const double y = at.y() - depth / 2;
      return Vector3(at.x() * y, 0, -poisson * y * at.z());
    });
    MatrixXd stiffness = MatrixXd::Zero(moved.size(), moved.size());
    for (const MeshElement& cell : lattice.mesh.elements) {
      stiffness(lattice.dofs_of(cell), lattice.dofs_of(cell)) +=
          Element::make(lattice.mesh, cell, elastic_material(1, poisson))->stiffness();
    }
    const int dimension = lattice.mesh.dimension();
    const auto free = Eigen::seq(dimension + 1, moved.size() - 1, dimension);
    const VectorXd unbalanced = stiffness * moved;
    const VectorXd deflections =
        MatrixXd(stiffness(free, free)).llt().solve(VectorXd(unbalanced(free)));
    moved(free) -= deflections;
    const double energy = moved.dot(stiffness * moved) / 2;
    CAPTURE(kind.type);
    CAPTURE(kind.idealisation);
    // Four-node rings alone do not hold the exact field.
    const bool is_exact = kind.is_simplex() || kind.idealisation != Idealisation::axisymmetric;
    CHECK(energy == within(is_exact ? 1e-6 : 0.01, modulus * area * std::pow(depth, 3) / 24));
  }
}

TEST_CASE("a flowing quadrangle or hexahedron is stiff only against a change of its volume") {
  for (const ElementKind kind : element_kinds()) {
    if (kind.is_simplex() || kind.idealisation == Idealisation::plane_stress) continue;
    const auto element = lone_element(kind, von_mises_material({200e9, 0.3, 1e6}));
    const VectorXd moved = 1e-4 * Dice(1).roll(element->stiffness().rows());
    const VectorXd values = spectrum(ask(*element, moved).slope).reverse();
    CHECK(values[1] < 0.01 * values[0]);
  }
}

TEST_CASE(
    "elements on random paths: slopes, irreversibility, and the same fields when asked again") {
  for (const ElementKind kind : element_kinds()) {
    for (const auto& material : {von_mises_material(steel), von_mises_material(perfect_steel),
                                 mazars_material(concrete)}) {
      const auto element = lone_element(kind, material);
      const Eigen::Index size = element->stiffness().rows();
      for (unsigned seed = 0; seed < 20; ++seed) {
        CAPTURE(kind.type);
        CAPTURE(kind.idealisation);
        CAPTURE(seed);
        Dice dice(seed);
        const double reach = (material->softens() ? 1e-6 : 1e-5) * (1 + square(seed) / 4);
        // A first cycle sets the widths of the bands, which the slope takes as given.
        const VectorXd first = 20 * reach * dice.roll(size);
        ElementAnswer last = ask(*element, -first, ask(*element, first).history);
        CHECK(last.fields.dissipated > 0);
        for (int step = 1; step <= 4; ++step) {
          const VectorXd moved = 10 * step * reach * dice.roll(size);
          const ElementAnswer now = ask(*element, moved, last.history);
          REQUIRE(now.fields.dissipated >= last.fields.dissipated);
          REQUIRE(now.fields.damage >= last.fields.damage);

          const VectorXd nudge = 1e-5 * reach * dice.roll(size);
          const VectorXd change = ask(*element, moved + nudge, last.history).forces -
                                  ask(*element, moved - nudge, last.history).forces;
          REQUIRE((now.slope * nudge - change / 2).norm() <
                  1e-3 * (element->stiffness() * nudge).norm());

          const ElementAnswer again = ask(*element, moved, now.history);
          REQUIRE((again.forces - now.forces).norm() <= 1e-7 * now.forces.norm());
          REQUIRE((again.fields.stress - now.fields.stress).norm() <=
                  1e-7 * now.fields.stress.norm());
          REQUIRE(again.fields.dissipated == within(1e-9, now.fields.dissipated));
          last = now;
        }
      }
    }
  }
}

TEST_CASE("an element too long for the fracture energy is refused") {
  const auto brittle = mazars_material({30e9, 0.2, 3e6, 15, 33e6, 20e3});
  CHECK(brittle->widest_element() == within(1e-12, 0.1));
  const Lattice lattice({ElementType::hexahedron8}, {1, 1, 1}, {0.01, 0.11, 0.01}, 0);
  CHECK(element_width(lattice.mesh, lattice.mesh.elements[0]) == within(1e-12, 0.11));
  CHECK_THROWS_AS(Element::make(lattice.mesh, lattice.mesh.elements[0], brittle),
                  std::invalid_argument);
}

}  // namespace quoin::specimens
