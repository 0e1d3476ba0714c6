#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "tools/cli/commands.h"
#include "tools/results/output_file.h"

namespace quoin {
namespace {

struct ExampleKind {
  std::string_view folder;  ///< within scenes/examples/
  std::string_view heading;
  std::string_view command;
};

constexpr std::array<ExampleKind, 3> example_kinds{{{"", "Scenes", "run"},
                                                    {"laws", "Law files", "law"},
                                                    {"calibration", "Calibrations", "calibrate"}}};

struct ShippedFile {
  std::filesystem::path path;  ///< within scenes/examples/
  std::string_view bytes;

  bool is_example() const { return path.extension() == ".yaml"; }

  const ExampleKind& kind() const {
    const auto match =
        std::ranges::find(example_kinds, path.parent_path().string(), &ExampleKind::folder);
    return match == example_kinds.end() ? example_kinds.front() : *match;
  }

  /// Its title, or else its first comment.
  std::string_view description() const {
    for (const std::string_view lead : {"title:", "#"}) {
      for (const std::string_view line : split_lines(bytes)) {
        if (!line.starts_with(lead)) continue;
        const std::string_view text = trimmed(line.substr(lead.size()));
        return text.starts_with('"') && text.ends_with('"') ? text.substr(1, text.size() - 2)
                                                            : text;
      }
    }
    return {};
  }
};

std::vector<ShippedFile> shipped_files() {
  return {
#include "example_files.inc"
  };
}

void list_examples() {
  std::string text;
  for (const ExampleKind& kind : example_kinds) {
    text += fmt::format("{}, for `quoin {}`:\n", kind.heading, kind.command);
    for (const ShippedFile& file : shipped_files()) {
      if (!file.is_example() || &file.kind() != &kind) continue;
      text += fmt::format("  {:<26} {}\n", file.path.stem().string(), file.description());
    }
    text += '\n';
  }
  write_file({}, text + "`quoin example NAME` copies one to the current folder.\n");
}

ShippedFile find_example(const std::string& name) {
  for (const ShippedFile& file : shipped_files()) {
    const std::string file_name = name.ends_with(".yaml") ? name : name + ".yaml";
    if (file.is_example() && (file.path.filename() == file_name || file.path == file_name)) {
      return file;
    }
  }
  throw InputError("", 0, "",
                   fmt::format("there is no example '{}'; `quoin example` lists them", name));
}

/// The example and the files that it names, such as a record, each with the path of its copy.
std::vector<ShippedFile> files_to_copy(const ShippedFile& example) {
  std::vector<ShippedFile> copies = {{example.path.filename(), example.bytes}};
  for (const ShippedFile& file : shipped_files()) {
    const std::filesystem::path path = file.path.lexically_relative(example.path.parent_path());
    if (file.is_example() || example.bytes.find(path.string()) == std::string_view::npos) continue;
    // Two examples may share a record.
    if (std::filesystem::is_regular_file(path) && read_bytes(path) == file.bytes) continue;
    copies.push_back({path, file.bytes});
  }
  return copies;
}

void copy_example(const std::string& name) {
  const ShippedFile example = find_example(name);
  const std::vector<ShippedFile> copies = files_to_copy(example);
  for (const ShippedFile& copy : copies) {
    if (std::filesystem::exists(std::filesystem::symlink_status(copy.path))) {
      throw InputError(copy.path.string(), 0, "", "this file exists, so nothing was copied");
    }
  }
  for (const ShippedFile& copy : copies) {
    if (copy.path.has_parent_path()) std::filesystem::create_directories(copy.path.parent_path());
    write_file(copy.path, copy.bytes);
    std::cerr << "Wrote " << copy.path.string() << '\n';
  }
  std::cerr << fmt::format("Next: quoin {} {}\n", example.kind().command,
                           copies.front().path.string());
}

}  // namespace

Action declare_example(CLI::App& command) {
  const auto name = std::make_shared<std::string>();
  command.add_option("NAME", *name, "The example to copy")->type_name("");
  return [name] {
    name->empty() ? list_examples() : copy_example(*name);
    return ExitStatus::done;
  };
}

}  // namespace quoin
