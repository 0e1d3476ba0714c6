#include "scenes/schema/document.h"

#include <algorithm>
#include <set>
#include <tuple>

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
    warnings.push_back(path_.string() + ": not UTF-8, so it is read as Windows-1252");
  if (const auto parameters = root().find(parameters_key)) attempt([&] { parameters->entries(); });
  for (const std::string& assignment : overrides) {
    attempt([&] { override_parameter(root_, assignment, path_.string()); });
  }
  if (!overrides.empty()) text_ = to_yaml(root_);
  for (const std::string& name : fill_in_parameters(root_)) {
    warnings.push_back(
        Mistake{path_.string(), 0, "--set " + name, "nothing uses this parameter"}.text());
  }
}

Value Document::root() { return {*this, root_, "", {.kind = Key::Kind::section}}; }

bool Document::attempt(const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    mistakes_.insert(mistakes_.end(), error.mistakes().begin(), error.mistakes().end());
    return false;
  }
}

void Document::finish() {
  // A value is checked with its mapping and again when it is read, so it may have spoken twice.
  std::set<std::string> said;
  std::erase_if(warnings, [&](const std::string& warning) { return !said.insert(warning).second; });
  said.clear();
  std::erase_if(mistakes_,
                [&](const Mistake& mistake) { return !said.insert(mistake.text()).second; });
  if (mistakes_.empty()) return;

  const std::string own_file = path_.string();
  const auto order = [&](const Mistake& mistake) {
    return std::tuple(mistake.file != own_file, std::string_view(mistake.file), mistake.line);
  };
  std::stable_sort(mistakes_.begin(), mistakes_.end(),
                   [&](const Mistake& a, const Mistake& b) { return order(a) < order(b); });
  throw InputError(mistakes_);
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

void abandon_attempt() { throw InputError(std::vector<Mistake>{}); }

}  // namespace quoin
