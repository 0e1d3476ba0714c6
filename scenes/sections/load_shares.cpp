#include "scenes/sections/load_shares.h"

#include <Eigen/LU>
#include <algorithm>
#include <map>

#include "core/meshes/face_shape.h"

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

Vector6 as_wrench(const Vector3& force) { return (Vector6() << force, Vector3::Zero()).finished(); }

std::map<int, double> node_areas(const SolidMesh& mesh, const BlockFace& face) {
  std::map<int, double> areas;
  for (const MeshFace* facet : face.facets) {
    const std::array<Vector3, 6> forces = pressure_forces(mesh, *facet);
    Vector3 total = Vector3::Zero();
    for (const Vector3& force : forces) total += force;
    for (int i = 0; i < facet->node_count; ++i)
      areas[facet->places[i]] += forces[i].dot(total.normalized());
  }
  return areas;
}

}  // namespace

std::vector<LoadShare> unit_pressure(const Assemblage& assemblage,
                                     std::span<const BlockFace> faces) {
  std::map<int, Vector6> wrenches;
  const auto add = [&](int mover, const Vector6& wrench) {
    wrenches.emplace(mover, Vector6::Zero()).first->second += wrench;
  };
  for (const BlockFace& face : faces) {
    const Body& body = assemblage.bodies[face.body];
    for (const Face* side : face.sides)
      add(face.body, pressure_wrench(*side, body.shape->thickness));
    for (const MeshFace* facet : face.facets) {
      const std::array<Vector3, 6> forces = pressure_forces(body.solid->mesh, *facet);
      for (int i = 0; i < facet->node_count; ++i)
        add(body.first_node + facet->places[i], as_wrench(forces[i]));
    }
  }
  std::vector<LoadShare> shares;
  for (const auto& [mover, wrench] : wrenches) shares.push_back({mover, wrench});
  return shares;
}

std::vector<MoverShare> shares_by_area(const Assemblage& assemblage,
                                       std::span<const BlockFace> faces) {
  std::vector<MoverShare> nodes;
  double total = 0;
  for (const BlockFace& face : faces) {
    const Body& body = assemblage.bodies[face.body];
    const Vector3 centre = body.centre - assemblage.bodies[faces.front().body].centre;
    std::map<int, double> areas = node_areas(body.solid->mesh, face);
    for (const int node : face.nodes) {
      nodes.push_back({body.first_node + node, centre + body.solid->mesh.nodes[node], areas[node]});
      total += areas[node];
    }
  }
  // The axis of an axisymmetric body has no area either.
  const bool has_area = total > square(1e-6 * assemblage.bodies[faces.front().body].shape->size);
  for (MoverShare& node : nodes)
    node.share = has_area ? node.share / total : 1 / static_cast<double>(nodes.size());
  return nodes;
}

std::vector<MoverShare> shares_by_mass(const Body& body) {
  std::vector<MoverShare> nodes;
  for (int node = 0; node < body.node_count(); ++node)
    nodes.push_back(
        {body.first_node + node, body.solid->mesh.nodes[node], body.solid->mass_shares[node]});
  return nodes;
}

std::vector<LoadShare> spread_over(std::span<const MoverShare> nodes, int dof) {
  std::vector<LoadShare> shares;
  if (dof < 3) {
    for (const MoverShare& node : nodes)
      shares.push_back({node.mover, node.share * Vector6::Unit(dof)});
    return shares;
  }
  Vector3 centre = Vector3::Zero();
  for (const MoverShare& node : nodes) centre += node.share * node.place;
  Matrix3 inertia = Matrix3::Zero();
  for (const MoverShare& node : nodes) {
    const Vector3 arm = node.place - centre;
    inertia += node.share * (arm.squaredNorm() * Matrix3::Identity() - arm * arm.transpose());
  }
  // Nodes in a line have no inertia about it.
  const Vector3 moment = Vector3::Unit(dof - 3);
  const Vector3 spin = (inertia + 1e-12 * inertia.trace() * Matrix3::Identity()).inverse() * moment;
  if (!((inertia * spin - moment).norm() < 1e-3)) return {};
  for (const MoverShare& node : nodes)
    shares.push_back({node.mover, as_wrench(node.share * spin.cross(node.place - centre))});
  return shares;
}

}  // namespace quoin
