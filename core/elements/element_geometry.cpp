#include "core/elements/element_geometry.h"

#include <Eigen/LU>
#include <cmath>

#include "core/elements/shape_functions.h"

namespace quoin {
namespace {

/// The map from the parent to an element, at one point.
struct ParentMap {
  ParentMap(const SolidMesh& mesh, const MeshElement& cell, const ShapeSample& sample)
      : position(mesh.nodes[cell.nodes[0]]) {
    for (int i = 1; i < std::ssize(cell.nodes); ++i) {
      const Vector3 offset = mesh.nodes[cell.nodes[i]] - mesh.nodes[cell.nodes[0]];
      position += sample.values[i] * offset;
      jacobian += sample.slopes.col(i) * offset.transpose();
    }
    if (mesh.dimension() == 2) jacobian.col(2) = Vector3::UnitZ();
    volume = sample.weight * std::abs(jacobian.determinant()) * mesh.depth_at(position);
  }

  Vector3 position;
  Matrix3 jacobian = Matrix3::Zero();
  double volume;
};

void add_inner_modes(const SolidMesh& mesh, const MeshElement& cell,
                     std::vector<StrainPoint>& points) {
  const ParentElement& parent = parent_element(cell.type);
  const int dimension = mesh.dimension();
  const ParentMap centre(mesh, cell, parent.origin);
  const Matrix3 inverse = centre.jacobian.inverse();
  for (int i = 0; i < std::ssize(points); ++i) {
    StrainPoint& point = points[i];
    const Vector3& at = parent.strain_rule[i].place;
    // The points' weights are equal and their places symmetric, so this leaves no mean.
    const double scale = points[0].volume / point.volume;
    const Matrix3 bending = scale * inverse * at.asDiagonal();
    point.gradients.conservativeResize(3, point.gradients.cols() + dimension);
    point.gradients.rightCols(dimension) = bending.leftCols(dimension);
    if (mesh.idealisation == Idealisation::plane_stress) continue;
    const Eigen::Vector4d products(at.x() * at.y(), at.y() * at.z(), at.z() * at.x(), at.prod());
    point.swellings =
        scale * inverse.topRows(dimension).norm() * products.head(dimension == 2 ? 1 : 4);
  }
}

}  // namespace

std::vector<StrainPoint> strain_points(const SolidMesh& mesh, const MeshElement& cell) {
  const ParentElement& parent = parent_element(cell.type);
  std::vector<StrainPoint> points;
  for (const ShapeSample& sample : parent.strain_rule) {
    const ParentMap map(mesh, cell, sample);
    const Matrix3 inverse = map.jacobian.inverse();
    StrainPoint& point = points.emplace_back(
        StrainPoint{mesh.dimension(), map.volume, inverse.lazyProduct(sample.slopes)});
    if (mesh.idealisation == Idealisation::axisymmetric) {
      point.gradients.row(2) = sample.values / (mesh.radius_at_centre + map.position.x());
    }
  }
  if (!parent.is_simplex) add_inner_modes(mesh, cell, points);
  return points;
}

StrainPoint mean_point(const std::vector<StrainPoint>& points, int node_count) {
  StrainPoint mean{points[0].dimension, 0, Eigen::Matrix3Xd::Zero(3, node_count)};
  for (const StrainPoint& point : points) {
    mean.volume += point.volume;
    mean.gradients += point.volume * point.gradients.leftCols(node_count);
  }
  mean.gradients /= mean.volume;
  return mean;
}

Eigen::MatrixXd element_mass(const SolidMesh& mesh, const MeshElement& cell) {
  Eigen::MatrixXd mass = Eigen::MatrixXd::Zero(std::ssize(cell.nodes), std::ssize(cell.nodes));
  for (const ShapeSample& sample : parent_element(cell.type).mass_rule) {
    const double volume = ParentMap(mesh, cell, sample).volume;
    for (int i = 0; i < mass.cols(); ++i) mass.col(i) += volume * sample.values[i] * sample.values;
  }
  return mass;
}

Matrix3 element_extent(const SolidMesh& mesh, const MeshElement& cell) {
  const ParentElement& parent = parent_element(cell.type);
  const int count = parent.corner_count;
  Matrix3 extent = Matrix3::Zero();
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < i; ++j) {
      const Vector3 chord = mesh.nodes[cell.nodes[i]] - mesh.nodes[cell.nodes[j]];
      extent += chord * chord.transpose();
    }
  }
  extent /= parent.is_simplex ? count - 1 : square(count) / 4;
  if (mesh.dimension() == 2) extent(2, 2) = extent.trace() / 2;
  return extent;
}

}  // namespace quoin
