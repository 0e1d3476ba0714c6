#include "solvers/stepping/localisation.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <functional>

#include "core/elements/element_geometry.h"
#include "core/shapes/mesh.h"
#include "core/shapes/polygon.h"

namespace quoin {
namespace {

constexpr int most_exposures = 20;
constexpr double least_overload = 1e-6;

/// A band that opens pulls its neighbours sideways, and so overloads them by up to 2%. Just past
/// the peak they would crack too, at a slant that the mesh cannot follow. So a fresh band starts
/// this far down its curve.
constexpr double notch_share = 0.03;

struct Overload {
  double share;
  DeformingBody* mesh;
  int element;

  const Solid& solid() const { return *mesh->body().solid; }
  const MeshElement& cell() const { return solid().mesh.elements[element]; }

  Vector3 centre() const { return mean_of(corners_of(cell().nodes, solid().mesh.nodes)); }
};

void shield_all(const Problem& problem, bool shielded) {
  for (const auto& mesh : problem.meshes) {
    if (!mesh->body().solid->material->softens()) continue;
    for (int element = 0; element < std::ssize(mesh->elements().overloads()); ++element) {
      mesh->elements().shield(element, shielded);
    }
  }
}

std::vector<Overload> overloads_from_worst(const Problem& problem) {
  std::vector<Overload> found;
  for (const auto& mesh : problem.meshes) {
    for (int element = 0; element < std::ssize(mesh->elements().overloads()); ++element) {
      const double share = mesh->elements().overloads()[element];
      if (share > least_overload) found.push_back({share, mesh.get(), element});
    }
  }
  std::ranges::stable_sort(found, std::greater(), &Overload::share);
  return found;
}

/// The direction, as drawn, of an element's largest stress at the start of the step.
Vector3 band_normal(const Overload& at) {
  Eigen::SelfAdjointEigenSolver<Matrix3> principal;
  principal.computeDirect(stress_tensor(at.mesh->elements().start_fields(at.element).stress));
  return principal.eigenvectors().col(-principal.eigenvalues()[0] > principal.eigenvalues()[2] ? 0
                                                                                               : 2);
}

/// Exposes the `count` most overloaded elements, and those that come close in the band through the
/// first. One element alone would be a notch, from which a crack may set off at a slant.
void expose(std::span<const Overload> overloads, std::size_t count, Band band) {
  const Overload& worst = overloads.front();
  const Vector3 normal = band_normal(worst);
  const double width =
      std::sqrt(normal.dot(element_extent(worst.solid().mesh, worst.cell()) * normal));
  for (std::size_t rank = 0; rank < overloads.size(); ++rank) {
    const Overload& next = overloads[rank];
    const bool in_band = next.mesh == worst.mesh && next.share > 0.5 * worst.share &&
                         std::abs(normal.dot(next.centre() - worst.centre())) < 0.5 * width;
    ElementTrials& elements = next.mesh->elements();
    if (rank < count || in_band) elements.shield(next.element, false);
    const bool is_whole = elements.start_fields(next.element).damage < notch_share;
    if (in_band && is_whole && band == Band::fresh) elements.notch(next.element, notch_share);
  }
}

}  // namespace

bool any_past_peak(Workspace& work) {
  return std::ranges::any_of(work.problem.meshes, &DeformingBody::is_past_peak);
}

void localise(Workspace& work, const Goal& goal, Band band) {
  shield_all(work.problem, true);
  std::size_t exposed = 0;
  for (int round = 0; round < most_exposures; ++round) {
    if (!work.improve_guess(goal)) break;
    const std::vector<Overload> overloads = overloads_from_worst(work.problem);
    if (overloads.empty()) break;
    const std::size_t count = 1 + exposed / 2;
    expose(overloads, count, round == 0 ? band : Band::begun);
    exposed += count;
  }
  shield_all(work.problem, false);
}

}  // namespace quoin
