#include "core/contacts/meshed/skin.h"

#include "core/shapes/mesh.h"

namespace quoin {
namespace {

/// Faces that meet at more than about 15° make an edge.
constexpr double smooth_cosine = 0.965;

Face face_between(const MeshFace& of_mesh, std::span<const Vector3> nodes) {
  Face face;
  for (const int node : of_mesh.corners()) face.corners.push_back(nodes[node]);
  face.normal = area_vector(face.corners).normalized();
  return face;
}

}  // namespace

Skin::Skin(const BodyPair& pair, int index)
    : body(pair.model.bodies[index]),
      centre(index == pair.a ? Vector3::Zero() : pair.b_in_a.centre) {
  if (body.solid) {
    const Vector3 drawn = body.centre - pair.model.bodies[pair.a].centre;
    const Matrix3 into_a = pair.orientation_a.conjugate().toRotationMatrix();
    for (int i = 0; i < body.node_count(); ++i) {
      const Vector3 moved =
          pair.poses[body.first_node + i].displacement - pair.poses[pair.a].displacement;
      nodes.emplace_back(into_a * (drawn + body.solid->mesh.nodes[i] + moved));
    }
    for (const MeshFace& face : body.solid->mesh.faces) {
      faces.push_back({.face = face_between(face, nodes), .of_mesh = &face});
    }
  } else {
    for (const Face& face : body.shape->surface) {
      faces.push_back({.face = index == pair.a ? face : pair.b_in_a.place(face)});
    }
  }
  for (SkinFace& face : faces) {
    for (const Vector3& corner : face.face.corners) face.box.extend(corner);
    box.extend(face.box);
  }
}

std::vector<bool> Skin::sharp_nodes() const {
  std::vector<bool> sharp(nodes.size());
  std::vector<const Vector3*> normals(nodes.size());
  for (const SkinFace& face : faces) {
    for (const int node : face.of_mesh->corners()) {
      if (normals[node] == nullptr) normals[node] = &face.face.normal;
      if (normals[node]->dot(face.face.normal) < smooth_cosine) sharp[node] = true;
    }
  }
  return sharp;
}

}  // namespace quoin
