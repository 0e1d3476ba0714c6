#include "solvers/gauss_seidel/gauss_seidel.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "solvers/gauss_seidel/island_sweeps.h"
#include "solvers/problem/grain.h"
#include "solvers/problem/layout.h"

namespace quoin {
namespace {

/// Fewer rows would leave most of the further lanes empty.
constexpr long rows_worth_single_precision = 500;

/// What single precision does to the residual, where a row's reference compliance is no less than
/// the mobility of its bodies.
constexpr double single_rounding = 1e-6;

template <class Value>
double largest_over_links(const Island& island, const Value& value_of) {
  double largest = 0;
  for (const std::vector<int>& colour : island.colours) {
    const auto value_at = [&](int i) { return value_of(colour[i]); };
    largest = std::max(largest, largest_in_parallel(colour.size(), problem_grain / 2, value_at));
  }
  return largest;
}

double rounding_of(const Problem& problem, const Island& island) {
  const double ratio = largest_over_links(island, [&](int index) {
    const Link& link = problem.links[index];
    const auto mobility = [&](int body) {
      return problem.movers[body].free.any() ? 1 / problem.movers[body].mass : 0;
    };
    return std::max(mobility(link.a), mobility(link.b)) / problem.rows[link.first_row].reference;
  });
  return single_rounding * std::max(1.0, ratio);
}

/// Sweeps each separate structure by itself, and a large one in single precision for as long as its
/// errors are far above that rounding. The residual that judges the result knows nothing of this.
class RigidSweeps final : public GaussSeidel {
 public:
  void start(const Problem& problem, std::span<const Vector3> forces, Pace pace) override;
  void restart(const Problem& problem, std::span<const Vector3> forces, Pace pace) override;
  void reload_laws(const Problem& problem, std::span<const Vector3> forces) override;
  long review(const Problem& problem, std::span<const Vector3> forces,
              std::span<const double> link_errors, double worst_error, double enough) override;
  void set_pace(Pace pace) override { pace_ = pace; }
  void sweep(int times) override;
  void read(const Problem& problem, Solution& solution) const override;

 private:
  struct Structure {
    IslandSweeps& sweeps() const { return *by_precision[static_cast<int>(precision)]; }

    Island island;
    long row_count = 0;
    double rounding = 0;  ///< the error that single precision alone can cause
    SweepPrecision precision = SweepPrecision::full;
    std::optional<SweepPrecision> loaded;  ///< the one that has the present problem
    long started_at = 0;  ///< the count of sweeps when it last took the forces in double precision
    bool rests = false;
    std::array<std::unique_ptr<IslandSweeps>, 2> by_precision;
  };

  void start_structure(const Problem& problem, std::span<const Vector3> forces,
                       Structure& structure);

  Layout layout_;
  std::vector<Structure> structures_;
  std::vector<Vector6> sums_;
  std::vector<std::pair<int, Vector6>> unswept_motions_;  ///< of bodies that are held or alone
  Pace pace_ = Pace::plain;
  long sweeps_ = 0;  ///< since the start
};

void RigidSweeps::start(const Problem& problem, std::span<const Vector3> forces, Pace pace) {
  if (layout_.follow(problem)) {
    structures_.clear();
    for (Island& island : colour_links(problem)) {
      Structure& structure = structures_.emplace_back(Structure{std::move(island)});
      for (const std::vector<int>& colour : structure.island.colours) {
        for (const int link : colour) structure.row_count += problem.links[link].row_count;
      }
    }
  }
  for (Structure& structure : structures_) {
    structure.loaded.reset();
    structure.rounding = structure.row_count >= rows_worth_single_precision
                             ? rounding_of(problem, structure.island)
                             : infinity;
  }
  restart(problem, forces, pace);
}

void RigidSweeps::restart(const Problem& problem, std::span<const Vector3> forces, Pace pace) {
  pace_ = pace;
  sweeps_ = 0;
  sum_forces(problem, forces, sums_);
  std::vector<char> is_swept(problem.movers.size());
  for (Structure& structure : structures_) {
    structure.rests = false;
    structure.precision =
        structure.rounding < 10 * single_rounding ? SweepPrecision::single : SweepPrecision::full;
    start_structure(problem, forces, structure);
    for (const int body : structure.island.bodies) is_swept[body] = 1;
  }
  unswept_motions_.clear();
  for (int body = 0; body < std::ssize(problem.movers); ++body) {
    if (is_swept[body] != 0) continue;
    const Mover& mover = problem.movers[body];
    Vector6& motion = unswept_motions_.emplace_back(body, mover.rest).second;
    if (mover.free.any()) motion += Mobility(mover) * sums_[body];
  }
}

void RigidSweeps::start_structure(const Problem& problem, std::span<const Vector3> forces,
                                  Structure& structure) {
  std::unique_ptr<IslandSweeps>& sweeps =
      structure.by_precision[static_cast<int>(structure.precision)];
  structure.started_at = sweeps_;
  if (!sweeps) sweeps = IslandSweeps::make(problem, structure.island, structure.precision);
  if (std::exchange(structure.loaded, structure.precision) == structure.precision) {
    sweeps->restart(problem, forces, sums_);
  } else {
    sweeps->start(problem, forces, sums_);
  }
}

void RigidSweeps::reload_laws(const Problem& problem, std::span<const Vector3> forces) {
  for (const Structure& structure : structures_) structure.sweeps().reload_laws(problem, forces);
}

long RigidSweeps::review(const Problem& problem, std::span<const Vector3> forces,
                         std::span<const double> link_errors, double worst_error, double enough) {
  if (sweeps_ == 0) return 0;
  // Sweeps keep the bodies in balance, so an error that is not a joint's comes from rounding.
  const double worst_link = link_errors.empty() ? 0 : *std::ranges::max_element(link_errors);
  const bool has_drifted = worst_error > std::max(enough, 2 * worst_link);
  bool has_sums = false;
  long resting_rows = 0;
  for (Structure& structure : structures_) {
    const double error =
        largest_over_links(structure.island, [&](int link) { return link_errors[link]; });
    structure.rests = error <= enough && worst_link > enough;
    if (structure.rests) resting_rows += structure.row_count;
    if (structure.precision == SweepPrecision::full) continue;
    // Rounding adds up over the sweeps, until they start afresh.
    const auto age = static_cast<double>(sweeps_ - structure.started_at);
    const bool is_blurred = error < structure.rounding * (2 + 0.002 * age);
    if (!has_drifted && (structure.rests || !is_blurred)) continue;
    if (error < 2 * structure.rounding) structure.precision = SweepPrecision::full;
    if (!std::exchange(has_sums, true)) sum_forces(problem, forces, sums_);
    start_structure(problem, forces, structure);
  }
  return resting_rows;
}

void RigidSweeps::sweep(int times) {
  sweeps_ += times;
  for (const Structure& structure : structures_) {
    if (!structure.rests) structure.sweeps().sweep(times, pace_);
  }
}

void RigidSweeps::read(const Problem& problem, Solution& solution) const {
  for (const auto& [body, motion] : unswept_motions_) solution.motions[body] = motion;
  for (const Structure& structure : structures_) structure.sweeps().read(problem, solution);
}

}  // namespace

std::unique_ptr<GaussSeidel> GaussSeidel::make() { return std::make_unique<RigidSweeps>(); }

}  // namespace quoin
