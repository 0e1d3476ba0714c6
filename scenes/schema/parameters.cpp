#include "scenes/schema/parameters.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "scenes/files/text.h"
#include "scenes/input_error.h"
#include "scenes/schema/spelling.h"

namespace quoin {
namespace {

std::string unknown_parameter(const std::string& name, const Node* parameters) {
  std::vector<std::string> known;
  if (parameters != nullptr && parameters->kind == Node::Kind::mapping) {
    for (const Node& parameter : parameters->children) known.push_back(parameter.key);
  }
  return fmt::format("unknown parameter '{}'; {}", name, suggestion(name, known));
}

void change_sign(Node& node) {
  for (Node& child : node.children) change_sign(child);
  if (node.kind != Node::Kind::scalar) return;
  node.text = with_plain_signs(node.text);
  if (node.text.starts_with('-')) {
    node.text.erase(0, 1);
  } else {
    node.text = "-" + node.text.substr(node.text.starts_with('+') ? 1 : 0);
  }
}

/// Messages point at the place of use, and name the parameter.
void relocate(Node& node, int line, const Node& parameter) {
  node.line = line;
  node.from_command_line |= parameter.from_command_line;
  if (node.origin.empty()) {
    node.origin = parameter.from_command_line
                      ? "--set " + parameter.key
                      : fmt::format("${} on line {}", parameter.key, parameter.line);
  }
  for (Node& child : node.children) relocate(child, line, parameter);
}

class Substitution {
 public:
  Substitution(const Node* parameters, const std::string& file)
      : parameters_(parameters), file_(file) {
    if (parameters == nullptr || parameters->kind != Node::Kind::mapping) return;
    for (const Node& parameter : parameters->children) by_name_.emplace(parameter.key, &parameter);
  }

  void fill(Node& node) {
    for (Node& child : node.children) fill(child);
    const bool negated = node.text.starts_with("-$");
    if (!negated && !node.text.starts_with('$')) return;
    const std::string name = node.text.substr(negated ? 2 : 1);
    const Node* parameter = by_name_.contains(name) ? by_name_.at(name) : nullptr;
    // Text such as "$5 a brick" or "$a * 2" names no parameter, and stays as it is.
    if (parameter == nullptr && name.find_first_of(" */+") != std::string::npos) return;

    Node value = parameter != nullptr ? value_of(*parameter) : unknown(name);
    if (negated) change_sign(value);
    value.key = node.key;
    value.line = node.line;
    if (parameter != nullptr) relocate(value, node.line, *parameter);
    node = std::move(value);
  }

  bool used(const Node& parameter) const { return used_.contains(&parameter); }

 private:
  Node unknown(const std::string& name) {
    constexpr int most_suggestions = 100;  // each one searches all the names
    if (++unknowns_ > most_suggestions)
      return {.problem = fmt::format("unknown parameter '{}'", name)};
    return {.problem = unknown_parameter(name, parameters_)};
  }

  Node value_of(const Node& parameter) {
    constexpr std::size_t longest_chain = 32;
    used_.insert(&parameter);
    if (chain_.contains(&parameter))
      return {.problem = fmt::format("the parameter '{}' refers to itself", parameter.key)};
    if (chain_.size() > longest_chain)
      return {.problem =
                  fmt::format("a chain of parameters passes the limit of {}", longest_chain)};
    copied_ += parameter.size();
    if (copied_ > most_copied_nodes) {
      throw InputError(
          file_, parameter.line, "parameters." + parameter.key,
          fmt::format("parameters repeat too much: the limit is {} values", most_copied_nodes));
    }
    Node value = parameter;
    chain_.insert(&parameter);
    fill(value);
    chain_.erase(&parameter);
    return value;
  }

  const Node* parameters_;
  const std::string& file_;
  std::map<std::string_view, const Node*> by_name_;
  std::set<const Node*> chain_;
  std::set<const Node*> used_;
  std::size_t copied_ = 0;
  int unknowns_ = 0;
};

}  // namespace

void override_parameter(Node& root, const std::string& assignment, const std::string& file) {
  const std::string place = "--set " + assignment;
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || trimmed(assignment.substr(equals + 1)).empty()) {
    throw InputError(file, 0, place, "expected NAME=VALUE");
  }
  const std::string name(trimmed(assignment.substr(0, equals)));
  Node* parameters = root.find("parameters");
  Node* parameter = parameters != nullptr ? parameters->find(name) : nullptr;
  if (parameter == nullptr) throw InputError(file, 0, place, unknown_parameter(name, parameters));
  try {
    *parameter = parse_yaml(decode_text(assignment.substr(equals + 1), file), file);
  } catch (const InputError& error) {
    throw InputError(file, 0, place, error.mistakes().front().message);
  }
  parameter->key = name;
  parameter->from_command_line = true;
}

std::vector<std::string> fill_in_parameters(Node& root, const std::string& file) {
  const Node* parameters = root.find("parameters");
  Substitution substitution(parameters, file);
  for (Node& section : root.children) {
    if (&section != parameters) substitution.fill(section);
  }
  std::vector<std::string> idle;
  if (parameters == nullptr) return idle;
  for (const Node& parameter : parameters->children) {
    if (parameter.from_command_line && !substitution.used(parameter)) idle.push_back(parameter.key);
  }
  return idle;
}

}  // namespace quoin
