#include "scenes/schema/node.h"

#include <fmt/core.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>
#include <set>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "scenes/files/text.h"
#include "scenes/input_error.h"

namespace quoin {
namespace {

/// Unlike its base, this is no mistake in the YAML as such.
struct PastLimit : YAML::ParserException {
  using YAML::ParserException::ParserException;
};

std::string too_deep() {
  return fmt::format("lists and mappings are nested beyond the limit of {} levels", most_nesting);
}

/// The parser scans all that stands in brackets before it reports any of it, which would take long.
/// This count takes in quotes and comments too, so it leaves a wide margin.
void limit_brackets(std::string_view text, const std::string& file) {
  std::size_t open = 0;
  int line = 1;
  for (const char sign : text) {
    if (sign == '\n') ++line;
    if (sign == '[' || sign == '{') ++open;
    if ((sign == ']' || sign == '}') && open > 0) --open;
    if (open > 100 * most_nesting) throw InputError(file, line, "", too_deep());
  }
}

/// Applies `<<: *anchor`. A mapping's own keys win over those merged into it.
void merge_entries(Node& mapping) {
  const Node* merge = mapping.find("<<");
  if (merge == nullptr) return;
  const auto sources = merge->kind == Node::Kind::list ? merge->children : std::vector{*merge};
  const auto is_mapping = [](const Node& node) { return node.kind == Node::Kind::mapping; };
  if (!std::all_of(sources.begin(), sources.end(), is_mapping)) return;
  mapping.children.erase(mapping.children.begin() + (merge - mapping.children.data()));
  std::set<std::string> given;
  for (const Node& entry : mapping.children) given.insert(entry.key);
  for (const Node& source : sources) {
    for (const Node& entry : source.children) {
      if (given.insert(entry.key).second) mapping.children.push_back(entry);
    }
  }
}

/// Works from the parser's events, which unlike the library's own tree keep every key's line.
class TreeBuilder : public YAML::EventHandler {
 public:
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;

  Node root;

