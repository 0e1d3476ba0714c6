#include "tools/results/joint_sum.h"

#include <algorithm>

#include "core/shapes/hull.h"

namespace quoin {
namespace {

PointRecord mean_point(std::span<const PointRecord> points) {
  const PointRecord& first = points.front();
  PointRecord mean = first;
  mean.area = 0;
  for (const PointRecord& point : points) mean.area += point.area;
  // Summing the differences from the first point keeps a uniform value exact.
  for (const PointRecord& point : points) {
    const double share = mean.area > 0 ? point.area / mean.area : 0;
    mean.position += share * (point.position - first.position);
    mean.jump += share * (point.jump - first.jump);
    mean.stress += share * (point.stress - first.stress);
    mean.friction_stress += share * (point.friction_stress - first.friction_stress);
    mean.damage += share * (point.damage - first.damage);
    mean.dissipated += share * (point.dissipated - first.dissipated);
    mean.status = std::max(mean.status, point.status);
  }
  return mean;
}

}  // namespace

JointSum::JointSum(std::span<const PointRecord> points)
    : mean(mean_point(points)), centre_of_pressure(mean.position) {
  const double normal_force = mean.stress[0] * mean.area;
  for (const PointRecord& point : points) {
    const Vector3 arm = point.position - mean.position;
    const Vector3 point_force = point.force_of(point.stress);
    force += point_force;
    moment += arm.cross(point_force);
    if (normal_force != 0) centre_of_pressure += point.stress[0] * point.area / normal_force * arm;
    if (point.status == ContactStatus::open) open_area += point.area;
    widest_opening = std::max(widest_opening, point.jump[0]);
  }
}

std::vector<Vector3> joint_outline(std::span<const PointRecord> points) {
  const PointRecord& first = points.front();
  const Vector3 across = first.normal.cross(first.tangent);
  std::vector<Vector3> flat;
  double reach = 0;
  for (const PointRecord& point : points) {
    const Vector3 arm = point.position - first.position;
    flat.emplace_back(arm.dot(first.tangent), arm.dot(across), 0);
    reach = std::max(reach, arm.norm());
  }
  std::vector<Vector3> corners;
  for (const Vector3& corner : flat.size() > 2 ? convex_outline(flat, 1e-3 * reach) : flat) {
    corners.push_back(points[std::ranges::find(flat, corner) - flat.begin()].position);
  }
  return corners;
}

}  // namespace quoin
