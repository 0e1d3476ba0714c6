#include "tools/results/shape_table.h"

#include <unordered_map>

namespace quoin {

ShapeTable shape_table(const Model& model) {
  std::unordered_map<const Shape*, std::int32_t> indices;
  ShapeTable table;
  for (const Body& body : model.bodies) {
    const auto [entry, is_new] = indices.try_emplace(body.shape.get(), indices.size());
    table.body_shapes.push_back(entry->second);
    if (!is_new) continue;
    for (const Face& face : body.shape->surface) {
      for (const Vector3& corner : face.corners) {
        table.corners.insert(table.corners.end(), corner.begin(), corner.end());
      }
      table.corner_offsets.push_back(std::ssize(table.corners) / 3);
    }
    table.face_offsets.push_back(std::ssize(table.corner_offsets) - 1);
    table.thicknesses.push_back(body.shape->thickness);
  }
  return table;
}

}  // namespace quoin
