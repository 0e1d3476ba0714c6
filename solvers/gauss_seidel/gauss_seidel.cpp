#include "solvers/gauss_seidel/gauss_seidel.h"

#include <omp.h>

#include <algorithm>
#include <cmath>

#include "solvers/gauss_seidel/colouring.h"
#include "solvers/gauss_seidel/lanes.h"
#include "solvers/gauss_seidel/momentum.h"
#include "solvers/problem/layout.h"

namespace quoin {
namespace {

/// With fewer rows than this, the threads spend longer meeting after each colour than they save.
constexpr std::size_t rows_worth_threads = 4000;

/// The motion of a row along its axes, per unit force along them.
Matrix3 row_mobility(const Row& row, const Mobility& a, const Mobility& b) {
  const Matrix3 levers_a = row.axes * cross_matrix(row.arm_a);
  const Matrix3 levers_b = row.axes * cross_matrix(row.arm_b);
  return row.axes * (a.linear + b.linear).asDiagonal() * row.axes.transpose() +
         levers_a * a.angular * levers_a.transpose() + levers_b * b.angular * levers_b.transpose();
}

template <int D>
class ColouredSweeps final : public GaussSeidel {
 public:
  explicit ColouredSweeps(int threads) : threads_(threads > 0 ? threads : omp_get_max_threads()) {}

  void start(const Problem& problem, std::span<const Vector3> forces, Pace pace) override {
    momentum_.set_pace(pace);
    if (layout_.follow(problem)) arrange(problem);
    mobilities_.clear();
    sum_forces(problem, forces, sums_);
    for (std::size_t body = 0; body < problem.movers.size(); ++body) {
      const Mover& mover = problem.movers[body];
      const Vector6 motion = mover.rest + mobilities_.emplace_back(mover) * sums_[body];
      for (int i = 0; i < dof_count<D>; ++i) data_.motions[body][i] = motion[places[i]];
    }
#pragma omp parallel for num_threads(team_)
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      load_geometry(problem, problem.links[link], seats_[link]);
      load_laws(problem, problem.links[link], seats_[link], forces);
    }
  }

  void reload_laws(const Problem& problem, std::span<const Vector3> forces) override {
    for (std::size_t link = 0; link < problem.links.size(); ++link) {
      if (problem.links[link].varies) load_laws(problem, problem.links[link], seats_[link], forces);
    }
  }

  void set_pace(Pace pace) override { momentum_.set_pace(pace); }

  void sweep(int times) override {
    if (team_ == 1) {
      for (int pass = 0; pass < times; ++pass) {
        momentum_.carry_on(data_);
        sweep_batches(data_, 0, colour_starts_.back());
      }
      return;
    }
#pragma omp parallel num_threads(team_)
    for (int pass = 0; pass < times; ++pass) {
#pragma omp single
      momentum_.carry_on(data_);
      for (std::size_t colour = 0; colour + 1 < colour_starts_.size(); ++colour) {
        const int first = colour_starts_[colour];
        const int count = colour_starts_[colour + 1] - first;
        const auto share = [&](int thread) {
          return first + count * thread / omp_get_num_threads();
        };
        sweep_batches(data_, share(omp_get_thread_num()), share(omp_get_thread_num() + 1));
#pragma omp barrier
      }
    }
  }

  void read(const Problem& problem, Solution& solution) const override {
    for (std::size_t body = 0; body < problem.movers.size(); ++body) {
      for (int i = 0; i < dof_count<D>; ++i) {
        solution.motions[body][places[i]] = data_.motions[body][i];
      }
    }
    for (std::size_t index = 0; index < problem.links.size(); ++index) {
      const Link& link = problem.links[index];
      const auto [batch, lane] = seats_[index];
      for (int k = 0; k < link.row_count; ++k) {
        const RowLanes<D>& lanes = data_.rows[data_.batches[batch].first_row + k];
        const Vector3& preload = problem.laws[link.first_row + k].preload;
        Vector3& force = solution.forces[link.first_row + k];
        for (int i = 0; i < D; ++i) force[i] = lanes.force[i][lane] + preload[i];
      }
    }
  }

 private:
  struct Seat {
    int batch;
    int lane;
  };

  static constexpr auto places = dof_places<D>();

  void arrange(const Problem& problem) {
    // Unused lanes read one more body, which stays at rest.
    const int nobody = static_cast<int>(problem.movers.size());
    data_.motions.assign(nobody + 1, {});
    Batch<D> empty{};
    empty.a.source.fill(nobody);
    empty.a.target.fill(-1);
    empty.b = empty.a;

    data_.batches.clear();
    seats_.resize(problem.links.size());
    colour_starts_ = {0};
    for (const std::vector<int>& colour : colour_links(problem)) {
      for (int i = 0; i < std::ssize(colour); ++i) {
        if (i % lane_count == 0) {
          empty.first_row += empty.row_count;
          empty.row_count = problem.links[colour[i]].row_count;
          data_.batches.push_back(empty);
        }
        seats_[colour[i]] = {static_cast<int>(data_.batches.size()) - 1, i % lane_count};
      }
      colour_starts_.push_back(static_cast<int>(data_.batches.size()));
    }
    data_.rows.assign(empty.first_row + empty.row_count, {});
    data_.changes.resize(data_.batches.size());
    team_ = problem.rows.size() >= rows_worth_threads ? threads_ : 1;
  }

