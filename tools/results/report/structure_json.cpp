#include "tools/results/report/structure_json.h"

#include <bit>
#include <map>

#include "scenes/selection.h"
#include "tools/results/chunk_packer.h"
#include "tools/results/page/encoding.h"
#include "tools/results/shape_table.h"

namespace quoin {
namespace {

using Floats = std::vector<float>;

/// Packing fewer values than this would cost a small run more time than their size is worth.
constexpr std::size_t most_plain_values = 100'000;

enum class Figures { all, four };

/// Rounds to 14 significant bits, which leaves little noise to pack.
float to_four_figures(float value) {
  return std::bit_cast<float>((std::bit_cast<std::uint32_t>(value) + 0x200) & 0xFFFFFC00);
}

std::string array_json(Floats values, Figures figures = Figures::all) {
  const std::span bytes(reinterpret_cast<const std::uint8_t*>(values.data()), 4 * values.size());
  if (values.size() <= most_plain_values) return R"({"plain":")" + html::base64(bytes) + "\"}";
  if (figures == Figures::four) std::ranges::transform(values, values.begin(), to_four_figures);
  return R"({"packed":")" + html::base64(ChunkPacker().pack(bytes, 4)) + "\"}";
}

/// JSON texts by name. They need no escapes, and the library's search for those is slow.
using Arrays = std::map<std::string_view, std::string>;

template <class Numbers>
void append_floats(Floats& floats, const Numbers& numbers) {
  for (const auto number : numbers) floats.push_back(static_cast<float>(number));
}

template <class Numbers>
Floats as_floats(const Numbers& numbers) {
  Floats floats;
  append_floats(floats, numbers);
  return floats;
}

/// Places count from the first body, so that single precision holds them wherever the model is.
Vector3 drawing_origin(const Model& model) {
  return model.bodies.empty() ? Vector3::Zero() : model.bodies.front().centre;
}

void add_body_arrays(Arrays& arrays, const Model& model) {
  Floats centres;
  Floats fixed;
  for (int body = 0; body < std::ssize(model.bodies); ++body) {
    append_floats(centres, Vector3(model.bodies[body].centre - drawing_origin(model)));
    fixed.push_back(model.is_fixed(body) ? 1 : 0);
  }
  const ShapeTable shapes = shape_table(model);
  arrays["centres"] = array_json(centres);
  arrays["fixed"] = array_json(fixed);
  arrays["shapes"] = array_json(as_floats(shapes.body_shapes));
  arrays["faceOffsets"] = array_json(as_floats(shapes.face_offsets));
  arrays["cornerOffsets"] = array_json(as_floats(shapes.corner_offsets));
  arrays["corners"] = array_json(as_floats(shapes.corners), Figures::four);
}

void add_joint_arrays(Arrays& arrays, std::span<const DrawnJoint> joints) {
  Floats pairs;
  Floats rules;
  Floats sizes;
  Floats outlines;
  for (const DrawnJoint& joint : joints) {
    append_floats(pairs, std::array{joint.a, joint.b});
    rules.push_back(static_cast<float>(joint.rule));
    sizes.push_back(static_cast<float>(joint.outline.size()));
    for (const Vector3& corner : joint.outline) append_floats(outlines, corner);
  }
  arrays["pairs"] = array_json(pairs);
  arrays["rules"] = array_json(rules);
  arrays["outlineSizes"] = array_json(sizes);
  arrays["outlines"] = array_json(outlines, Figures::four);
}

void add_mesh_arrays(Arrays& arrays, const DrawnMeshes& meshes) {
  arrays["nodeBodies"] = array_json(as_floats(meshes.node_bodies));
  arrays["nodePlaces"] = array_json(as_floats(meshes.node_places));
  arrays["tileOffsets"] = array_json(as_floats(meshes.tile_offsets));
  arrays["tileNodes"] = array_json(as_floats(meshes.tile_nodes));
}

void add_frame_arrays(Arrays& arrays, std::span<const Frame> frames) {
  Floats headers;
  Floats later_pairs;
  Floats values;
  for (const Frame& frame : frames) {
    append_floats(headers, std::array{static_cast<double>(frame.step), frame.time,
                                      static_cast<double>(frame.stage),
                                      static_cast<double>(frame.later_pairs.size())});
    later_pairs.insert(later_pairs.end(), frame.later_pairs.begin(), frame.later_pairs.end());
    values.insert(values.end(), frame.values.begin(), frame.values.end());
  }
  arrays["headers"] = array_json(headers);
  arrays["laterPairs"] = array_json(later_pairs);
  arrays["values"] = array_json(std::move(values), Figures::four);
}

}  // namespace

std::string structure_json(const Scene& scene, const FrameMaker& maker,
                           std::span<const Frame> frames, std::span<const JointFinding> findings) {
  html::Json json = {{"dimension", scene.model.dimension},
                     {"names", body_names(scene.model)},
                     {"stages", html::Json::array()},
                     {"marks", html::Json::array()}};
  for (const Stage& stage : scene.stages) json["stages"].push_back(stage.name);
  for (const JointFinding& finding : findings) {
    if (finding.kind != JointFinding::Kind::hinge) continue;
    json["marks"].push_back(as_floats(Vector3(finding.position - drawing_origin(scene.model))));
  }
  Arrays arrays;
  add_body_arrays(arrays, scene.model);
  add_joint_arrays(arrays, maker.joints());
  add_mesh_arrays(arrays, maker.meshes());
  add_frame_arrays(arrays, frames);
  std::string text = R"({"arrays":{)";
  for (const auto& [name, array] : arrays) {
    text.append("\"").append(name).append("\":").append(array).append(",");
  }
  text.back() = '}';
  return text.append(",").append(html::json_text(json), 1);
}

double likely_bytes_per_frame(std::span<const Frame> frames) {
  constexpr std::size_t stride = 16;
  Floats sample;
  double count = 0;
  for (std::size_t i = std::min(stride, frames.size()) / 2; i < frames.size();
       i += stride, ++count) {
    sample.insert(sample.end(), frames[i].values.begin(), frames[i].values.end());
  }
  if (sample.size() <= most_plain_values) return 0;
  return static_cast<double>(array_json(std::move(sample), Figures::four).size()) / count;
}

}  // namespace quoin
