#include "solvers/gauss_seidel/island_sweeps.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/team.h"
#include "solvers/gauss_seidel/lanes.h"
#include "solvers/problem/layout.h"

namespace quoin {
namespace {

/// What one thread takes on at a time.
constexpr int batches_swept_together = 3;
constexpr int bodies_carried_together = 256;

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
        for (std::size_t lane = 0; lane < links.size(); ++lane) {
          batch.a.body[lane] = place_of(problem.links[links[lane]].a);
          batch.b.body[lane] = place_of(problem.links[links[lane]].b);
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
    data_.motions.assign(bodies_.size() + 1, {});
    last_motions_ = data_.motions;
    forget_trend();
    in_parallel(bodies_.size(), 64, [&](int index) {
      const Mover& mover = problem.movers[bodies_[index]];
      const Mobility mobility(mover);
      Start& start = starts_[index];
      start.motion = mover.rest + mobility * sums[bodies_[index]];
      for (int i = 0; i < D; ++i) start.linear_mobility[i] = static_cast<Real>(mobility.linear[i]);
      for (int i = D, entry = 0; i < dof_count<D>; ++i) {
        for (int j = D; j <= i; ++j) {
          start.angular_mobility[entry++] =
              static_cast<Real>(mobility.angular(places[i] - 3, places[j] - 3));
        }
      }
    });
    load(problem, forces, true);
  }

  void reload_laws(const Problem& problem, std::span<const Vector3> forces) override {
    forget_trend();
    load(problem, forces, false);
  }

  void sweep(int times, Pace pace) override {
    for (int pass = 0; pass < times; ++pass) {
      if (pace == Pace::accelerated) {
        carry_on();
      } else {
        forget_trend();
      }
      for (std::size_t colour = 0; colour + 1 < colour_starts_.size(); ++colour) {
        const int first = colour_starts_[colour];
        for_ranges(
            colour_starts_[colour + 1] - first, batches_swept_together, [&](int from, int to) {
              energies_[first + from] = sweep_batches(&data_, first + from, first + to, momentum_);
            });
      }
      if (pace == Pace::accelerated) {
        momentum_ =
            nesterov_.momentum_after(std::accumulate(energies_.begin(), energies_.end(), 0.0));
      }
    }
  }

  void read(const Problem& problem, Solution& solution) const override {
    for (std::size_t index = 0; index < bodies_.size(); ++index) {
      Vector6& motion = solution.motions[bodies_[index]] = starts_[index].motion;
      for (int i = 0; i < dof_count<D>; ++i) motion[places[i]] += data_.motions[index + 1][i];
    }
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
    Vector6 motion;
    std::array<Real, D> linear_mobility;
    std::array<Real, turn_count<D>*(turn_count<D> + 1) / 2> angular_mobility;
  };

  int place_of(int body) const {
    const auto found = std::ranges::lower_bound(bodies_, body);
    return found != bodies_.end() && *found == body ? static_cast<int>(found - bodies_.begin()) + 1
                                                    : 0;
  }

  void forget_trend() {
    nesterov_ = {};
    momentum_ = 0;
  }

  /// The sweep does the same for the forces.
  void carry_on() {
    const auto momentum = static_cast<Real>(momentum_);
    in_parallel(data_.motions.size(), bodies_carried_together, [&](int body) {
      const BodyMotion<D, Real> now = data_.motions[body];
      BodyMotion<D, Real> next = std::exchange(last_motions_[body], now);
      for (std::size_t i = 0; i < now.size(); ++i) next[i] = now[i] + momentum * (now[i] - next[i]);
      data_.motions[body] = next;
    });
  }

  void load(const Problem& problem, std::span<const Vector3> forces, bool is_new) {
    const auto varies = [&](int link) { return problem.links[link].varies; };
    if (is_new) note_dry_batches(problem);
    in_parallel(links_.size(), 2, [&](int index) {
      if (!is_new && std::ranges::none_of(links_[index], varies)) return;
      Batch<D, Real>& batch = data_.batches[index];
      for (int lane = 0; lane < std::ssize(links_[index]); ++lane) {
        const Link& link = problem.links[links_[index][lane]];
        if (is_new) load_geometry(problem, link, batch, lane);
        load_laws(problem, link, batch, lane, forces);
      }
      find_gains(&data_, index);
    });
  }