  void load_body(const Problem& problem, int body, int lane, BodyLanes<D>& lanes) const {
    lanes.source[lane] = body;
    lanes.target[lane] = problem.movers[body].free.any() ? body : -1;
    const Mobility& mobility = mobilities_[body];
    for (int i = 0; i < D; ++i) lanes.linear_mobility[i][lane] = mobility.linear[i];
    for (int i = 0; i < turn_count<D>; ++i) {
      for (int j = 0; j < turn_count<D>; ++j) {
        lanes.angular_mobility[i][j][lane] = mobility.angular(places[D + i] - 3, places[D + j] - 3);
      }
    }
  }

  void load_geometry(const Problem& problem, const Link& link, Seat seat) {
    Batch<D>& batch = data_.batches[seat.batch];
    load_body(problem, link.a, seat.lane, batch.a);
    load_body(problem, link.b, seat.lane, batch.b);
    for (int k = 0; k < link.row_count; ++k) {
      const Row& row = problem.rows[link.first_row + k];
      RowLanes<D>& lanes = data_.rows[batch.first_row + k];
      for (int i = 0; i < D; ++i) {
        for (int j = 0; j < D; ++j) lanes.axes[i][j][seat.lane] = row.axes(i, j);
        lanes.arm_a[i][seat.lane] = row.arm_a[i];
        batch.a_to_b[i][seat.lane] = row.arm_a[i] - row.arm_b[i];
      }
      // Both tangents must share one mobility, or friction would not oppose the slip. The larger
      // eigenvalue never overshoots. A direction that cannot move needs some mobility all the same.
      const Matrix3 w = row_mobility(row, mobilities_[link.a], mobilities_[link.b]);
      const double shear = D == 2
                               ? w(1, 1)
                               : 0.5 * (w(1, 1) + w(2, 2)) +
                                     std::sqrt(square(0.5 * (w(1, 1) - w(2, 2))) + square(w(1, 2)));
      const double least = 1e-3 * row.reference;
      lanes.normal_mobility[seat.lane] = std::max(w(0, 0), least);
      lanes.shear_mobility[seat.lane] = std::max(shear, least);
      for (int i = 1; i < D; ++i) lanes.coupling[i - 1][seat.lane] = w(i, 0);
    }
  }

  void load_laws(const Problem& problem, const Link& link, Seat seat,
                 std::span<const Vector3> forces) {
    const int lane = seat.lane;
    for (int k = 0; k < link.row_count; ++k) {
      const RowLaw& law = problem.laws[link.first_row + k];
      RowLanes<D>& lanes = data_.rows[data_.batches[seat.batch].first_row + k];
      const double w = lanes.shear_mobility[lane];
      const double relief = 1 / (1 + w * law.shear_stiffness);
      lanes.gap[lane] = law.gap;
      lanes.tension_gain[lane] = 1 / (lanes.normal_mobility[lane] + law.tension_compliance);
      lanes.compression_gain[lane] = 1 / (lanes.normal_mobility[lane] + law.compression_compliance);
      lanes.cap[lane] = law.cap;
      lanes.shear_stiffness[lane] = law.shear_stiffness;
      lanes.relief[lane] = relief;
      lanes.slider_gain[lane] = 1 / (w * relief + law.slider_compliance);
      lanes.friction[lane] = law.friction;
      lanes.cohesion[lane] = law.cohesion;
      for (int i = 0; i < D - 1; ++i) lanes.stretch[i][lane] = law.stretch[i];
      for (int i = 0; i < D; ++i) {
        lanes.force[i][lane] = forces[link.first_row + k][i] - law.preload[i];
      }
    }
  }

  int threads_;
  int team_ = 1;
  Layout layout_;
  std::vector<Seat> seats_;  ///< for each link
  std::vector<int> colour_starts_;
  std::vector<Mobility> mobilities_;
  std::vector<Vector6> sums_;
  SweepData<D> data_;
  Momentum<D> momentum_;
};

}  // namespace

std::unique_ptr<GaussSeidel> GaussSeidel::make(int dimension, int threads) {
  if (dimension == 2) return std::make_unique<ColouredSweeps<2>>(threads);
  return std::make_unique<ColouredSweeps<3>>(threads);
}

}  // namespace quoin
