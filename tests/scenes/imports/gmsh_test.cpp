#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "scenes/files/text.h"
#include "tests/scenes/fuzz.h"

namespace quoin::reading {
namespace {

/// Writes a Gmsh file as text or binary, from the description in Gmsh's manual.
class GmshWriter {
 public:
  GmshWriter(int version, bool binary) : version_(version), binary_(binary) {
    bytes = fmt::format("$MeshFormat\n{} {:d} 8\n", version == 2 ? "2.2" : "4.1", binary);
    if (binary) integers({1}).bytes += '\n';
    bytes += "$EndMeshFormat\n";
  }

  GmshWriter& integers(const std::vector<std::int32_t>& numbers) { return put(numbers); }
  GmshWriter& reals(const std::vector<double>& numbers) { return put(numbers); }
  GmshWriter& sizes(const std::vector<std::int32_t>& numbers) {
    return version_ == 2 ? put(numbers)
                         : put(std::vector<std::int64_t>(numbers.begin(), numbers.end()));
  }

  std::string bytes;

 private:
  template <class Number>
  GmshWriter& put(const std::vector<Number>& numbers) {
    if (binary_) {
      bytes.append(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number));
    } else {
      bytes += fmt::format("{} ", fmt::join(numbers, " "));
    }
    return *this;
  }

  int version_;
  bool binary_;
};

/// Two squares of 1 by 1 in a row, which share two nodes: `brick`, a clockwise quadrangle, and
/// `mortar`, two triangles of which one is of the second order. The line `left` is at x = 0.
std::string two_squares(int version, bool binary) {
  struct Element {
    int dimension;
    int type;
    int group;
    std::vector<int> nodes;
  };
  const std::vector<std::vector<double>> nodes{{0, 0, 0},   {1, 0, 0},   {2, 0, 0},
                                               {0, 1, 0},   {1, 1, 0},   {2, 1, 0},
                                               {1.5, 0, 0}, {2, 0.5, 0}, {1.5, 0.5, 0}};
  const std::vector<Element> elements{{1, 1, 7, {10, 40}},
                                      {2, 3, 1, {10, 40, 50, 20}},
                                      {2, 9, 2, {20, 30, 60, 70, 80, 90}},
                                      {2, 2, 2, {20, 60, 50}}};
  GmshWriter file(version, binary);
  file.bytes +=
      "$PhysicalNames\n3\n1 7 \"left\"\n2 1 \"brick\"\n2 2 "
      "\"mortar\"\n$EndPhysicalNames\n$Comments\nby hand\n$EndComments\n";
  if (version == 4) {
    file.bytes += "$Entities\n";
    file.sizes({0, 1, 2, 0});
    for (const int group : {7, 1, 2})
      file.integers({group + 10}).reals({0, 0, 0, 2, 1, 0}).sizes({1}).integers({group}).sizes({0});
    file.bytes += "\n$EndEntities\n$Nodes\n";
    file.sizes({1, 9, 10, 90}).integers({2, 11, 0}).sizes({9, 10, 20, 30, 40, 50, 60, 70, 80, 90});
  } else {
    file.bytes += "$Nodes\n9\n";
  }
  for (int i = 0; i < 9; ++i) (version == 2 ? file.sizes({10 * i + 10}) : file).reals(nodes[i]);
  file.bytes += version == 2 ? "\n$EndNodes\n$Elements\n4\n" : "\n$EndNodes\n$Elements\n";
  if (version == 4) file.sizes({4, 4, 1, 4});
  int tag = 0;
  for (const Element& element : elements) {
    if (version == 4) {
      file.integers({element.dimension, element.group + 10, element.type}).sizes({1, ++tag});
    } else if (binary) {
      file.integers({element.type, 1, 2, ++tag, element.group, 99});
    } else {
      file.integers({++tag, element.type, 2, element.group, 99});
    }
    file.sizes(element.nodes);
  }
  return file.bytes + "\n$EndElements\n";
}

/// A text file in format 2, with no groups. Each element is its type and then its nodes.
std::string plain_gmsh(const std::vector<std::string>& nodes,
                       const std::vector<std::pair<int, std::string>>& elements) {
  std::string text =
      fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) text += fmt::format("{} {}\n", i + 1, nodes[i]);
  text += fmt::format("$EndNodes\n$Elements\n{}\n", elements.size());
  for (std::size_t i = 0; i < elements.size(); ++i)
    text += fmt::format("{} {} 0 {}\n", i + 1, elements[i].first, elements[i].second);
  return text + "$EndElements\n";
}

