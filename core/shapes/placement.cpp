#include "core/shapes/placement.h"

#include <utility>

namespace quoin {

Placement::Placement(Matrix3 rotation, Vector3 about, Vector3 translation)
    : rotation_(std::move(rotation)),
      about_(std::move(about)),
      translation_(std::move(translation)) {}

PlacedShape Placement::operator()(const PlacedShape& placed) {
  if (rotation_ == Matrix3::Identity()) return {placed.shape, placed.centroid + translation_};

  std::shared_ptr<const Shape>& turned = turned_[placed.shape];
  if (!turned) {
    Shape shape = *placed.shape;
    map_corners(shape, rotation_, rotation_);
    shape.inertia = rotation_ * placed.shape->inertia * rotation_.transpose();
    turned = std::make_shared<const Shape>(std::move(shape));
  }
  return {turned, rotation_ * (placed.centroid - about_) + about_ + translation_};
}

void map_corners(Shape& shape, const Matrix3& map, const Matrix3& rotation) {
  const auto map_faces = [&](std::vector<Face>& faces) {
    for (Face& face : faces) {
      for (Vector3& corner : face.corners) corner = map * corner;
      face.normal = rotation * face.normal;
    }
  };
  map_faces(shape.surface);
  for (Convex& piece : shape.pieces) {
    map_faces(piece.faces);
    for (Vector3& vertex : piece.vertices) vertex = map * vertex;
    for (Convex::Edge& edge : piece.edges) {
      edge.from = map * edge.from;
      edge.to = map * edge.to;
    }
  }
}

}  // namespace quoin
