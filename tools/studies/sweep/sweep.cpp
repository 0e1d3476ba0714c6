#include "tools/studies/sweep/sweep.h"

#include <algorithm>
#include <chrono>
#include <map>
#include <nlohmann/json.hpp>

#include "tools/studies/study_summary.h"
#include "tools/studies/sweep/dispatcher.h"
#include "tools/studies/sweep/sweep_report.h"
#include "tools/studies/sweep/sweep_table.h"

namespace quoin {
namespace {

constexpr const char* sweep_format = "quoin-sweep";

Json fragility_json(const Fragility& fragility, const std::string& parameter) {
  Json json = {
      {"limit", fragility.limit}, {"parameter", parameter},           {"median", nullptr},
      {"dispersion", nullptr},    {"undecided", fragility.undecided}, {"stripes", Json::array()}};
  if (fragility.curve) {
    json["median"] = fragility.curve->median;
    json["dispersion"] = fragility.curve->dispersion;
  }
  for (const Stripe& stripe : fragility.stripes) {
    json["stripes"].push_back(
        {{"intensity", stripe.intensity}, {"runs", stripe.runs}, {"exceeding", stripe.exceeding}});
  }
  return json;
}

}  // namespace

Sweep::Sweep(const SweepRequest& request, const std::vector<std::string>& limits,
             const std::filesystem::path& folder)
    : scene_(request.scene),
      plan_(plan_sweep(request)),
      fragility_(read_fragility_request(limits, plan_)),
      path_(folder),
      folder_(folder, sweep_format) {
  for (const PlannedRun& run : plan_.runs) results_.push_back(stored_result(path_ / run.folder));
}

long Sweep::count(RunResult::Kind kind) const {
  return std::ranges::count(results_, kind, &RunResult::kind);
}

void Sweep::run(const Workers& workers, int threads,
                const std::function<void(std::size_t)>& on_result,
                const std::function<bool()>& should_stop) {
  // If the process is killed, what stays must not describe an earlier sweep.
  write_summary({});
  write_table();
  folder_.vacate(report_name);

  std::vector<Job> jobs;
  std::map<std::string, std::vector<std::size_t>> cases_in;  // equal cases share a folder
  for (std::size_t i = 0; i < results_.size(); ++i) {
    if (results_[i].has_verdict()) continue;
    Job job = job_for(plan_.runs[i], threads);
    cases_in[job.folder].push_back(i);
    if (cases_in[job.folder].size() == 1) jobs.push_back(std::move(job));
  }

  using Clock = std::chrono::steady_clock;
  Dispatcher dispatcher(jobs, workers);
  bool table_is_stale = false;
  for (Clock::time_point next_table; !dispatcher.is_done(); pause_briefly()) {
    const std::vector<Dispatcher::Finished> finished = dispatcher.poll();
    // Ctrl-C reaches the runs too, and one that it ended has not failed.
    if (should_stop()) return;
    for (const auto& [job, report] : finished) {
      for (const std::size_t i : cases_in[jobs[job].folder]) {
        results_[i] = reported_result(report);
        on_result(i);
      }
      table_is_stale = true;
    }
    // The table keeps up with the runs, as far as a fiftieth of the time allows.
    if (const Clock::time_point start = Clock::now(); table_is_stale && start >= next_table) {
      write_table();
      table_is_stale = false;
      next_table = start + 50 * (Clock::now() - start);
    }
  }
}

std::string Sweep::conclude() const {
  const std::vector<Fragility> curves = fragilities(fragility_, results_);
  write_table();
  write_summary(curves);
  const html::Page page = sweep_report(plan_, results_, fragility_, curves);
  folder_.replace(report_name, [&](const std::filesystem::path& draft) { page.write(draft); });

  std::string findings = tally_text(results_) + ".\n";
  for (const std::string& finding : fragility_findings(fragility_, curves))
    findings += finding + '\n';
  return findings;
}

Job Sweep::job_for(const PlannedRun& run, int threads) const {
  Job job{(path_ / run.folder).string(),
          {"--quiet", "--no-report", "--threads=" + std::to_string(threads)}};
  for (const std::string& assignment : run.overrides)
    job.arguments.push_back("--set=" + assignment);
  job.arguments.insert(job.arguments.end(), {"--", scene_});
  return job;
}

void Sweep::write_table() const {
  folder_.replace(sweep_table_name, [&](const std::filesystem::path& draft) {
    write_columns(sweep_columns(plan_, results_), draft);
  });
}

void Sweep::write_summary(const std::vector<Fragility>& curves) const {
  Json json = study_summary(sweep_format, plan_.sample.title);
  json["runs"] = results_.size();
  json["pending"] = count(RunResult::Kind::pending);
  json["fragility"] = Json::array();
  for (const Fragility& curve : curves)
    json["fragility"].push_back(fragility_json(curve, fragility_.intensity.name));
  write_study_summary(folder_, json);
}

}  // namespace quoin
