#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>

#include "scenes/builders/builders.h"
#include "scenes/builders/wall_openings.h"

namespace quoin {
namespace {

constexpr std::array wall_keys{
    point_key("origin", "The lower corner, from which the wall runs along +x."),
    length_key("length", "Of a straight wall.", "given by `plan`"),
    Key{.name = "plan",
        .kind = Key::Kind::other,
        .unit = "m",
        .meaning = "3D: the corners of a wall that turns, measured from `origin`. The masonry lies "
                   "to the left of the line. End on the first corner to close it.",
        .when_absent = "a straight wall",
        .form = "a list of [x, y]"},
    count_key("courses", "How many courses."),
    Key{.name = "block",
        .kind = Key::Kind::vector,
        .unit = "m",
        .range = Key::Range::positive,
        .meaning = "`[length, height]`, or in 3D `[length, width, height]`."},
    Key{.name = "bond",
        .kind = Key::Kind::choice,
        .meaning = "The pattern of the blocks.",
        .fallback = "running",
        .form = "running stack english flemish"},
    Key{.name = "joint",
        .unit = "m",
        .range = Key::Range::not_negative,
        .meaning = "The thickness of the joints. Blocks grow by half of it, so that they meet.",
        .fallback = "0"},
    Key{.name = "openings",
        .kind = Key::Kind::sections,
        .meaning = "Doors and windows.",
        .when_absent = "none",
        .keys = opening_keys},
};

constexpr std::array wall_body_keys{
    Key{.name = "wall",
        .kind = Key::Kind::section,
        .meaning = "A wall of blocks, numbered course by course from the bottom left.",
        .keys = wall_keys}};

Wall read_masonry(const Fields& fields, const ShapeContext& context) {
  const Vector3 block = fields["block"].vector();
  const double joint = fields["joint"].number();
  Wall wall{.bond = read_bond(fields["bond"]),
            .block_length = block.x() + joint,
            .course_height = block[context.dimension - 1] + joint,
            .thickness = context.dimension == 2 ? context.thickness : block.y(),
            .courses = fields["courses"].integer()};
  if (context.dimension == 3 && has_headers(wall.bond)) {
    if (std::abs(2 * block.y() + joint - block.x()) > 0.02 * block.x()) {
      fields["block"].fail(fmt::format(
          "{} bond needs a block as long as two widths and a `joint`, {:g} m, found {:g} m",
          fields["bond"].text(), 2 * block.y() + joint, block.x()));
    }
    wall.thickness = block.x();
  }
  return wall;
}

Vector2 read_plan_corner(const Value& corner) {
  const std::vector<double> numbers = corner.numbers();
  if (numbers.size() != 2) corner.expected("a corner [x, y]");
  return {numbers[0], numbers[1]};
}

/// On a turn to the left the corner's square lies within both lines; to the right, beyond both.
void join_sides(WallSide& before, WallSide& after, double thickness, const Value& corner) {
  if (before.direction.dot(after.direction) != 0)
    corner.fail("expected a right angle at this corner");
  if (before.direction.x() * after.direction.y() > before.direction.y() * after.direction.x()) {
    before.last.inner -= thickness;
    after.first.inner += thickness;
  } else {
    before.last.outer += thickness;
    after.first.outer -= thickness;
  }
  if (before.last.inner < before.first.inner || after.last.inner < after.first.inner) {
    corner.fail(
        fmt::format("a side here is too short for its corners, which take {:g} m each", thickness));
  }
}

std::vector<WallSide> read_plan(const Value& plan, double thickness) {
  const std::vector<Value> corners = plan.items();
  if (corners.size() < 2) plan.expected("at least two corners");
  std::vector<WallSide> sides;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const Vector2 start = read_plan_corner(corners[i - 1]);
    const Vector2 run = read_plan_corner(corners[i]) - start;
    const double length = run.norm();
    if (run.cwiseAbs().minCoeff() >= 1e-9 * length) {
      corners[i].fail(
          "expected a corner along x or along y from the one before; `rotate` turns the whole "
          "wall");
    }
    sides.push_back(
        {.start = start, .direction = (run / length).array().round(), .last = {length, length}});
    if (i > 1) join_sides(sides[i - 2], sides[i - 1], thickness, corners[i - 1]);
  }
  if ((read_plan_corner(corners.back()) - sides.front().start).norm() < 1e-9 * thickness) {
    join_sides(sides.back(), sides.front(), thickness, corners.back());
  }
  return sides;
}

std::vector<WallSide> read_sides(const Fields& fields, const ShapeContext& context,
                                 double thickness) {
  constexpr std::array<std::string_view, 2> ways{"length", "plan"};
  if (fields.one_of(ways) == "length") {
    const double length = fields["length"].number();
    return {{.last = {length, length}}};
  }
  if (context.dimension == 2) fields["plan"].fail("a 2D wall is straight: give its `length`");
  return read_plan(fields["plan"], thickness);
}

/// `whole` is a whole block. A cut one gets its share of the divisions, and a header turns them.
Mesher brick_mesher(const Vector3& whole, Vector3 sides) {
  const bool turned =
      std::abs(sides.x() - whole.y()) < std::abs(sides.y() - whole.y()) - 1e-6 * whole.y();
  if (turned) std::swap(sides.x(), sides.y());
  const Vector3 shares = sides.cwiseQuotient(whole);
  return [=](const Shape& shape, Divisions divisions) {
    for (const int axis : {0, 1}) divisions[axis] = share_of(divisions[axis], shares[axis]);
    if (turned) std::swap(divisions[0], divisions[1]);
    return convex_cells(shape.pieces.front(), divisions, Matrix3::Identity());
  };
}

std::vector<Block> blocks_of(const Wall& wall, const ShapeContext& context) {
  const Vector3 whole(wall.block_length,
                      has_headers(wall.bond) ? wall.thickness / 2 : wall.thickness,
                      wall.course_height);
  std::map<std::array<double, 3>, std::shared_ptr<const Shape>> shapes;
  std::vector<Block> blocks;
  for (const Eigen::AlignedBox3d& box : lay_wall(wall)) {
    const Vector3 sides = box.sizes();
    const Vector3 rounded = (1e9 / wall.block_length * sides).array().round();
    std::shared_ptr<const Shape>& shape = shapes[{rounded.x(), rounded.y(), rounded.z()}];
    const Vector3 centre = box.center();
    if (context.dimension == 3) {
      if (!shape) shape = box_shape(Vector3::Zero(), sides).shape;
      add_numbered(blocks, {shape, centre}, brick_mesher(whole, sides));
    } else if (box.min().y() == 0) {  // 2D shows the front leaf, at the body's full thickness
      if (!shape)
        shape = rectangle_shape(Vector3::Zero(), {sides.x(), sides.z(), 0}, wall.thickness).shape;
      add_numbered(blocks, {shape, {centre.x(), centre.z(), 0}},
                   brick_mesher(whole, {sides.x(), whole.y(), sides.z()}));
    }
  }
  return blocks;
}

std::vector<Block> build_wall(const Fields& body, const ShapeContext& context) {
  const Fields fields = body["wall"].fields();
  Wall wall = read_masonry(fields, context);
  wall.sides = read_sides(fields, context, wall.thickness);

  if (fields.has("openings")) {
    for (const Value& opening : fields["openings"].items()) add_opening(opening.fields(), wall);
  }
  std::vector<Block> blocks = blocks_of(wall, context);
  if (blocks.empty()) fields.whole().fail("the wall has no blocks left");
  return moved_to(fields["origin"].vector(), std::move(blocks));
}

double count_wall(const Fields& body, const ShapeContext& context) {
  const Fields fields = body["wall"].fields();
  const Wall wall = read_masonry(fields, context);
  double per_course = 0;
  for (const WallSide& side : read_sides(fields, context, wall.thickness))
    per_course += std::ceil(side.last.outer / wall.block_length);
  return per_course * static_cast<double>(wall.courses) * (has_headers(wall.bond) ? 2 : 1);
}

}  // namespace

ShapeType wall_type() { return {wall_body_keys, build_wall, count_wall}; }

}  // namespace quoin
