#include "core/elements/element.h"

#include <stdexcept>

namespace quoin {

std::unique_ptr<const Element> Element::make(const SolidMesh& /*mesh*/, const MeshElement& /*cell*/,
                                             const std::shared_ptr<const Material>& /*material*/) {
  throw std::invalid_argument("no element of this type");
}

}  // namespace quoin
