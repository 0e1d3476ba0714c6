#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/contacts/meshed/cover.h"
#include "core/meshes/face_shape.h"

namespace quoin {

/// A material point as a weighted sum of a mesh's nodes.
using NodeWeights = std::map<int, double>;

NodeWeights weights_at(const SkinFace& face, const Vector3& point);

Vector3 weighted_sum(const NodeWeights& weights, std::span<const Vector3> nodes);

/// Finds what lies under a point of a meshed face, when the other body is meshed too.
///
/// Pairing each point with the one under it would lock two meshes that do not match: neither can
/// follow the other's kinks. So the other side's motion is first projected onto this side's nodes,
/// by the dual mortar method (Wohlmuth 2000). That still passes a uniform stress on exactly.
class Mortar {
 public:
  Mortar(const Skin& skin, const Skin& other, std::span<const Cover> covers);

  NodeWeights under(std::size_t cover, const Vector3& point) const;

 private:
  /// What one cover alone makes of the other side, at one of its face's nodes.
  struct Projection {
    NodeWeights weights;
    Vector3 position;
    double support;  ///< the integral of the node's shape function
    std::size_t cover;
  };

  void project(const Skin& skin, const Skin& other, std::size_t cover);
  NodeWeights mean_at(int node, std::size_t cover) const;

  std::span<const Cover> covers_;
  std::map<int, std::vector<Projection>> projections_;  ///< by node
};

}  // namespace quoin
