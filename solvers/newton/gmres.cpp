#include "solvers/newton/gmres.h"

#include <cmath>
#include <vector>

namespace quoin {

std::optional<int> gmres(const LinearMap& matrix, const LinearMap& inverse,
                         const Eigen::VectorXd& right, double tolerance, int most,
                         Eigen::VectorXd& x) {
  x.setZero(right.size());
  std::vector<double> residuals{right.norm()};
  if (residuals[0] == 0) return 0;
  std::vector<Eigen::VectorXd> basis{right / residuals[0]};
  std::vector<Eigen::VectorXd> directions;
  std::vector<Eigen::Vector2d> turns;  // cosine and sine of the rotations that keep `upper` so
  Eigen::MatrixXd upper(most + 1, most);
  for (int k = 0; k < most; ++k) {
    Eigen::VectorXd next;
    inverse(basis[k], directions.emplace_back());
    matrix(directions[k], next);
    for (int i = 0; i <= k; ++i) {
      upper(i, k) = basis[i].dot(next);
      next -= upper(i, k) * basis[i];
    }
    upper(k + 1, k) = next.norm();
    basis.emplace_back(next / upper(k + 1, k));

    for (int i = 0; i <= k; ++i) {
      const Eigen::Vector2d pair = upper.col(k).segment<2>(i);
      if (i == k) turns.push_back(pair.normalized());
      upper(i, k) = turns[i].dot(pair);
      upper(i + 1, k) = turns[i].x() * pair.y() - turns[i].y() * pair.x();
    }
    residuals.push_back(-turns[k].y() * residuals[k]);
    residuals[k] *= turns[k].x();
    if (!(std::abs(residuals[k + 1]) <= tolerance)) continue;

    for (int i = k; i >= 0; --i) {
      for (int j = i + 1; j <= k; ++j) residuals[i] -= upper(i, j) * residuals[j];
      residuals[i] /= upper(i, i);
      x += residuals[i] * directions[i];
    }
    return k + 1;
  }
  return {};
}

}  // namespace quoin
