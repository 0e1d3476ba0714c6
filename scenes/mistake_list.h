#pragma once

#include <set>
#include <string>
#include <vector>

#include "scenes/input_error.h"

namespace quoin {

/// Lets a reader go on past a mistake, so that the user sees them all at once.
class MistakeList {
 public:
  void add(const Mistake& mistake);

  /// Runs `read`. If that throws an InputError, keeps its mistakes and returns false. Once the list
  /// is full, it runs nothing more.
  template <class Read>
  bool attempt(const Read& read) {
    if (is_full()) return false;
    try {
      read();
      return true;
    } catch (const InputError& error) {
      for (const Mistake& mistake : error.mistakes()) add(mistake);
      return false;
    }
  }

  /// Throws an InputError with all the mistakes in order of their lines, if there are any. Those in
  /// `main_file` come first.
  void finish(const std::string& main_file = {});

 private:
  bool is_full() const;

  std::vector<Mistake> mistakes_;
  std::set<std::string> said_;
};

}  // namespace quoin
