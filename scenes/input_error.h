#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace quoin {

/// One thing that is wrong in a user's file.
struct Mistake {
  std::string file;
  int line = 0;         ///< from 1, or 0 for the file as a whole
  std::string key;      ///< such as "bodies[2].box.min"; may be empty
  std::string message;  ///< what was expected, and what was found

  /// "file:line: key: message"
  std::string text() const;

  bool operator==(const Mistake&) const = default;
};

/// Bad input. It carries all the mistakes that were found, and what() gives one to a line.
class InputError : public std::runtime_error {
 public:
  explicit InputError(std::vector<Mistake> mistakes);
  InputError(std::string file, int line, std::string key, std::string message);

  const std::vector<Mistake>& mistakes() const { return mistakes_; }

 private:
  std::vector<Mistake> mistakes_;
};

}  // namespace quoin
