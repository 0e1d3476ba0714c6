#include "solvers/gauss_seidel/island_sweeps.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/team.h"
#include "solvers/gauss_seidel/lanes.h"
#include "solvers/problem/flatten.h"

namespace quoin {
namespace {

/// What one thread takes on at a time.
constexpr int batches_swept_together = 2;
constexpr int bodies_carried_together = 256;

/// In a smaller colour, handing the bodies from core to core takes longer than the sweep.
constexpr int batches_worth_threads = 16;

template <class Item>
void prefetch(std::span<const Item> items) {
  const std::span<const std::byte> bytes = std::as_bytes(items);
  for (std::size_t at = 0; at < bytes.size(); at += 64) __builtin_prefetch(&bytes[at]);
}

bool is_dry_law(const RowLaw& law) {
  return law.tension_compliance == infinity && law.cap == infinity && law.shear_stiffness == 0 &&
         law.cohesion == 0 && law.preload.isZero(0);
}

template <int D, class Real>
class LaneSweeps final : public IslandSweeps {
 public:
  LaneSweeps(const Problem& problem, const Island& island)
      : bodies_(island.bodies), starts_(bodies_.size()) {
    int row_count = 0;
    for (const std::vector<int>& colour : island.colours) {
      for (std::size_t first = 0; first < colour.size(); first += lane_count<Real>) {
        const auto& links = links_.emplace_back(std::span(colour).subspan(
            first, std::min<std::size_t>(lane_count<Real>, colour.size() - first)));
        Batch<D, Real>& batch = data_.batches.emplace_back();
        batch.first_row = row_count;
        row_count += batch.row_count = problem.links[links.front()].row_count;
        const auto spare = static_cast<int>(bodies_.size() + links_.size() - 1);
        for (std::size_t lane = 0; lane < lane_count<Real>; ++lane) {
          const Link* link = lane < links.size() ? &problem.links[links[lane]] : nullptr;
          batch.a.body[lane] = link != nullptr ? place_of(link->a, spare) : spare;
          batch.b.body[lane] = link != nullptr ? place_of(link->b, spare) : spare;
        }
      }
      colour_starts_.push_back(static_cast<int>(links_.size()));
    }
    RowLanes<D, Real> unused{};
    unused.normal_mobility.fill(1);
    data_.rows.assign(row_count, unused);
    energies_.resize(links_.size());
  }

  void start(const Problem& problem, std::span<const Vector3> forces,
             std::span<const Vector6> sums) override {
    in_parallel(bodies_.size(), 64, [&](int index) {
      starts_[index].mobility = Mobility(problem.movers[bodies_[index]]);
    });
    place_bodies(problem, sums);
    load_batches(problem, forces);
    if (!data_.bonds.empty() || std::ranges::all_of(data_.batches, &Batch<D, Real>::is_dry)) return;
    data_.bonds.resize(data_.rows.size());
    preloads_.resize(data_.rows.size());
    load_batches(problem, forces);
  }

  void restart(const Problem& problem, std::span<const Vector3> forces,
               std::span<const Vector6> sums) override {
    place_bodies(problem, sums);
    in_parallel(links_.size(), 2, [&](int index) {
      for (int lane = 0; lane < std::ssize(links_[index]); ++lane) {
        load_forces(problem, problem.links[links_[index][lane]], data_.batches[index], lane,
                    forces);
      }
    });
  }

  void reload_laws(const Problem& problem, std::span<const Vector3> forces) override {
    forget_trend();
    in_parallel(links_.size(), 2, [&](int index) {
      const auto varies = [&](int link) { return problem.links[link].varies; };
      if (std::ranges::any_of(links_[index], varies)) load_batch(problem, index, forces);
    });
  }

  void sweep(int times, Pace pace) override {
    for (int pass = 0; pass < times; ++pass) {
      if (pace == Pace::accelerated) {
        carry_on();
      } else {
        forget_trend();
      }
      for (std::size_t colour = 0; colour + 1 < colour_starts_.size(); ++colour) {
        sweep_colour(colour_starts_[colour], colour_starts_[colour + 1]);
      }
      if (pace == Pace::accelerated) {
        momentum_ =
            nesterov_.momentum_after(std::accumulate(energies_.begin(), energies_.end(), 0.0));
      }
    }
  }

