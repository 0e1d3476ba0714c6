#include "scenes/schema/document.h"

#include <fmt/core.h>

#include <set>

#include "scenes/files/text.h"
#include "scenes/schema/parameters.h"

namespace quoin {

Document::Document(std::string_view text, std::filesystem::path path,
                   const std::vector<std::string>& overrides)
    : path_(std::move(path)),
      text_(decode_text(text, path_.string())),
      root_(parse_yaml(text_, path_.string())) {
  if (root_.kind != Node::Kind::mapping)
    root().expected("keys with values, starting with `format: 1`");
  if (!is_unicode(text))
    warnings.push_back(
        Mistake{path_.string(), 0, "", "not UTF-8, so it is read as Windows-1252"}.text());
  if (const auto parameters = root().find(parameters_key)) attempt([&] { parameters->entries(); });
  for (const std::string& assignment : overrides) {
    attempt([&] { override_parameter(root_, assignment, path_.string()); });
  }
  if (!overrides.empty()) text_ = to_yaml(root_);
  for (const std::string& name : fill_in_parameters(root_, path_.string())) {
    warnings.push_back(
        Mistake{path_.string(), 0, "--set " + name, "nothing uses this parameter"}.text());
  }
}

Value Document::root() { return {*this, root_, "", {.kind = Key::Kind::section}}; }

bool Document::attempt(const std::function<void()>& read) { return mistakes_.attempt(read); }

void Document::finish() {
  std::set<std::string> said;
  std::erase_if(warnings, [&](const std::string& warning) { return !said.insert(warning).second; });
  mistakes_.finish(path_.string());
}

void for_each_item(const Value& sections, const std::function<void(const Fields&)>& read) {
  Document& document = sections.document();
  document.attempt([&] {
    const bool named = sections.key().kind == Key::Kind::named;
    for (const Value& item : named ? sections.entries() : sections.items()) {
      document.attempt([&] { read(item.fields()); });
    }
  });
}

void reserve_block_values(const Value& where, std::size_t blocks, std::size_t each) {
  double& values = where.document().block_values;
  if (values > most_block_values) abandon_attempt();
  values += static_cast<double>(blocks * each);
  if (values <= most_block_values) return;
  where.fail(
      fmt::format("brings the loads, motions and probes past the limit of {} values, with "
                  "{} for each of {} blocks",
                  most_block_values, each, blocks));
}

void abandon_attempt() { throw InputError(std::vector<Mistake>{}); }

}  // namespace quoin
