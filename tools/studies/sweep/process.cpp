#include "tools/studies/sweep/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>

namespace quoin {
namespace {

/// posix_spawn cannot tie a child's life to its parent's, and an orphan would keep its folder from
/// the next sweep. Nor will fork do: it upsets the memory that MPI has lent to a network card.
pid_t start_child(char* const* words, int log) {
  const pid_t parent = getpid();
  const pid_t child = vfork();
  if (child != 0) return child;
  if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
      dup2(log, STDERR_FILENO) >= 0) {
    execv(words[0], words);
  }
  _exit(127);
}

}  // namespace

std::filesystem::path own_program() {
  static const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe");
  return path;
}

Process::Process(std::vector<std::string> command, const std::filesystem::path& log) {
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  const int file = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0)
    throw std::system_error(errno, std::generic_category(), "cannot write " + log.string());
  id_ = start_child(words.data(), file);
  const int cause = errno;
  close(file);
  if (id_ < 0) throw std::system_error(cause, std::generic_category(), "cannot start a run");
}

Process::~Process() {
  if (ending_) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

std::optional<int> Process::ending() {
  int status = 0;
  if (!ending_ && waitpid(id_, &status, WNOHANG) != 0) {
    ending_ = WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
  }
  return ending_;
}

}  // namespace quoin