  void read(const Problem& problem, Solution& solution) const override {
    in_parallel(bodies_.size(), bodies_carried_together, [&](int index) {
      Vector6& motion = solution.motions[bodies_[index]] = starts_[index].motion;
      for (int i = 0; i < dof_count<D>; ++i) motion[places[i]] += data_.motions[index][i];
    });
    in_parallel(links_.size(), 4, [&](int index) {
      const Batch<D, Real>& batch = data_.batches[index];
      for (std::size_t lane = 0; lane < links_[index].size(); ++lane) {
        const Link& link = problem.links[links_[index][lane]];
        for (int k = 0; k < link.row_count; ++k) {
          Vector3& force = solution.forces[link.first_row + k];
          force = batch.is_dry ? Vector3::Zero() : preloads_[batch.first_row + k][lane];
          for (int i = 0; i < D; ++i) force[i] += data_.rows[batch.first_row + k].force[i][lane];
        }
      }
    });
  }

 private:
  static constexpr auto places = dof_places<D>();

  struct Start {
    Mobility mobility;
    Vector6 motion;
  };

  static void put(Lanes<Real>& lanes, int lane, double value) {
    lanes[lane] = static_cast<Real>(value);
  }

  int place_of(int body, int spare) const {
    const auto found = std::ranges::lower_bound(bodies_, body);
    return found != bodies_.end() && *found == body ? static_cast<int>(found - bodies_.begin())
                                                    : spare;
  }

  /// Null for a body that cannot move.
  const Start* start_of(const BodyLanes<D, Real>& end, int lane) const {
    return end.body[lane] < std::ssize(starts_) ? &starts_[end.body[lane]] : nullptr;
  }

  void place_bodies(const Problem& problem, std::span<const Vector6> sums) {
    data_.motions.assign(bodies_.size() + links_.size(), {});
    last_motions_.assign(bodies_.size(), {});
    forget_trend();
    in_parallel(bodies_.size(), bodies_carried_together, [&](int index) {
      const int body = bodies_[index];
      starts_[index].motion = problem.movers[body].rest + starts_[index].mobility * sums[body];
    });
  }

  void sweep_colour(int first, int end) {
    const auto take = [&](int from, int to) {
      energies_[first + from] = sweep_batches(&data_, first + from, first + to, momentum_);
    };
    const int count = end - first;
    if (count >= batches_worth_threads) return for_ranges(count, batches_swept_together, take);
    for (int from = 0; from < count; from += batches_swept_together) {
      take(from, std::min(count, from + batches_swept_together));
    }
  }

  void forget_trend() {
    nesterov_ = {};
    momentum_ = 0;
  }

  /// The sweep does the same for the forces.
  void carry_on() {
    const auto momentum = static_cast<Real>(momentum_);
    in_parallel(bodies_.size(), bodies_carried_together, [&](int body) {
      const BodyMotion<D, Real> now = data_.motions[body];
      BodyMotion<D, Real> next = std::exchange(last_motions_[body], now);
      for (std::size_t i = 0; i < now.size(); ++i) next[i] = now[i] + momentum * (now[i] - next[i]);
      data_.motions[body] = next;
    });
  }

  /// Leaves out the batches that have bonds, for as long as there is no room for those.
  void load_batches(const Problem& problem, std::span<const Vector3> forces) {
    const auto is_dry_link = [&](int index) {
      const Link& link = problem.links[index];
      return !link.varies &&
             std::ranges::all_of(std::span(problem.laws).subspan(link.first_row, link.row_count),
                                 is_dry_law);
    };
    in_parallel(links_.size(), 2, [&](int index) {
      Batch<D, Real>& batch = data_.batches[index];
      for (int lane = 0; lane < std::ssize(links_[index]); ++lane) {
        load_geometry(problem, problem.links[links_[index][lane]], batch, lane);
      }
      batch.is_dry = std::ranges::all_of(links_[index], is_dry_link);
      if (batch.is_dry || !data_.bonds.empty()) load_batch(problem, index, forces);
    });
  }

  void load_batch(const Problem& problem, int index, std::span<const Vector3> forces) {
    for (int lane = 0; lane < std::ssize(links_[index]); ++lane) {
      const Link& link = problem.links[links_[index][lane]];
      load_compliances(problem, link, data_.batches[index], lane);
      load_forces(problem, link, data_.batches[index], lane, forces);
    }
    find_gains(&data_, index);
  }

  void load_end(const Vector3& arm, BodyLanes<D, Real>& end, int lane) const {
    for (int i = 0; i < D; ++i) put(end.arm[i], lane, arm[i]);
    const Start* start = start_of(end, lane);
    if (start == nullptr) return;
    for (int i = 0; i < D; ++i) put(end.linear_mobility[i], lane, start->mobility.linear[i]);
    for (int i = 0; i < turn_count<D>; ++i) {
      for (int j = 0; j <= i; ++j) {
        put(end.angular_mobility[symmetric_entry(i, j)], lane,
            start->mobility.angular(places[D + i] - 3, places[D + j] - 3));
      }
    }
  }

