#include "tools/studies/calibration/estimates.h"

#include <fmt/core.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "tools/studies/calibration/law_space.h"
#include "tools/studies/calibration/misfit.h"
#include "tools/studies/calibration/search.h"

namespace quoin {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd as_column(const Numbers& numbers) {
  return Eigen::Map<const VectorXd>(numbers.data(), std::ssize(numbers));
}

/// Errors that persist from one sample to the next, as a law's own faults do, count for less than
/// as many independent ones. This is the factor on their variance, for a first-order process.
double persistence(const SampledTest& test, const Numbers& errors) {
  double lagged = 0;
  double total = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    total += test.samples[i].rows * square(errors[i]);
    if (i > 0)
      lagged +=
          std::sqrt(test.samples[i].rows * test.samples[i - 1].rows) * errors[i] * errors[i - 1];
  }
  const double correlation = total > 0 ? std::clamp(lagged / total, 0.0, 0.95) : 0;
  return (1 + correlation) / (1 - correlation);
}

/// Of the residuals of whole_curve_misfit().
VectorXd residual_variances(const SampledTests& tests, const Curves& curves) {
  constexpr double least_noise = 1e-3;  // of the peak: no load cell is better, whatever a file says
  Numbers all;
  for (std::size_t index = 0; index < tests.size(); ++index) {
    const SampledTest& test = tests[index];
    const Numbers errors = departures(test, curves[index]);
    const Numbers variances = local_variances(test, errors);
    const double factor = persistence(test, errors);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const double least = square(least_noise * test.peak) / test.samples[i].rows;
      all.push_back(square(sample_scale(tests, index, i)) * std::max(factor * variances[i], least));
    }
  }
  return as_column(all);
}

/// Of the same residuals, by central differences where the law has a meaning on both sides.
MatrixXd sensitivities(const LawDraft& draft, const SampledTests& tests, const Numbers& point,
                       const Curves& curves) {
  constexpr double step = 1e-3;
  const CurveMisfit misfit = whole_curve_misfit(tests);
  MatrixXd jacobian = MatrixXd::Zero(std::ssize(misfit(curves)), std::ssize(point));
  for (Index axis = 0; axis < jacobian.cols(); ++axis) {
    double span = 0;
    for (const double sign : {-1.0, 1.0}) {
      Numbers moved = point;
      moved[axis] += sign * step;
      const std::optional<Curves> there = curves_at(draft, moved, tests);
      jacobian.col(axis) += sign * as_column(misfit(there.value_or(curves)));
      span += there ? step : 0;
    }
    jacobian.col(axis) /= std::max(span, step);
  }
  return jacobian;
}

/// The sandwich estimate, which allows for noise that changes along a curve. A weak prior makes it
/// finite: a direction that the data do not see gets a deviation as long as the cube's side.
MatrixXd covariance_of(const MatrixXd& jacobian, const VectorXd& variances) {
  const MatrixXd identity = MatrixXd::Identity(jacobian.cols(), jacobian.cols());
  const double prior = variances.mean();
  const MatrixXd noisy = variances.asDiagonal() * jacobian;
  const MatrixXd filling = jacobian.transpose().lazyProduct(noisy) + square(prior) * identity;
  const Eigen::LDLT<MatrixXd> normal(jacobian.transpose().lazyProduct(jacobian) + prior * identity);
  MatrixXd bread = identity;
  for (Index axis = 0; axis < bread.cols(); ++axis)
    bread.col(axis) = normal.solve(VectorXd(identity.col(axis)));
  return MatrixXd(bread.lazyProduct(filling)).lazyProduct(bread);
}

std::string reason_for_doubt(const LawDraft& draft, const SampledTests& tests,
                             const MatrixXd& jacobian, const MatrixXd& covariance, Index axis) {
  if (jacobian.col(axis).norm() < unseen_slope) {
    const auto lacks = [&](TestKind kind) {
      return std::ranges::count(tests, kind, &SampledTest::kind) == 0;
    };
    return fmt::format("no curve depends on it{}",
                       lacks(TestKind::tension) ? ", and there is no test in tension"
                       : lacks(TestKind::shear) ? ", and there is no test in shear"
                                                : "");
  }
  Index partner = axis;
  double strongest = 0.8;
  for (Index other = 0; other < covariance.cols(); ++other) {
    const double correlation = std::abs(covariance(axis, other)) /
                               std::sqrt(covariance(axis, axis) * covariance(other, other));
    if (other == axis || !(correlation > strongest)) continue;
    partner = other;
    strongest = correlation;
  }
  if (partner == axis) return "it changes the curves by less than they depart from the law";
  return fmt::format("a change in {} makes up for it", draft.unknowns[partner].parameter->key);
}

}  // namespace

std::vector<Estimate> estimates_at(const LawDraft& draft, const SampledTests& tests,
                                   const Numbers& point, const Numbers& nearest) {
  if (point.empty()) return {};
  const Curves curves = curves_at(draft, point, tests).value();
  const MatrixXd jacobian = sensitivities(draft, tests, point, curves);
  const MatrixXd covariance = covariance_of(jacobian, residual_variances(tests, curves));
  const Residuals residuals = residuals_of(draft, tests, whole_curve_misfit(tests));

  std::vector<Estimate> estimates;
  for (Index axis = 0; axis < std::ssize(point); ++axis) {
    const Unknown& unknown = draft.unknowns[axis];
    const bool sloped = jacobian.col(axis).norm() >= unseen_slope;
    const double reach = sloped ? 2 * std::sqrt(std::max(0.0, covariance(axis, axis))) : 0;
    const Plateau flat = plateau_about(residuals, point, axis);
    const double from = std::min({point[axis] - reach, flat.from, nearest[axis]});
    const double to = std::max({point[axis] + reach, flat.to, nearest[axis]});
    const auto bounded = [&](double coordinate) {
      return std::clamp(value_at(unknown, coordinate), unknown.low, unknown.high);
    };
    Estimate estimate{unknown.parameter, bounded(point[axis]), bounded(from), bounded(to)};
    const std::string_view key = unknown.parameter->key;
    if (to - from > 0.99 || estimate.high - estimate.low > std::abs(estimate.value)) {
      estimate.warning = fmt::format("the tests do not determine {}: {}", key,
                                     reason_for_doubt(draft, tests, jacobian, covariance, axis));
    }
    if (std::abs(point[axis] - 0.5) > 0.499) {
      estimate.warning += estimate.warning.empty() ? key : "; it also";
      estimate.warning += fmt::format(" ended at its {} bound, so the best value may lie beyond it",
                                      point[axis] < 0.5 ? "lower" : "upper");
    }
    estimates.push_back(estimate);
  }
  return estimates;
}

}  // namespace quoin
