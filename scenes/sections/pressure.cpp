#include "scenes/sections/pressure.h"

#include <algorithm>

namespace quoin {
namespace {

/// In 2D a face is an edge, as deep as the block is thick.
Vector6 pressure_wrench(const Face& face, double thickness) {
  Vector6 wrench = Vector6::Zero();
  const auto press = [&](double area, const Vector3& centre) {
    wrench.head<3>() -= area * face.normal;
    wrench.tail<3>() -= area * centre.cross(face.normal);
  };
  const std::vector<Vector3>& corners = face.corners;
  if (corners.size() == 2)
    press((corners[1] - corners[0]).norm() * thickness, (corners[0] + corners[1]) / 2);
  for (std::size_t i = 2; i < corners.size(); ++i) {
    press((corners[i - 1] - corners[0]).cross(corners[i] - corners[0]).dot(face.normal) / 2,
          (corners[0] + corners[i - 1] + corners[i]) / 3);
  }
  return wrench;
}

void press_side(const std::vector<Body>& bodies, std::span<const int> blocks,
                const Vector3& outward, std::vector<LoadShare>& shares) {
  // Faces from CAD are neither quite parallel nor quite flush.
  constexpr double tolerance = 1e-3;
  struct Candidate {
    int body;
    const Face* face;
    double alignment;
    double reach;
  };
  std::vector<Candidate> faces;
  for (const int body : blocks) {
    const Vector3 centre = bodies[body].centre - bodies[blocks.front()].centre;
    for (const Face& face : bodies[body].shape->surface) {
      double reach = -infinity;
      for (const Vector3& corner : face.corners)
        reach = std::max(reach, (centre + corner).dot(outward));
      faces.push_back({body, &face, face.normal.dot(outward), reach});
    }
  }
  const double best = std::ranges::max(faces, {}, &Candidate::alignment).alignment;
  std::erase_if(faces, [&](const Candidate& face) { return face.alignment < best - tolerance; });
  const double farthest = std::ranges::max(faces, {}, &Candidate::reach).reach;
  for (const Candidate& face : faces) {
    const Shape& shape = *bodies[face.body].shape;
    if (face.reach < farthest - tolerance * shape.size) continue;
    if (shares.empty() || shares.back().body != face.body)
      shares.push_back({face.body, Vector6::Zero()});
    shares.back().wrench += pressure_wrench(*face.face, shape.thickness);
  }
}

}  // namespace

std::vector<LoadShare> unit_pressure(const Assemblage& assemblage, std::span<const int> blocks,
                                     const Vector3& outward) {
  std::vector<LoadShare> shares;
  while (!blocks.empty()) {
    const Assemblage::Part& part = assemblage.part_of(blocks.front());
    const std::size_t count = std::ranges::lower_bound(blocks, part.end) - blocks.begin();
    press_side(assemblage.bodies, blocks.first(count), part.rotation * outward, shares);
    blocks = blocks.subspan(count);
  }
  return shares;
}

}  // namespace quoin
