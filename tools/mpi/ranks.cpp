#include "tools/mpi/ranks.h"

#include <mpi.h>

#include <sstream>

namespace quoin {
namespace {

/// MPI's default is to end the whole job on an error, so no call here has a result to check.
class MpiRanks final : public Ranks {
 public:
  MpiRanks() {
    MPI_Init(nullptr, nullptr);
    MPI_Comm_rank(MPI_COMM_WORLD, &own_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
  }
  MpiRanks(const MpiRanks&) = delete;
  MpiRanks& operator=(const MpiRanks&) = delete;
  ~MpiRanks() override { MPI_Finalize(); }

  int own() const override { return own_; }
  int count() const override { return count_; }

  void send(int rank, const Message& message) override {
    std::string bytes;
    for (const std::string& text : message) bytes.append(text).push_back('\0');
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_CHAR, rank, tag, MPI_COMM_WORLD);
  }

  std::optional<Message> receive(int rank) override {
    int arrived = 0;
    MPI_Status status;
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &arrived, &status);
    if (arrived == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_CHAR, &size);
    std::string bytes(size, '\0');
    MPI_Recv(bytes.data(), size, MPI_CHAR, rank, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);

    Message message;
    std::istringstream stream(bytes);
    for (std::string text; std::getline(stream, text, '\0');) message.push_back(text);
    return message;
  }

 private:
  static constexpr int tag = 0;

  int own_ = 0;
  int count_ = 1;
};

}  // namespace

Ranks* quoin_join_ranks() { return new MpiRanks; }

}  // namespace quoin
