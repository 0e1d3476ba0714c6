#pragma once

#include <string>

namespace quoin {

/// The JSON Schema of a scene file, for editors, made from the tables that check one. It takes
/// every valid scene, and leaves units, names and geometry to the reader.
std::string scene_json_schema();

}  // namespace quoin
