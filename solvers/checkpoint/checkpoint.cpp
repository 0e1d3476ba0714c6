#include "solvers/checkpoint/checkpoint.h"

namespace quoin {

void Checkpoint::transfer(const std::string& name, std::size_t rows, std::size_t width,
                          const std::function<void(double*)>& copy_all) {
  std::optional<Array> array = is_loading() ? load(name) : Array(rows * width);
  if (!array) return;
  if (array->size() != rows * width) throw Misfit(name);
  copy_all(array->data());
  if (!is_loading()) save(name, std::move(*array), width);
}

}  // namespace quoin
