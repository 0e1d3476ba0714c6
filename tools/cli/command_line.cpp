#include "tools/cli/command_line.h"

#include <csignal>
#include <iostream>

#include "core/contacts/missing_rule.h"
#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "tools/cli/commands.h"
#include "tools/results/output_file.h"

namespace quoin {
namespace {

struct Command {
  const char* name;
  const char* summary;
  Action (*declare)(CLI::App&);
};

const std::vector<Command> commands = {
    {"run", "Run a scene and store its results", declare_run},
    {"check", "Read and build a scene without running it", declare_check},
    {"export", "Turn stored results into a table, a series for ParaView or an FCLIB problem",
     declare_export},
    {"law", "Drive one joint law along a path, with no bodies, and write CSV", declare_law},
    {"calibrate", "Fit joint laws to curves from a laboratory", declare_calibrate},
    {"sweep", "Run a scene over many cases, on all cores or over MPI ranks", declare_sweep},
    {"fclib", "Solve one frictional contact problem from an FCLIB file", declare_fclib},
    {"example", "List the shipped examples, or copy one to the current folder", declare_example},
    {"schema", "Print the JSON Schema of a scene, for editors", declare_schema},
};

ExitStatus dispatch(int argc, char** argv) {
  CLI::App app("Quoin simulates masonry as blocks that meet at frictional, cohesive joints.",
               "quoin");
  app.set_version_flag("--version", "quoin " QUOIN_VERSION);
  app.require_subcommand(0, 1);
  app.footer("`quoin COMMAND --help` gives a command's options. To begin, try `quoin example`.");
  std::map<const CLI::App*, Action> actions;
  for (const Command& command : commands) {
    CLI::App* options = app.add_subcommand(command.name, command.summary)->footer("");
    actions[options] = command.declare(*options);
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    if (app.exit(error, help) != 0) return ExitStatus::bad_input;
    write_file({}, help.str());
    return ExitStatus::done;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return ExitStatus::bad_input;
  }
  return actions.at(app.get_subcommands().front())();
}

int report(const std::exception& error, const char* prefix, ExitStatus status) {
  std::cerr << prefix << printable(error.what()) << '\n';
  return static_cast<int>(status);
}

}  // namespace

int carry_out_command(int argc, char** argv) {
  // A write past a limit on file size then fails like any other, and is reported.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(dispatch(argc, argv));
  } catch (const InputError& error) {
    return report(error, "", ExitStatus::bad_input);
  } catch (const MissingRule& error) {
    return report(error, "quoin: ", ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    std::cerr << "quoin: out of memory\n";
    return static_cast<int>(ExitStatus::failure);
  } catch (const std::exception& error) {
    return report(error, "quoin: ", ExitStatus::failure);
  }
}

}  // namespace quoin
