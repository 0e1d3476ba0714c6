#pragma once

#include <vector>

#include "core/contacts/face_overlap.h"
#include "core/contacts/meshed/skin.h"

namespace quoin {

/// The part of one element face that lies over one flat or smooth stretch of the other body.
struct Cover {
  struct Part {
    const SkinFace* under;
    FaceOverlap overlap;
  };

  /// The part that lies over a point of the face, or nearest to it.
  const Part& part_at(const Vector3& point) const;

  double least_gap() const;
  double greatest_gap() const;

  int index = 0;  ///< of the face, in its mesh
  const SkinFace* face = nullptr;
  std::vector<Part> parts;
  /// All the parts as one. Its normal points into the other body, and its area is measured on the
  /// face, in 2D for a unit depth.
  FaceOverlap whole;
  double share = 0;  ///< of the face's area
};

struct CoverLimits {
  double nearest;   ///< gap; a face that is deeper in the other body does not face it
  double farthest;  ///< gap
  double width;     ///< the least that is worth a joint
};

/// Adds the covers of the face `index` of a meshed skin by any of the faces `others`.
void add_covers(const Skin& skin, int index, std::span<const SkinFace* const> others,
                const CoverLimits& limits, std::vector<Cover>& covers);

}  // namespace quoin