  void load_geometry(const Problem& problem, const Link& link, Batch<D, Real>& batch, int lane) {
    // The rows of a colour lie apart in memory, where the processor does not look ahead.
    prefetch(std::span(problem.laws).subspan(link.first_row, link.row_count));
    load_end(link.arm_a, batch.a, lane);
    load_end(link.arm_b, batch.b, lane);
    for (int k = 0; k < link.row_count; ++k) {
      const Row& row = problem.rows[link.first_row + k];
      RowLanes<D, Real>& lanes = data_.rows[batch.first_row + k];
      for (int i = 0; i < D; ++i) {
        for (int j = 0; j < D; ++j) put(lanes.axes[i][j], lane, row.axes(i, j));
        put(lanes.arm[i], lane, row.arm[i]);
      }
    }
  }

  void load_compliances(const Problem& problem, const Link& link, const Batch<D, Real>& batch,
                        int lane) {
    for (int k = 0; k < link.row_count; ++k) {
      const RowLaw& law = problem.laws[link.first_row + k];
      RowLanes<D, Real>& lanes = data_.rows[batch.first_row + k];
      // A direction that cannot move needs some mobility all the same.
      put(lanes.normal_mobility, lane, 1e-3 * problem.rows[link.first_row + k].reference);
      put(lanes.compression_gain, lane, law.compression_compliance);
      put(lanes.slider_gain, lane, law.slider_compliance);
      put(lanes.friction, lane, law.friction);
      if (batch.is_dry) continue;
      BondLanes<Real>& bond = data_.bonds[batch.first_row + k];
      put(bond.tension_gain, lane, law.tension_compliance);
      put(bond.cap, lane, law.cap);
      put(bond.shear_stiffness, lane, law.shear_stiffness);
      put(bond.cohesion, lane, law.cohesion);
    }
  }

  /// The laws are shifted by the motion at the start.
  QUOIN_FLATTEN void load_forces(const Problem& problem, const Link& link,
                                 const Batch<D, Real>& batch, int lane,
                                 std::span<const Vector3> forces) {
    const auto motion_of = [&](const BodyLanes<D, Real>& end, int body) -> const Vector6& {
      const Start* start = start_of(end, lane);
      return start != nullptr ? start->motion : problem.movers[body].rest;
    };
    const LinkMotion<D> start(link, motion_of(batch.a, link.a), motion_of(batch.b, link.b), {});
    for (int k = 0; k < link.row_count; ++k) {
      const Row& row = problem.rows[link.first_row + k];
      const RowLaw& law = problem.laws[link.first_row + k];
      const VectorIn<D> motion = row.to_axes(start.at(row));
      RowLanes<D, Real>& lanes = data_.rows[batch.first_row + k];
      put(lanes.gap, lane, law.gap + motion[0]);
      for (int i = 1; i < D; ++i) put(lanes.stretch[i - 1], lane, law.stretch[i - 1] + motion[i]);
      Vector3 force = forces[link.first_row + k];
      if (!batch.is_dry) {
        Vector3& preload = preloads_[batch.first_row + k][lane] = law.preload;
        for (int i = 1; i < D; ++i) preload[i] += law.shear_stiffness * motion[i];
        force -= preload;
      }
      for (int i = 0; i < D; ++i) {
        put(lanes.force[i], lane, force[i]);
        put(lanes.trend[i], lane, 0);
      }
    }
  }

  std::span<const int> bodies_;
  std::vector<Start> starts_;                ///< for each of those bodies
  std::vector<std::span<const int>> links_;  ///< for each batch
  std::vector<int> colour_starts_{0};
  std::vector<std::array<Vector3, lane_count<Real>>> preloads_;
  SweepData<D, Real> data_;

  std::vector<BodyMotion<D, Real>> last_motions_;
  std::vector<double> energies_;  ///< of the last sweep's changes, by the first batch of each range
  Nesterov nesterov_;
  double momentum_ = 0;
};

}  // namespace

std::unique_ptr<IslandSweeps> IslandSweeps::make(const Problem& problem, const Island& island,
                                                 SweepPrecision precision) {
  return in_dimension(problem.dimension, [&](auto d) -> std::unique_ptr<IslandSweeps> {
    if (precision == SweepPrecision::single) {
      return std::make_unique<LaneSweeps<d, float>>(problem, island);
    }
    return std::make_unique<LaneSweeps<d, double>>(problem, island);
  });
}

}  // namespace quoin
