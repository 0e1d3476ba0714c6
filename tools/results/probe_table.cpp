#include "tools/results/probe_table.h"

#include <system_error>

namespace quoin {

ProbeTable::ProbeTable(const std::filesystem::path& path, const std::filesystem::path& name,
                       const Scene& scene, std::uint64_t kept)
    : file_(path, name), size_(kept) {
  file_.resize(kept);
  if (kept > 0) return;
  for (const char* column : {"step", "time", "stage"}) held_.text(column);
  for (const Probe& probe : scene.probes) held_.text(probe.name);
  held_.end_row();
}

void ProbeTable::add(const State& state, std::string_view stage, std::span<const double> probes) {
  held_.integer(state.step);
  held_.number(state.time);
  held_.text(stage);
  for (const double value : probes) held_.number(value);
  held_.end_row();
  if (held_.rows().size() >= 4096) flush();
}

std::uint64_t ProbeTable::flush() {
  const std::string_view rows = held_.rows();
  try {
    file_.write(size_, {reinterpret_cast<const std::uint8_t*>(rows.data()), rows.size()});
  } catch (const std::system_error&) {
    file_.try_to_resize(size_);
    throw;
  }
  size_ += rows.size();
  held_.clear();
  return size_;
}

}  // namespace quoin
