#pragma once

#include "solvers/newton/elimination.h"

namespace quoin {

/// An entry of L, and the entry of U that mirrors it across the diagonal.
///
/// The two obey the same recurrence, with the other's halves swapped. So one vector instruction
/// serves both, however small the blocks are, and the factorisation has the form of Cholesky's.
using Twin = double __attribute__((vector_size(16)));

/// Factorises a matrix of `block_size` × `block_size` blocks: 2, 3 or 6. `matrix` holds the
/// diagonal blocks, and then the lower and the upper one of each of the pattern's entries.
///
/// Each supernode gets a panel, which holds its blocks row by row, and a block its twins column by
/// column. In place of L's diagonal of identities stand the inverses of U's diagonal blocks.
///
/// If `is_shared`, the caller's team helps.
void factorise_panels(const Elimination& pattern, int block_size, const double* matrix,
                      Twin* panels, bool is_shared);

/// Replaces the right-hand side by the solution.
void solve_panels(const Elimination& pattern, int block_size, const Twin* panels, double* x);

/// Factorises and solves, with only the trunk's panels and those of one branch for each thread in
/// memory. Each branch is factorised on the way up, and again on the way down. The blocks are
/// those of rigid bodies: 3 or 6.
void solve_panels_by_branches(const Elimination& pattern, int block_size, const double* matrix,
                              double* x);

}  // namespace quoin
