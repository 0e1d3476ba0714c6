#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include "core/elements/element.h"
#include "tests/core/materials/specimens.h"

namespace quoin::specimens {

struct ElementKind {
  ElementType type;
  Idealisation idealisation;

  bool is_simplex() const {
    return type == ElementType::triangle6 || type == ElementType::tetrahedron10;
  }
};

inline std::vector<ElementKind> element_kinds() {
  std::vector<ElementKind> kinds{{ElementType::tetrahedron10, Idealisation::solid},
                                 {ElementType::hexahedron8, Idealisation::solid}};
  for (const Idealisation plane :
       {Idealisation::plane_stress, Idealisation::plane_strain, Idealisation::axisymmetric}) {
    kinds.push_back({ElementType::triangle6, plane});
    kinds.push_back({ElementType::quadrangle4, plane});
  }
  return kinds;
}

/// A box from the origin, cut into elements whose corners move at random by a share of a cell.
class Lattice {
 public:
  Lattice(ElementKind kind, const Eigen::Vector3i& counts, const Vector3& cell, double distortion,
          double radius = 0)
      : mesh{kind.idealisation, 0.1, radius},
        counts_(counts),
        cell_(cell),
        distortion_(distortion) {
    for (int k = 0; k < (mesh.dimension() == 3 ? counts.z() : 1); ++k) {
      for (int j = 0; j < counts.y(); ++j) {
        for (int i = 0; i < counts.x(); ++i) {
          const Place low{2 * i, 2 * j, 2 * k};
          kind.is_simplex() ? add_simplices(kind.type, low) : add_brick(kind.type, low);
        }
      }
    }
  }

  /// The places of an element's numbers among the mesh's.
  std::vector<int> dofs_of(const MeshElement& element) const {
    std::vector<int> dofs;
    for (const int node : element.nodes) {
      for (int axis = 0; axis < mesh.dimension(); ++axis) {
        dofs.push_back(mesh.dimension() * node + axis);
      }
    }
    return dofs;
  }

  /// A function of position at every node, node after node.
  template <class Field>
  Eigen::VectorXd sample(const Field& field) const {
    const int dimension = mesh.dimension();
    Eigen::VectorXd values(dimension * std::ssize(mesh.nodes));
    for (Eigen::Index node = 0; node < std::ssize(mesh.nodes); ++node) {
      values.segment(dimension * node, dimension) =
          Vector3(field(mesh.nodes[node])).head(dimension);
    }
    return values;
  }

  SolidMesh mesh;
  std::vector<int> inner_nodes;

 private:
  using Place = std::array<int, 3>;  ///< in half cells

  int node_at(const Place& place, const Vector3& position) {
    const auto [entry, is_new] = numbers_.try_emplace(place, mesh.nodes.size());
    if (!is_new) return entry->second;
    mesh.nodes.push_back(position);
    bool is_inner = true;
    for (int axis = 0; axis < mesh.dimension(); ++axis) {
      is_inner = is_inner && place[axis] > 0 && place[axis] < 2 * counts_[axis];
    }
    if (is_inner) inner_nodes.push_back(entry->second);
    return entry->second;
  }

  int corner_at(const Place& place) {
    Vector3 position = Vector3(place[0], place[1], place[2]) / 2 + distortion_ * dice_.roll(3);
    if (mesh.dimension() == 2) position.z() = 0;
    position.x() = std::abs(position.x());
    return node_at(place, position.cwiseProduct(cell_));
  }

  void add_brick(ElementType type, const Place& low) {
    MeshElement element{type};
    for (int z = 0; z < mesh.dimension() - 1; ++z) {
      for (const auto& [x, y] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
        element.nodes.push_back(corner_at({low[0] + 2 * x, low[1] + 2 * y, low[2] + 2 * z}));
      }
    }
    mesh.elements.push_back(element);
  }

  /// One for each way along the cell's edges from its lowest corner to its highest.
  void add_simplices(ElementType type, const Place& low) {
    std::array axes{0, 1, 2};
    do {
      std::vector<Place> corners{low};
      for (int i = 0; i < mesh.dimension(); ++i) corners.emplace_back(corners[i])[axes[i]] += 2;
      MeshElement element{type};
      for (const Place& corner : corners) element.nodes.push_back(corner_at(corner));
      for (const auto& [a, b] : {std::pair{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}) {
        if (b > mesh.dimension()) break;
        Place middle{};
        for (int i = 0; i < 3; ++i) middle[i] = (corners[a][i] + corners[b][i]) / 2;
        element.nodes.push_back(
            node_at(middle, (mesh.nodes[element.nodes[a]] + mesh.nodes[element.nodes[b]]) / 2));
      }
      mesh.elements.push_back(element);
    } while (std::next_permutation(axes.begin(), axes.begin() + mesh.dimension()));
  }

  Eigen::Vector3i counts_;
  Vector3 cell_;
  double distortion_;
  Dice dice_{7};
  std::map<Place, int> numbers_;
};

}  // namespace quoin::specimens
