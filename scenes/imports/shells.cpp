#include "scenes/imports/shells.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/shapes/polygon.h"
#include "core/shapes/shape.h"
#include "scenes/imports/sheets.h"
#include "scenes/imports/stitching.h"

namespace quoin {
namespace {

using DrawnFaces = std::span<const DrawnFace>;

/// A convex face is cut about its centre. Two blocks that share a warped one then get the same
/// triangles, whichever corner each lists first.
std::vector<Triangle> triangles_of(std::vector<Vector3>& corners) {
  const auto count = static_cast<int>(corners.size());
  if (count == 3) return {{0, 1, 2}};
  if (!is_convex(corners, 0)) return triangulated(corners);
  corners.push_back(mean_of(corners));
  std::vector<Triangle> fan;
  for (int i = 0; i < count; ++i) fan.push_back({i, (i + 1) % count, count});
  return fan;
}

void add_shells(std::vector<Shell>& shells, DrawnFaces faces, const Drawing& drawing) {
  Mesh mesh;
  std::vector<const DrawnFace*> face_of_triangle;
  std::map<int, int> renumbered;
  for (const DrawnFace& face : faces) {
    std::vector<Vector3> corners = corners_of(face.corners, drawing.vertices);
    const std::vector<Triangle> triangles = triangles_of(corners);
    Loop numbers;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const auto next = static_cast<int>(mesh.vertices.size());
      numbers.push_back(i < face.corners.size()
                            ? renumbered.try_emplace(face.corners[i], next).first->second
                            : next);
      if (numbers.back() == next) mesh.vertices.push_back(corners[i]);
    }
    for (const auto& [a, b, c] : triangles) {
      mesh.triangles.push_back({numbers[a], numbers[b], numbers[c]});
      face_of_triangle.push_back(&face);
    }
  }
  try {
    for (Sheet& sheet : sheets_of(mesh)) {
      const DrawnFace& first = *face_of_triangle[sheet.first_triangle];
      shells.push_back({std::move(sheet.mesh), first.group, first.line});
    }
  } catch (const ShapeError& error) {
    drawing.fail(faces.front().group, faces.front().line, error.what());
  }
}

/// Exporters write one solid after another. Parting the faces wherever those so far are closed
/// tells flush blocks apart however they are wound.
void add_closed_runs(std::vector<Shell>& shells, DrawnFaces faces, const Drawing& drawing,
                     MistakeList& list) {
  std::set<Seam> open;
  std::size_t first = 0;
  for (std::size_t last = 0; last < faces.size(); ++last) {
    for (std::size_t i = 0; i < faces[last].corners.size(); ++i) {
      const auto [entry, is_new] = open.insert(seam_after(faces[last].corners, i));
      if (!is_new) open.erase(entry);
    }
    if (!open.empty()) continue;
    list.attempt([&] { add_shells(shells, faces.subspan(first, last + 1 - first), drawing); });
    first = last + 1;
  }
}

/// One mistake for each group that has a hole.
void note_holes(DrawnFaces faces, const Drawing& drawing, MistakeList& list) {
  std::set<int> named;
  const std::vector<Seam> open = open_seams(faces);
  for (const DrawnFace& face : faces) {
    for (std::size_t i = 0; i < face.corners.size(); ++i) {
      const Seam seam = seam_after(face.corners, i);
      if (!std::ranges::binary_search(open, seam) || !named.insert(face.group).second) continue;
      list.attempt([&] {
        drawing.fail(
            face.group, face.line,
            fmt::format("expected a closed surface, and a face is missing or doubled at the "
                        "edge from ({}) to ({})",
                        fmt::join(drawing.vertices[seam.first], ", "),
                        fmt::join(drawing.vertices[seam.second], ", ")));
      });
    }
  }
}

}  // namespace

std::vector<Shell> shells_of(const Drawing& drawing, MistakeList& list) {
  std::vector<std::vector<DrawnFace>> groups(drawing.groups.size());
  for (const DrawnFace& face : drawing.faces) groups[face.group].push_back(face);

  // Some exporters give each side of a solid a group of its own, so open groups get a second try
  // together.
  const double rounding = drawing.rounding();
  std::vector<Shell> shells;
  std::vector<DrawnFace> left_open;
  for (const std::vector<DrawnFace>& faces : groups) {
    if (std::vector<DrawnFace> stitched = faces; stitch(stitched, drawing.vertices, rounding)) {
      add_closed_runs(shells, stitched, drawing, list);
    } else {
      left_open.insert(left_open.end(), faces.begin(), faces.end());
    }
  }
  std::ranges::stable_sort(left_open, {}, &DrawnFace::line);
  if (stitch(left_open, drawing.vertices, rounding)) {
    add_closed_runs(shells, left_open, drawing, list);
  } else {
    note_holes(left_open, drawing, list);
  }
  std::ranges::stable_sort(shells, {}, &Shell::line);
  return shells;
}

}  // namespace quoin