Scene gmsh_scene(const std::string& mesh, int dimension, const std::string& keys = "material: clay",
                 const std::string& rest = "") {
  const Folder folder;
  folder.write("a.msh", mesh);
  return folder.load(
      fmt::format("format: 1\ndimension: {}\n{}\nmaterials:\n  clay: {{density: 2000, young: 1 "
                  "GPa, poisson: 0.2}}\n"
                  "  lime: {{density: 1000, young: 1 GPa, poisson: 0.2}}\nbodies: [{{name: a, "
                  "file: a.msh, {}}}]\n{}",
                  dimension, dimension == 2 ? "thickness: 0.5" : "", keys, rest));
}

std::string gmsh_complaint(const std::string& mesh, int dimension,
                           const std::string& keys = "material: clay") {
  return complaint([&] { gmsh_scene(mesh, dimension, keys); });
}

}  // namespace

TEST_CASE("every Gmsh format gives the same bodies, faces and materials") {
  for (const int version : {2, 4}) {
    for (const bool binary : {false, true}) {
      CAPTURE(version);
      CAPTURE(binary);
      const Scene scene = gmsh_scene(two_squares(version, binary), 2,
                                     "unit: cm, material: {brick: clay, 2: lime}, fixed: {7: [x]}",
                                     "stages: [{steps: 1, loads: [{body: brick, face: left, "
                                     "pressure: 1000}, {body: a.1, y: 3}]}]");
      const std::vector<Body>& bodies = scene.model.bodies;
      REQUIRE(bodies.size() == 2);
      CHECK(bodies[0].name == "a.brick");
      CHECK(bodies[0].mass() == about(0.1));
      CHECK(bodies[1].mass() == about(0.05));
      CHECK(bodies[1].centre.isApprox(Vector3(0.015, 0.005, 0)));
      CHECK(bodies[1].node_count() == 9);
      CHECK(std::ranges::count(bodies[0].fixed_nodes, Dofs{1}) == 2);
      std::array<Vector6, 2> totals{Vector6::Zero(), Vector6::Zero()};
      for (const Load& load : scene.stages[0].loads)
        totals[scene.model.owner(load.body)] += load.value.at(1) * load.wrench;
      CHECK(totals[0].isApprox(5 * Vector6::Unit(0)));
      CHECK(totals[1].isApprox(3 * Vector6::Unit(1)));
    }
  }
}

TEST_CASE("a Gmsh file that is cut off anywhere is refused") {
  for (const int version : {2, 4}) {
    for (const bool binary : {false, true}) {
      const std::string whole = two_squares(version, binary);
      for (std::size_t size = 12; size + 1 < whole.size(); size += 3) {
        const std::string message = gmsh_complaint(whole.substr(0, size), 2);
        check_says(message, "a.msh");
        if (size > 40) check_says(message, "cut off");
      }
    }
  }
}

TEST_CASE("cells of different kinds are cut into tetrahedra that meet face to face") {
  // A cube, with a pyramid on its top and a prism against its side x = 1. Apart, a tetrahedron.
  const std::vector<Body> bodies =
      gmsh_scene(
          plain_gmsh(
              {"1 0 1", "0 0 0", "1 1 0", "0 1 0", "0 0 1", "1 0 0", "1 1 1", "0 1 1", "0.5 0.5 2",
               "2 0 0", "2 1 0", "5 0 0", "6 0 0", "5 1 0", "5 0 1"},
              {{5, "2 6 3 4 5 1 7 8"}, {7, "5 1 7 8 9"}, {6, "6 10 1 3 11 7"}, {4, "12 14 13 15"}}),
          3)
          .model.bodies;
  REQUIRE(bodies.size() == 2);
  CHECK(bodies[0].name == "a.0");
  CHECK(bodies[0].shape->volume == about(1 + 1.0 / 3 + 0.5));
  CHECK(bodies[0].solid->mesh.faces.size() == 4 * 2 + 4 + 2 * 2 + 2);
  CHECK(bodies[1].shape->volume == about(1.0 / 6));
}

