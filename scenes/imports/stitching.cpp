#include "scenes/imports/stitching.h"

#include <map>

namespace quoin {
namespace {

/// Vertices in order along a slanting line, on which those of a regular grid do not pile up.
class VertexLine {
 public:
  explicit VertexLine(std::span<const Vector3> vertices) : vertices_(vertices) {}

  void add(int vertex) { by_place_.emplace(place_of(vertex), vertex); }

  /// Includes all that are within `reach` of the segment between two vertices.
  std::vector<int> near(int from, int to, double reach) const {
    const auto [low, high] = std::minmax({place_of(from), place_of(to)});
    std::vector<int> found;
    std::transform(by_place_.lower_bound(low - reach), by_place_.upper_bound(high + reach),
                   std::back_inserter(found), [](const auto& entry) { return entry.second; });
    return found;
  }

 private:
  double place_of(int vertex) const {
    return vertices_[vertex].dot(Vector3(0.7213, 0.5477, 0.4239));
  }

  std::span<const Vector3> vertices_;
  std::multimap<double, int> by_place_;
};

/// Removes repeated corners, spikes that run out and back, and the faces that were no more.
void drop_collapsed(std::vector<DrawnFace>& faces) {
  for (DrawnFace& face : faces) {
    Loop& loop = face.corners;
    for (std::size_t i = 0; loop.size() > 2 && i < loop.size(); ++i) {
      const int before = loop[(i + loop.size() - 1) % loop.size()];
      if (before != loop[i] && before != loop[(i + 1) % loop.size()]) continue;
      loop.erase(loop.begin() + static_cast<std::ptrdiff_t>(i));
      i = static_cast<std::size_t>(-1);
    }
  }
  std::erase_if(faces, [](const DrawnFace& face) { return face.corners.size() < 3; });
}

void weld(std::vector<DrawnFace>& faces, std::span<const Vector3> vertices, double reach) {
  VertexLine kept(vertices);
  for (DrawnFace& face : faces) {
    for (int& corner : face.corners) {
      const auto near = kept.near(corner, corner, reach);
      const auto twin = std::ranges::find_if(
          near, [&](int other) { return (vertices[other] - vertices[corner]).norm() <= reach; });
      if (twin == near.end()) {
        kept.add(corner);
      } else {
        corner = *twin;
      }
    }
  }
}

/// The vertices that lie along an edge, in order.
Loop vertices_along(int from, int to, const VertexLine& loose, std::span<const Vector3> vertices,
                    double reach) {
  const Vector3 edge = vertices[to] - vertices[from];
  std::map<double, int> by_share;
  for (const int vertex : loose.near(from, to, reach)) {
    const Vector3 offset = vertices[vertex] - vertices[from];
    const double share = offset.dot(edge) / edge.squaredNorm();
    if (vertex != to && share > 0 && share < 1 && (offset - share * edge).norm() <= reach)
      by_share[share] = vertex;
  }
  Loop along;
  for (const auto& [share, vertex] : by_share) along.push_back(vertex);
  return along;
}

/// Where two faces were meshed apart, the vertices of one lie along an edge of the other.
void mend_t_junctions(std::vector<DrawnFace>& faces, std::span<const Vector3> vertices,
                      double reach) {
  const std::vector<Seam> open = open_seams(faces);
  VertexLine loose(vertices);
  for (const auto& [from, to] : open) {
    loose.add(from);
    loose.add(to);
  }
  for (DrawnFace& face : faces) {
    const Loop drawn = std::exchange(face.corners, {});
    for (std::size_t i = 0; i < drawn.size(); ++i) {
      face.corners.push_back(drawn[i]);
      if (!std::ranges::binary_search(open, seam_after(drawn, i))) continue;
      const Loop along =
          vertices_along(drawn[i], drawn[(i + 1) % drawn.size()], loose, vertices, reach);
      face.corners.insert(face.corners.end(), along.begin(), along.end());
    }
  }
}

double median_edge(std::span<const DrawnFace> faces, std::span<const Vector3> vertices) {
  std::vector<double> lengths;
  for (const DrawnFace& face : faces)
    lengths.push_back((vertices[face.corners[1]] - vertices[face.corners[0]]).norm());
  const auto middle = lengths.begin() + std::ssize(lengths) / 2;
  std::ranges::nth_element(lengths, middle);
  return *middle;
}

}  // namespace

std::vector<Seam> open_seams(std::span<const DrawnFace> faces) {
  std::vector<Seam> seams;
  for (const DrawnFace& face : faces) {
    for (std::size_t i = 0; i < face.corners.size(); ++i)
      seams.push_back(seam_after(face.corners, i));
  }
  std::ranges::sort(seams);
  std::vector<Seam> open;
  for (const Seam& seam : seams) {
    if (!open.empty() && open.back() == seam) {
      open.pop_back();
    } else {
      open.push_back(seam);
    }
  }
  return open;
}

bool stitch(std::vector<DrawnFace>& faces, std::span<const Vector3> vertices, double rounding) {
  const auto closes = [&] {
    drop_collapsed(faces);
    return open_seams(faces).empty();
  };
  if (closes()) return true;
  weld(faces, vertices, 0);
  if (closes()) return true;
  const double edge = median_edge(faces, vertices);
  for (const double slack : {4, 20}) {
    const double reach = std::min(slack * std::max(rounding, 2e-5 * edge), 1e-2 * edge);
    weld(faces, vertices, reach);
    if (closes()) return true;
    mend_t_junctions(faces, vertices, reach);
    if (closes()) return true;
  }
  return false;
}

}  // namespace quoin
