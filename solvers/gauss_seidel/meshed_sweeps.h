#pragma once

#include "solvers/gauss_seidel/gauss_seidel.h"

namespace quoin {

/// Gauss–Seidel for a problem with meshed bodies, which enter through their factorised iteration
/// matrices. It starts from the motions with which the problem's laws were last refreshed.
std::unique_ptr<GaussSeidel> make_meshed_sweeps();

}  // namespace quoin
