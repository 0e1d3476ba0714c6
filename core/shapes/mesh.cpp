#include "core/shapes/mesh.h"

#include <Eigen/Geometry>

namespace quoin {
namespace {

/// Adds a simplex with one corner at the origin: a tetrahedron, or a triangle if `c` is zero.
void add_simplex(Moments& moments, int dimension, double measure, const Vector3& a,
                 const Vector3& b, const Vector3& c) {
  const Vector3 sum = a + b + c;
  const double corners = dimension + 1;
  moments.volume += measure;
  moments.first += measure / corners * sum;
  moments.second +=
      measure / (corners * (corners + 1)) *
      (a * a.transpose() + b * b.transpose() + c * c.transpose() + sum * sum.transpose());
}

}  // namespace

void claim_edges(EdgeOwners& owners, std::span<const int> loop, int owner) {
  for (std::size_t i = 0; i < loop.size(); ++i) {
    owners[{loop[i], loop[(i + 1) % loop.size()]}] = owner;
  }
}

Vector3 Mesh::area_vector(const Triangle& triangle) const {
  const auto [a, b, c] = triangle;
  return (vertices[b] - vertices[a]).cross(vertices[c] - vertices[a]) / 2;
}

double Mesh::area() const {
  double sum = 0;
  for (const Triangle& triangle : triangles) sum += area_vector(triangle).norm();
  return sum;
}

Vector3 area_vector(std::span<const Vector3> corners) {
  if (corners.size() == 2) return (corners[1] - corners[0]).cross(Vector3::UnitZ());
  Vector3 sum = Vector3::Zero();
  for (std::size_t i = 2; i < corners.size(); ++i) {
    sum += (corners[i - 1] - corners[0]).cross(corners[i] - corners[0]);
  }
  return sum / 2;
}

std::vector<Vector3> corners_of(std::span<const int> loop, std::span<const Vector3> vertices) {
  std::vector<Vector3> corners;
  corners.reserve(loop.size());
  for (const int vertex : loop) corners.push_back(vertices[vertex]);
  return corners;
}

Matrix3 Moments::inertia() const {
  const Matrix3 central = second - first * first.transpose() / volume;
  return central.trace() * Matrix3::Identity() - central;
}

Moments moments_of(const Mesh& mesh) {
  Moments moments;
  for (const Triangle& triangle : mesh.triangles) {
    const Vector3& a = mesh.vertices[triangle[0]];
    add_simplex(moments, 3, a.dot(mesh.area_vector(triangle)) / 3, a, mesh.vertices[triangle[1]],
                mesh.vertices[triangle[2]]);
  }
  return moments;
}

Moments moments_of(std::span<const Vector3> polygon, double thickness) {
  Moments moments;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vector3& a = polygon[i];
    const Vector3& b = polygon[(i + 1) % polygon.size()];
    add_simplex(moments, 2, thickness * a.cross(b).z() / 2, a, b, Vector3::Zero());
  }
  moments.second(2, 2) = moments.volume * square(thickness) / 12;
  return moments;
}

}  // namespace quoin
