#include "tools/results/page/assets.h"

#include <array>
#include <stdexcept>
#include <string>

namespace quoin::html {
namespace {

struct Asset {
  std::string_view name;
  std::string_view text;
};

constexpr auto assets = std::to_array<Asset>({
#include "page_files.inc"
#include "script_libraries.inc"
});

}  // namespace

std::string_view asset(std::string_view name) {
  for (const Asset& candidate : assets) {
    if (candidate.name == name) return candidate.text;
  }
  throw std::logic_error("no script is named " + std::string(name));
}

}  // namespace quoin::html