  void OnDocumentStart(const Mark&) override {}
  void OnDocumentEnd() override {}
  void OnNull(const Mark& mark, Anchor anchor) override { add({.line = mark.line + 1}, anchor); }
  void OnScalar(const Mark& mark, const std::string&, Anchor anchor,
                const std::string& text) override {
    if (text.size() > most_text_bytes) {
      throw PastLimit(mark,
                      fmt::format("a value is longer than the limit of {} bytes", most_text_bytes));
    }
    // Names and titles go on to the terminal and into every kind of result.
    add({.kind = Node::Kind::scalar, .text = printable(text), .line = mark.line + 1}, anchor);
  }
  void OnAlias(const Mark& mark, Anchor anchor) override {
    const auto source = anchored_.find(anchor);
    if (source == anchored_.end()) throw YAML::ParserException(mark, "an alias contains itself");
    copied_ += source->second.size();
    if (copied_ > most_copied_nodes) {
      throw PastLimit(
          mark, fmt::format("aliases repeat too much: the limit is {} values", most_copied_nodes));
    }
    if (open_.size() + source->second.depth() > most_nesting) throw PastLimit(mark, too_deep());
    add(source->second, YAML::NullAnchor);
  }
  void OnSequenceStart(const Mark& mark, const std::string&, Anchor anchor, Style) override {
    open(Node::Kind::list, mark, anchor);
  }
  void OnMapStart(const Mark& mark, const std::string&, Anchor anchor, Style) override {
    open(Node::Kind::mapping, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override {
    merge_entries(open_.back().node);
    close();
  }

 private:
  struct Open {
    Node node;
    Anchor anchor;
    std::optional<Node> key;  ///< that waits for its value
  };

  void open(Node::Kind kind, const Mark& mark, Anchor anchor) {
    if (open_.size() == most_nesting) throw PastLimit(mark, too_deep());
    open_.push_back({{.kind = kind, .line = mark.line + 1}, anchor});
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    add(std::move(closed.node), closed.anchor);
  }

  void add(Node node, Anchor anchor) {
    if (anchor != YAML::NullAnchor) anchored_[anchor] = node;
    if (open_.empty()) {
      root = std::move(node);
      return;
    }
    Open& parent = open_.back();
    if (parent.node.kind == Node::Kind::mapping && !parent.key) {
      parent.key = std::move(node);
      return;
    }
    if (const auto key = std::exchange(parent.key, std::nullopt)) {
      node.key = key->text;
      node.line = key->line;
    }
    parent.node.children.push_back(std::move(node));
  }

  std::vector<Open> open_;
  std::map<Anchor, Node> anchored_;
  std::size_t copied_ = 0;
};

std::string syntax_hint(std::string_view line, const std::string& complaint) {
  if (line.starts_with('\t') || complaint.find("tab") != std::string::npos) {
    return "; indent with spaces, not tabs";
  }
  if (line.starts_with("```")) return "; remove the lines of backticks";
  if (line.find('*') != std::string_view::npos) return "; put a pattern with * in quotes";
  if (line.find('\\') != std::string_view::npos) return "; write a path with / in place of \\";
  if (complaint.starts_with("end of") && complaint.find("flow") != std::string::npos)
    return "; a bracket or a comma is missing, here or above, or the file is cut off";
  return "";
}

void emit(YAML::Emitter& out, const Node& node, int depth) {
  if (depth > 1) out << YAML::Flow;
  switch (node.kind) {
    case Node::Kind::nothing:
      out << YAML::Null;
      break;
    case Node::Kind::scalar:
      out << node.text;
      break;
    case Node::Kind::list:
      out << YAML::BeginSeq;
      for (const Node& item : node.children) emit(out, item, depth + 1);
      out << YAML::EndSeq;
      break;
    case Node::Kind::mapping:
      out << YAML::BeginMap;
      for (const Node& entry : node.children) emit(out << entry.key, entry, depth + 1);
      out << YAML::EndMap;
      break;
  }
}

}  // namespace

const Node* Node::find(std::string_view child_key) const {
  if (kind != Kind::mapping) return nullptr;
  const auto entry = std::find_if(children.begin(), children.end(),
                                  [&](const Node& child) { return child.key == child_key; });
  return entry == children.end() ? nullptr : &*entry;
}

Node* Node::find(std::string_view child_key) {
  return const_cast<Node*>(std::as_const(*this).find(child_key));
}

std::size_t Node::size() const {
  std::size_t count = 1 + (key.size() + text.size()) / sizeof(Node);
  for (const Node& child : children) count += child.size();
  return count;
}

std::size_t Node::depth() const {
  std::size_t below = 0;
  for (const Node& child : children) below = std::max(below, child.depth());
  return below + (kind == Kind::list || kind == Kind::mapping ? 1 : 0);
}

Node parse_yaml(std::string_view text, const std::string& file) {
  limit_brackets(text, file);
  std::istringstream stream(with_plain_signs(text));  // as pasted from a web page
  TreeBuilder first;
  TreeBuilder second;
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(first);
    parser.HandleNextDocument(second);
    if (second.root.kind != Node::Kind::nothing || parser.HandleNextDocument(second)) {
      throw InputError(file, second.root.line, "", "expected one YAML document, found more");
    }
  } catch (const PastLimit& error) {
    throw InputError(file, error.mark.line + 1, "", error.msg);
  } catch (const YAML::Exception& error) {
    const auto lines = split_lines(text);
    const int line = std::min(error.mark.line + 1, static_cast<int>(lines.size()));
    const std::string hint = line > 0 ? syntax_hint(lines[line - 1], error.msg) : "";
    throw InputError(file, line, "", "not valid YAML: " + error.msg + hint);
  }
  return std::move(first.root);
}

std::string to_yaml(const Node& node) {
  YAML::Emitter out;
  emit(out, node, 0);
  return std::string(out.c_str()) + "\n";
}

}  // namespace quoin
