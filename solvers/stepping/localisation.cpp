#include "solvers/stepping/localisation.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <functional>

#include "core/elements/element_geometry.h"
#include "core/meshes/corotation.h"

namespace quoin {
namespace {

constexpr int most_exposures = 20;
constexpr double least_overload = 1e-6;

struct Overload {
  double share;
  DeformingBody* mesh;
  int element;

  const Solid& solid() const { return *mesh->body().solid; }
  const MeshElement& cell() const { return solid().mesh.elements[element]; }

  Vector3 centre() const {
    Vector3 sum = Vector3::Zero();
    for (const int node : cell().nodes) sum += solid().mesh.nodes[node];
    return sum / static_cast<double>(cell().nodes.size());
  }
};

void shield_all(const Problem& problem, bool shielded) {
  for (const auto& mesh : problem.meshes) {
    if (!mesh->body().solid->material->softens()) continue;
    for (int element = 0; element < std::ssize(mesh->overloads()); ++element) {
      mesh->shield(element, shielded);
    }
  }
}

std::vector<Overload> overloads_from_worst(const Problem& problem) {
  std::vector<Overload> found;
  for (const auto& mesh : problem.meshes) {
    for (int element = 0; element < std::ssize(mesh->overloads()); ++element) {
      const double share = mesh->overloads()[element];
      if (share > least_overload) found.push_back({share, mesh.get(), element});
    }
  }
  std::ranges::stable_sort(found, std::greater(), &Overload::share);
  return found;
}

/// The direction, as drawn, of an element's largest stress at the start of the step.
Vector3 band_normal(const State& state, const Overload& at) {
  const std::vector<Pose> unturned(at.solid().node_count());
  const Voigt s =
      solid_fields(at.solid(), state.solids[at.mesh->index()], unturned)[at.element].stress;
  Eigen::SelfAdjointEigenSolver<Matrix3> principal;
  principal.computeDirect(Matrix3{{s[0], s[5], s[4]}, {s[5], s[1], s[3]}, {s[4], s[3], s[2]}});
  return principal.eigenvectors().col(-principal.eigenvalues()[0] > principal.eigenvalues()[2] ? 0
                                                                                               : 2);
}

/// Exposes the `count` most overloaded elements, and those that come close in the band through the
/// first. One element alone would be a notch, from which a crack may set off at a slant.
void expose(const State& state, std::span<const Overload> overloads, std::size_t count) {
  const Overload& worst = overloads.front();
  const Vector3 normal = band_normal(state, worst);
  const double width =
      std::sqrt(normal.dot(element_extent(worst.solid().mesh, worst.cell()) * normal));
  for (std::size_t rank = 0; rank < overloads.size(); ++rank) {
    const Overload& next = overloads[rank];
    const bool in_band = next.mesh == worst.mesh && next.share > 0.5 * worst.share &&
                         std::abs(normal.dot(next.centre() - worst.centre())) < 0.5 * width;
    if (rank < count || in_band) next.mesh->shield(next.element, false);
  }
}

}  // namespace

bool any_past_peak(Workspace& work) {
  return std::ranges::any_of(work.problem.meshes, &DeformingBody::is_past_peak);
}

void localise(Workspace& work, const Goal& goal) {
  shield_all(work.problem, true);
  std::size_t exposed = 0;
  for (int round = 0; round < most_exposures; ++round) {
    const Solution last = work.solution;
    if (!work.solver.solve(work.problem, work.solution, goal, 1000).converged) {
      work.solution = last;
      break;
    }
    const std::vector<Overload> overloads = overloads_from_worst(work.problem);
    if (overloads.empty()) break;
    const std::size_t count = 1 + exposed / 2;
    expose(work.state, overloads, count);
    exposed += count;
  }
  shield_all(work.problem, false);
}

}  // namespace quoin