  void note_dry_batches(const Problem& problem) {
    const auto is_dry_link = [&](int index) {
      const Link& link = problem.links[index];
      return !link.varies &&
             std::ranges::all_of(std::span(problem.laws).subspan(link.first_row, link.row_count),
                                 is_dry_law);
    };
    in_parallel(links_.size(), 4, [&](int index) {
      data_.batches[index].is_dry = std::ranges::all_of(links_[index], is_dry_link);
    });
    if (std::ranges::all_of(data_.batches, &Batch<D, Real>::is_dry)) return;
    data_.bonds.resize(data_.rows.size());
    preloads_.resize(data_.rows.size());
  }

  void load_body(int lane, BodyLanes<D, Real>& lanes) const {
    if (lanes.body[lane] == 0) return;
    const Start& start = starts_[lanes.body[lane] - 1];
    for (int i = 0; i < D; ++i) lanes.linear_mobility[i][lane] = start.linear_mobility[i];
    for (std::size_t i = 0; i < start.angular_mobility.size(); ++i) {
      lanes.angular_mobility[i][lane] = start.angular_mobility[i];
    }
  }

  void load_geometry(const Problem& problem, const Link& link, Batch<D, Real>& batch, int lane) {
    load_body(lane, batch.a);
    load_body(lane, batch.b);
    const Row& first = problem.rows[link.first_row];
    for (int i = 0; i < D; ++i)
      batch.a_to_b[i][lane] = static_cast<Real>(first.arm_a[i] - first.arm_b[i]);
    for (int k = 0; k < link.row_count; ++k) {
      const Row& row = problem.rows[link.first_row + k];
      RowLanes<D, Real>& lanes = data_.rows[batch.first_row + k];
      for (int i = 0; i < D; ++i) {
        for (int j = 0; j < D; ++j) lanes.axes[i][j][lane] = static_cast<Real>(row.axes(i, j));
        lanes.arm_a[i][lane] = static_cast<Real>(row.arm_a[i]);
      }
    }
  }

  /// The laws are shifted by the motion at the start.
  void load_laws(const Problem& problem, const Link& link, const Batch<D, Real>& batch, int lane,
                 std::span<const Vector3> forces) {
    const auto start_of = [&](const BodyLanes<D, Real>& end, int body) {
      return end.body[lane] == 0 ? problem.movers[body].rest : starts_[end.body[lane] - 1].motion;
    };
    const std::array ends{start_of(batch.a, link.a), start_of(batch.b, link.b)};
    const auto put = [&](Lanes<Real>& lanes, double value) {
      lanes[lane] = static_cast<Real>(value);
    };
    for (int k = 0; k < link.row_count; ++k) {
      const Row& row = problem.rows[link.first_row + k];
      const RowLaw& law = problem.laws[link.first_row + k];
      const Vector3 motion = row.axes * relative_motion({.a = 0, .b = 1}, row, ends);
      RowLanes<D, Real>& lanes = data_.rows[batch.first_row + k];
      // A direction that cannot move needs some mobility all the same.
      put(lanes.normal_mobility, 1e-3 * row.reference);
      put(lanes.gap, law.gap + motion[0]);
      put(lanes.compression_gain, law.compression_compliance);
      put(lanes.slider_gain, law.slider_compliance);
      put(lanes.friction, law.friction);
      for (int i = 1; i < D; ++i) put(lanes.stretch[i - 1], law.stretch[i - 1] + motion[i]);
      Vector3 force = forces[link.first_row + k];
      if (!batch.is_dry) {
        BondLanes<Real>& bond = data_.bonds[batch.first_row + k];
        put(bond.tension_gain, law.tension_compliance);
        put(bond.cap, law.cap);
        put(bond.shear_stiffness, law.shear_stiffness);
        put(bond.cohesion, law.cohesion);
        Vector3& preload = preloads_[batch.first_row + k][lane] = law.preload;
        preload.tail<2>() += law.shear_stiffness * motion.tail<2>();
        force -= preload;
      }
      for (int i = 0; i < D; ++i) {
        put(lanes.force[i], force[i]);
        put(lanes.trend[i], 0);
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

template <class Real>
std::unique_ptr<IslandSweeps> make_lane_sweeps(const Problem& problem, const Island& island) {
  if (problem.dimension == 2) return std::make_unique<LaneSweeps<2, Real>>(problem, island);
  return std::make_unique<LaneSweeps<3, Real>>(problem, island);
}

}  // namespace

std::unique_ptr<IslandSweeps> IslandSweeps::make(const Problem& problem, const Island& island,
                                                 SweepPrecision precision) {
  return precision == SweepPrecision::single ? make_lane_sweeps<float>(problem, island)
                                             : make_lane_sweeps<double>(problem, island);
}

}  // namespace quoin
