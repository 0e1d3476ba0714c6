#pragma once

#include <optional>
#include <string>
#include <vector>

namespace quoin {

/// Texts, none of which holds a zero byte.
using Message = std::vector<std::string>;

/// The processes that mpirun or srun started together. MPI lives in a module behind this interface,
/// so that only a sweep on several ranks spends any time loading it.
class Ranks {
 public:
  virtual ~Ranks() = default;

  virtual int own() const = 0;
  virtual int count() const = 0;
  virtual void send(int rank, const Message& message) = 0;

  /// Does not wait, since MPI waits by spinning on a core that a run could use.
  virtual std::optional<Message> receive(int rank) = 0;
};

/// The module's one entry point. It starts MPI, which ends when the caller deletes the result.
extern "C" [[gnu::visibility("default")]] Ranks* quoin_join_ranks();

}  // namespace quoin
