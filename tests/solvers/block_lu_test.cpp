#include "solvers/newton/block_lu.h"

#include <doctest/doctest.h>

#include <random>

#include "core/team.h"

namespace quoin {
namespace {

using Edges = std::vector<std::pair<int, int>>;

/// The nodes of a cube of bricks, each joined to all those that share a brick with it.
Edges brick_mesh(int side) {
  Edges edges;
  for (int node = 0; node < side * side * side; ++node) {
    for (int offset = 14; offset < 27; ++offset) {
      const int x = node % side + offset % 3 - 1;
      const int y = node / side % side + offset / 3 % 3 - 1;
      const int z = node / side / side + offset / 9 - 1;
      if (std::min({x, y, z}) >= 0 && std::max({x, y, z}) < side) {
        edges.emplace_back(node, x + side * (y + side * z));
      }
    }
  }
  return edges;
}

/// An unsymmetric system whose right-hand side was made from a known solution.
template <int N>
struct MadeUpSystem {
  using Block = typename BlockLu<N>::Block;
  using Vector = typename BlockLu<N>::Vector;

  MadeUpSystem(int count, const Edges& edges, std::mt19937& random)
      : matrix(Elimination(count, edges)), known(count), right(count, Vector::Zero()) {
    const auto draw = [&] { return std::uniform_real_distribution<>(-1, 1)(random); };
    for (Vector& value : known) value = Vector::NullaryExpr(draw);
    // Turning each block's rows puts small numbers on the diagonal, so that pivots must be sought.
    const auto add = [&](int row, int column, const Block& block) {
      const Block turned = block.colwise().reverse();
      matrix.at(row, column) += turned;
      right[row] += turned * known[column];
    };
    matrix.set_zero();
    for (int node = 0; node < count; ++node) add(node, node, Block::Identity());
    for (const auto& [from, to] : edges) {
      const std::array ends{matrix.pattern().rank[from], matrix.pattern().rank[to]};
      for (int end = 0; end < 2; ++end) {
        add(ends[end], ends[1 - end], Block::NullaryExpr(draw));
        add(ends[end], ends[end], N * Block::Identity());
      }
    }
  }

  std::vector<Vector> solved(int threads) {
    const Team team(threads);
    matrix.factorise();
    std::vector<Vector> x = right;
    matrix.solve(x);
    return x;
  }

  std::vector<Vector> solved_by_branches(int threads) const {
    const Team team(threads);
    std::vector<Vector> x = right;
    matrix.solve_by_branches(x);
    return x;
  }

  bool is_solved_by(const std::vector<Vector>& x) const {
    return std::ranges::equal(
        x, known, [](const Vector& a, const Vector& b) { return (a - b).norm() < 1e-12; });
  }

  BlockLu<N> matrix;
  std::vector<Vector> known;
  std::vector<Vector> right;
};

TEST_CASE_TEMPLATE("the sparse LU solves systems on any graph", Size,
                   std::integral_constant<int, 2>, std::integral_constant<int, 3>,
                   std::integral_constant<int, 6>) {
  std::mt19937 random(1);
  for (int count = 0; count < 80; ++count) {
    CAPTURE(count);
    // From scattered pieces to nearly full, with repeated edges.
    Edges edges(count * (count % 8) * (count % 8) / 4);
    for (auto& edge : edges) edge = {random() % count, random() % count};
    MadeUpSystem<Size::value> system(count, edges, random);
    CHECK(system.is_solved_by(system.solved(1)));
    if constexpr (Size::value > 2) CHECK(system.is_solved_by(system.solved_by_branches(1)));
  }
}

TEST_CASE("a mesh is dissected, and the number of threads changes no bit of its solution") {
  constexpr int side = 10;
  std::mt19937 random(2);
  MadeUpSystem<3> system(side * side * side, brick_mesh(side), random);
  // Layer by layer, each node would meet about side² + side later ones.
  CHECK(system.matrix.pattern().products <
        0.6 * std::pow(side, 3) * std::pow(side * side + side, 2));
  const auto alone = system.solved(1);
  CHECK(system.is_solved_by(alone));
  CHECK(system.solved(2) == alone);
  CHECK(system.solved(3) == alone);
}

TEST_CASE("a long wall is solved branch by branch, with few factors at a time and the same bits") {
  constexpr int courses = 12;
  constexpr int count = 800 * courses;
  Edges edges;
  for (int node = courses; node < count; ++node) {
    edges.emplace_back(node, node - courses);
    if (node % courses > 0)
      edges.insert(edges.end(), {{node, node - 1}, {node, node - courses - 1}});
  }
  std::mt19937 random(3);
  const MadeUpSystem<3> system(count, edges, random);
  CHECK(10 * system.matrix.pattern().trunk_block_count < system.matrix.pattern().block_count);
  const auto alone = system.solved_by_branches(1);
  CHECK(system.is_solved_by(alone));
  CHECK(system.solved_by_branches(3) == alone);
}

}  // namespace
}  // namespace quoin
