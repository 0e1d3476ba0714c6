#include "tools/studies/sweep/workers.h"

#include <chrono>
#include <thread>
#include <utility>

#include "scenes/files/text.h"
#include "tools/results/format.h"
#include "tools/studies/sweep/process.h"

namespace quoin {
namespace {

class LocalWorker final : public Worker {
 public:
  void start(const Job& job) override {
    folder_ = job.folder;
    try {
      std::filesystem::remove_all(folder_);
      std::filesystem::create_directories(folder_.parent_path());
      std::vector<std::string> command{own_program(), "run", "--output=" + job.folder};
      command.insert(command.end(), job.arguments.begin(), job.arguments.end());
      process_.emplace(std::move(command), log_path());
    } catch (const std::exception& error) {
      report_ = {.ending = 1, .log = error.what()};
    }
  }

  std::optional<JobReport> collect() override {
    if (const auto ending = process_ ? process_->ending() : std::nullopt) {
      process_.reset();
      report_ = {*ending, text_if_any(folder_ / summary_name), text_if_any(log_path())};
      std::error_code ignored;
      if (report_->log.empty()) std::filesystem::remove(log_path(), ignored);
    }
    return std::exchange(report_, std::nullopt);
  }

 private:
  std::filesystem::path log_path() const { return folder_.string() + ".log"; }

  static std::string text_if_any(const std::filesystem::path& path) {
    try {
      return read_text(path);
    } catch (const std::exception&) {
      return "";
    }
  }

  std::filesystem::path folder_;
  std::optional<Process> process_;
  std::optional<JobReport> report_;
};

// A job travels as its arguments and then its folder, and a report as its three parts. An empty
// message dismisses a rank, which answers with another once it has nothing more to send.
class RemoteWorker final : public Worker {
 public:
  RemoteWorker(Ranks& ranks, int rank) : ranks_(ranks), rank_(rank) {}
  RemoteWorker(const RemoteWorker&) = delete;
  RemoteWorker& operator=(const RemoteWorker&) = delete;

  ~RemoteWorker() override {
    ranks_.send(rank_, {});
    while (ranks_.receive(rank_) != Message{}) pause_briefly();
  }

  void start(const Job& job) override {
    Message message = job.arguments;
    message.push_back(job.folder);
    ranks_.send(rank_, message);
  }

  std::optional<JobReport> collect() override {
    const std::optional<Message> message = ranks_.receive(rank_);
    if (!message) return std::nullopt;
    return JobReport{std::stoi(message->at(0)), message->at(1), message->at(2)};
  }

 private:
  Ranks& ranks_;
  int rank_;
};

}  // namespace

Workers local_workers(int count) {
  Workers workers;
  while (std::ssize(workers) < count) workers.push_back(std::make_unique<LocalWorker>());
  return workers;
}

Workers ranks_as_workers(Ranks& ranks) {
  Workers workers = local_workers(1);
  for (int rank = 1; rank < ranks.count(); ++rank)
    workers.push_back(std::make_unique<RemoteWorker>(ranks, rank));
  return workers;
}

void serve_first_rank(Ranks& ranks) {
  LocalWorker worker;
  for (std::optional<Message> order; (order = ranks.receive(0)) != Message{}; pause_briefly()) {
    if (order) worker.start({order->back(), {order->begin(), order->end() - 1}});
    if (const auto report = worker.collect())
      ranks.send(0, {std::to_string(report->ending), report->summary, report->log});
  }
  ranks.send(0, {});
}

void pause_briefly() { std::this_thread::sleep_for(std::chrono::milliseconds(2)); }

}  // namespace quoin
