#include "core/contacts/meshed/mortar.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "core/contacts/quadrature.h"

namespace quoin {
namespace {

/// A smaller cover would have to guess too far across its face.
constexpr double least_projected_share = 0.05;

bool is_projected(const Cover& cover) {
  return cover.share > least_projected_share &&
         cover.whole.normal.dot(cover.face->face.normal) > 0.99;
}

NodeWeights weights_under(const Cover::Part& part, const Vector3& point) {
  return weights_at(*part.under, point + part.overlap.gap_at(point) * part.overlap.normal);
}

void add_scaled(NodeWeights& sum, double factor, const NodeWeights& weights) {
  for (const auto& [node, weight] : weights) sum[node] += factor * weight;
}

}  // namespace

NodeWeights weights_at(const SkinFace& face, const Vector3& point) {
  const std::array<double, 6> shape = face_shape(*face.of_mesh, face.face.corners, point);
  NodeWeights weights;
  for (int i = 0; i < face.of_mesh->node_count; ++i) weights[face.of_mesh->places[i]] = shape[i];
  return weights;
}

Vector3 weighted_sum(const NodeWeights& weights, std::span<const Vector3> nodes) {
  Vector3 sum = Vector3::Zero();
  for (const auto& [node, weight] : weights) sum += weight * nodes[node];
  return sum;
}

Mortar::Mortar(const Skin& skin, const Skin& other, std::span<const Cover> covers)
    : covers_(covers) {
  for (std::size_t cover = 0; cover < covers.size(); ++cover) {
    if (is_projected(covers[cover])) project(skin, other, cover);
  }
}

/// The least-squares fit of the face's shape functions to the other side, over the cover.
void Mortar::project(const Skin& skin, const Skin& other, std::size_t cover) {
  using Products = Eigen::Matrix<double, 6, 6>;
  const SkinFace& face = *covers_[cover].face;
  const int count = face.of_mesh->node_count;
  const SolidMesh& mesh = skin.body.solid->mesh;
  Products products = Products::Zero();
  std::array<NodeWeights, 6> crossed;
  for (const Cover::Part& part : covers_[cover].parts) {
    for (const AreaPoint& point : gauss_quadrature(part.overlap, 3)) {
      const Vector6 shape(face_shape(*face.of_mesh, face.face.corners, point.position).data());
      const double area = point.area * mesh.depth_at(point.position - skin.centre);
      products += area * shape * shape.transpose();
      const NodeWeights below = weights_under(part, point.position);
      for (int i = 0; i < count; ++i) add_scaled(crossed[i], area * shape[i], below);
    }
  }
  products.diagonal().tail(6 - count).setConstant(products(0, 0));
  const Products inverse = products.inverse();
  for (int i = 0; i < count; ++i) {
    NodeWeights weights;
    for (int j = 0; j < count; ++j) add_scaled(weights, inverse(i, j), crossed[j]);
    const Vector3 position = weighted_sum(weights, other.nodes);
    projections_[face.of_mesh->places[i]].push_back(
        {std::move(weights), position, products.row(i).sum(), cover});
  }
}

/// The mean over the covers around a node that agree on what lies under it.
NodeWeights Mortar::mean_at(int node, std::size_t cover) const {
  const std::vector<Projection>& all = projections_.at(node);
  const Projection& own = *std::ranges::find(all, cover, &Projection::cover);
  const auto agrees = [&](const Projection& next) {
    return (next.position - own.position).norm() < 0.02 * covers_[cover].face->size() &&
           covers_[next.cover].whole.normal.dot(covers_[cover].whole.normal) > 0.9;
  };
  double support = 0;
  double bulk = 0;
  double count = 0;
  for (const Projection& next : all) {
    if (!agrees(next)) continue;
    support += next.support;
    bulk += std::abs(next.support) + 1e-6 * covers_[next.cover].whole.area;
    count += 1;
  }
  // The corners of a six-node triangle carry none of a uniform stress, so any mean will do there.
  const bool carries = std::abs(support) > 0.3 * bulk;
  NodeWeights mean;
  for (const Projection& next : all) {
    if (agrees(next)) add_scaled(mean, carries ? next.support / support : 1 / count, next.weights);
  }
  return mean;
}

NodeWeights Mortar::under(std::size_t cover, const Vector3& point) const {
  if (!is_projected(covers_[cover])) return weights_under(covers_[cover].part_at(point), point);
  NodeWeights weights;
  for (const auto& [node, weight] : weights_at(*covers_[cover].face, point)) {
    add_scaled(weights, weight, mean_at(node, cover));
  }
  return weights;
}

}  // namespace quoin