TEST_CASE("a bad element is named with its line") {
  // The node in the middle of a square has been pushed out through its right side.
  check_says(gmsh_complaint(plain_gmsh({"0 0 0", "1 0 0", "1 1 0", "0 1 0", "1.5 0.5 0"},
                                       {{2, "1 2 5"}, {2, "2 3 5"}, {2, "3 4 5"}, {2, "4 1 5"}}),
                            2),
             "a.msh:15: element 2 is inverted");
  const std::vector<std::string> square{"0 0 0", "1 0 0", "1 1 0", "0 1 0", "2 0 0"};
  check_says(gmsh_complaint(plain_gmsh(square, {{3, "1 2 4 3"}}), 2),
             "element 1 is inverted at a corner");
  check_says(gmsh_complaint(plain_gmsh(square, {{2, "1 2 5"}}), 2), "element 1 is flat");
  check_says(gmsh_complaint(plain_gmsh(square, {{2, "1 2 6"}}), 2), "uses node 6");
  check_says(gmsh_complaint(plain_gmsh(square, {{2, "1 2 3"}}), 3),
             "needs the elements of volumes");
  check_says(gmsh_complaint(replaced(two_squares(4, false), "4.1", "4"), 2), "2.x or 4.1");
  check_says(gmsh_complaint(two_squares(2, false), 2, "material: {brick: clay}"),
             "gives 'a.mortar' no material");
  check_says(gmsh_complaint(two_squares(2, false), 2, "material: {brik: clay}"),
             "unknown physical group 'brik'");
}

TEST_CASE("the mistakes of a Gmsh file come at once") {
  const std::vector<std::string> nodes{"0 0 0", "1 0 0", "1 1 0", "2 0 0", "3 0 0"};
  const std::string flat = gmsh_complaint(plain_gmsh(nodes, {{2, "1 2 4"}, {2, "1 3 3"}}), 2);
  check_says(flat, "a.msh:14: element 1 ");
  check_says(flat, "a.msh:15: element 2 ");
  const std::string unread =
      gmsh_complaint(plain_gmsh({"0 nan 0", "1 0 0", "1e300 1 0"}, {{2, "1 2 9"}}), 2);
  for (const char* place : {"a.msh:6: ", "a.msh:8: ", "a.msh:12: "}) check_says(unread, place);
  check_says(
      gmsh_complaint(replaced(two_squares(2, false), "$Elements\n4", "$Elements\n2000001"), 2),
      "at most 2000000 elements");
}

TEST_CASE("a Gmsh file may have decimal commas, and its names stay text") {
  const std::string text = plain_gmsh({"0 0 0", "1,5 0 0", "0 2,0 0"}, {{2, "1 2 3"}});
  CHECK(gmsh_scene(text, 2).model.bodies.at(0).shape->volume == about(0.75));
  CHECK(
      gmsh_scene(replaced(two_squares(2, false), "brick", "\x1B[2J"), 2).model.bodies.at(0).name ==
      "a.␛[2J");
}

TEST_CASE("meshes with hollows are inside each other only where their elements are") {
  // An L of three unit squares, whose hull takes in half of the fourth.
  const Folder folder;
  const auto path = folder.write(
      "a.msh", plain_gmsh({"0 0 0", "1 0 0", "2 0 0", "0 1 0", "1 1 0", "2 1 0", "0 2 0", "1 2 0"},
                          {{3, "1 2 5 4"}, {3, "2 3 6 5"}, {3, "4 5 8 7"}}));
  const auto complaint_with = [&](const std::string& shape, const std::string& contacts) {
    const std::string text = replaced(plane_head, "2000", "2000, young: 1 GPa, poisson: 0") +
                             "  - {name: a, material: stone, file: a.msh}\n"
                             "  - {name: b, material: stone, " +
                             shape + "}\n" + contacts;
    return complaint(
        [&] { parse_scene(text, {}, path.parent_path() / "s.yaml", LayoutCheck::on); });
  };
  const std::string rule = "contacts: [{between: [a, b], law: dry}]";
  CHECK(complaint_with("box: {min: [1, 1], max: [2, 2]}", rule) == "");
  check_says(complaint_with("box: {min: [1, 1], max: [2, 2]}", ""),
             ":8: bodies[1]: 'a.0' and 'b' touch");
  check_says(complaint_with("box: {min: [0, 1], max: [1, 2]}", rule), "inside each other");
  check_says(complaint_with("file: a.msh", rule), "overlap by about 100%");
}

TEST_CASE("fuzz: Gmsh files") {
  const auto read_in = [](int dimension) {
    return [dimension](const std::string& bytes) {
      const Scene scene = gmsh_scene(bytes, dimension);
      for (const Body& body : scene.model.bodies) check_solid(*body.shape, body.centre);
    };
  };
  fuzz({two_squares(2, false), two_squares(2, true), two_squares(4, false), two_squares(4, true),
        read_bytes(QUOIN_SOURCE_DIR "/scenes/examples/shaft_lining.msh")},
       500, read_in(2));
  fuzz({plain_gmsh(
           {"0 0 0", "1 0 0", "1 1 0", "0 1 0", "0 0 1", "1 0 1", "1 1 1", "0 1 1", "0.5 0.5 2"},
           {{5, "1 2 3 4 5 6 7 8"}, {7, "5 6 7 8 9"}})},
       300, read_in(3));
}

}  // namespace quoin::reading
