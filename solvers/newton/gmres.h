#pragma once

#include <Eigen/Core>
#include <functional>
#include <optional>

namespace quoin {

using LinearMap = std::function<void(const Eigen::VectorXd&, Eigen::VectorXd&)>;

/// Solves matrix × x = `right` from zero, until the residual is no longer than `tolerance`.
/// `inverse` is near the matrix's. Returns the iterations, or nothing if `most` are too few.
///
/// Eigen's GMRES judges the preconditioned residual, and here it must be the true force.
std::optional<int> gmres(const LinearMap& matrix, const LinearMap& inverse,
                         const Eigen::VectorXd& right, double tolerance, int most,
                         Eigen::VectorXd& x);

}  // namespace quoin
