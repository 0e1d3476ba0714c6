#pragma once

#include <span>
#include <vector>

#include "core/contacts/meshed/cover.h"

namespace quoin {

/// The points of one joint on one element face, before they have a law. All is in a's frame.
struct Patch {
  struct Point {
    Vector3 position;
    Vector3 normal;  ///< from a to b
    double area;
    double gap;
    Vector3 arm_a;  ///< as in an Attachment
    Vector3 arm_b;
    bool host_is_a;
  };

  const ContactRule* rule = nullptr;
  int mesh_face = 0;
  std::vector<Point> points;
  std::vector<int> nodes;  ///< as in a Joint, and so are the weights
  std::vector<double> weights;
};

/// Gauss points integrate a closed joint best. One that hinges needs its points at the edges.
enum class Placing { gauss, edges };

/// A patch for each cover of `skin` by `other`, under the rule of the same index.
std::vector<Patch> make_patches(const BodyPair& pair, const Skin& skin, const Skin& other,
                                std::span<const Cover> covers,
                                std::span<const ContactRule* const> rules, Placing placing);

}  // namespace quoin
