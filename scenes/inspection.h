#pragma once

#include <string>
#include <vector>

#include "core/contacts/body_pair.h"
#include "core/contacts/contacts.h"

namespace quoin {

/// What looks like a slip of the pen in a model as drawn. Each list is in the order of the bodies.
struct Inspection {
  struct Pair {
    int a = 0;
    int b = 0;
    double distance = 0;
  };

  std::vector<int> loose;         ///< blocks that can move and touch nothing
  std::vector<Pair> near_misses;  ///< `distance` is the widest, negative for an overlap
  std::vector<Pair> overlaps;     ///< `distance` is how deep
};

/// How deep the bodies run into each other, or else 0.
double overlap_depth(const BodyPair& pair);

/// `contacts` are those of the model as drawn.
Inspection inspect(const Model& model, const Contacts& contacts);

/// One sentence for each finding, which names its blocks.
std::vector<std::string> describe(const Inspection& inspection, const Model& model);

}  // namespace quoin
