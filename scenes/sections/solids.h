#pragma once

#include <map>
#include <memory>
#include <span>

#include "core/body.h"
#include "scenes/shapes.h"

namespace quoin {

inline constexpr long most_elements = 1'000'000;

/// Adds to a scene's `total` the elements that a body's `mesh` asks for in so many blocks, and
/// fails if they are too many.
void count_elements(const Value& mesh, double blocks, double& total);

/// Reads a body's `mesh`, and gives one to each of its blocks that is not a support.
void mesh_blocks(std::span<Block> blocks, const Fields& body);

/// Reads a body's `plane`.
Idealisation read_idealisation(const Fields& body);

/// Makes the blocks of one entry of `bodies` deformable. Equal blocks share a Solid.
class SolidMaker {
 public:
  /// `rotation` is the body's `rotate`, which its blocks' meshes have not had yet.
  SolidMaker(const Fields& body, Matrix3 rotation);

  /// The body has its block's shape and centre. Those of an axisymmetric one become its ring's.
  void deform(Body& body, const BlockMesh& mesh, const std::shared_ptr<const Material>& material);

 private:
  SolidMesh turned_elements(const BlockMesh& mesh) const;
  void make_ring(Body& body, SolidMesh& mesh) const;

  const Fields& fields_;
  Matrix3 rotation_;
  Idealisation idealisation_;
  std::map<std::pair<const BlockMesh*, const Material*>, std::shared_ptr<const Solid>> solids_;
};

}  // namespace quoin
