#include "scenes/json_schema.h"
#include "tools/cli/commands.h"
#include "tools/results/output_file.h"

namespace quoin {

Action declare_schema(CLI::App& /*command*/) {
  return [] {
    write_file({}, scene_json_schema());
    return ExitStatus::done;
  };
}

}  // namespace quoin
