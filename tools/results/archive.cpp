#include "tools/results/archive.h"

#include "tools/results/format.h"
#include "tools/results/scene_archive.h"
#include "tools/results/summary.h"

namespace quoin {
namespace {

/// Returns the first of the new rows, and the one past the last.
std::array<std::int64_t, 2> append_if(bool wanted, ContactTable& table, const State& state) {
  const std::int64_t first_row = table.rows();
  if (wanted) table.append(state);
  return {first_row, table.rows()};
}

std::vector<Series<double>> energy_series(SeriesFile& file) {
  std::vector<Series<double>> series;
  for (const EnergyTerm& term : energy_terms({})) {
    series.push_back(file.add<double>(std::string("energy/") + term.name, "J"));
  }
  return series;
}

std::optional<MeshFrames> mesh_frames(SeriesFile& file, const Model& model) {
  if (!model.has_meshes()) return std::nullopt;
  return MeshFrames(file, model);
}

}  // namespace

Archive::Archive(StagedFile& file, const Scene& scene, const Fingerprint& fingerprint,
                 Precision precision)
    : staged_(file),
      file_(file),
      bodies_(scene.model.bodies.size()),
      contact_interval_(scene.output.contacts),
      contacts_(file_, contacts_group, precision),
      frame_contacts_(frame_contacts_for(scene, precision)),
      energies_(energy_series(file_)),
      probes_(file_.add<double>("probes/value", "", {scene.probes.size()})),
      stage_(file_.add<std::int32_t>("steps/stage")),
      iterations_(file_.add<std::int64_t>("steps/iterations")),
      gravity_(file_.add<double>("steps/gravity", "m/s^2", {3})),
      contact_rows_(file_.add<std::int64_t>("steps/contact_rows", "", {2})),
      time_(file_.add<double>("steps/time", "s")),
      meshes_(mesh_frames(file_, scene.model)),
      displacement_(file_.add<double>("frames/displacement", "m", {bodies_, 3})),
      orientation_(file_.add<double>("frames/orientation", "", {bodies_, 4})),
      velocity_(file_.add<double>("frames/velocity", "", {bodies_, 6})),
      frame_step_(file_.add<std::int64_t>("frames/step")) {
  if (time_.rows() == 0) {
    archive_scene(file_.id(), scene, fingerprint);
    // Adding a name to the root later would take two writes that are only sound together.
    hdf5::Handle(H5Gcreate2(file_.id(), "outcomes", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)).close();
  }
  if (frame_step_.rows() > 0) {
    hdf5::read_rows(hdf5::open_dataset(file_.id(), "frames/step"), hdf5::type_of<std::int64_t>(),
                    frame_step_.rows() - 1, 1, 1, &last_frame_step_);
  }
  // The release that began the run may have had fewer terms.
  for (Series<double>& energy : energies_) {
    while (energy.rows() < time_.rows()) energy.append(0);
  }
}

std::optional<Archive::FrameContacts> Archive::frame_contacts_for(const Scene& scene,
                                                                  Precision precision) {
  if (scene.output.contacts <= 1) return std::nullopt;
  return FrameContacts{ContactTable(file_, frame_contacts_group, precision),
                       file_.add<std::int64_t>("frames/contact_rows", "", {2})};
}

void Archive::add_step(const State& state, int stage, const Effort& effort,
                       std::span<const double> probes) {
  time_.append(state.time);
  stage_.append(stage);
  iterations_.append(effort.iterations());
  gravity_.append_row({state.gravity.data(), 3});
  probes_.append_row(probes);
  const auto terms = energy_terms(state.energy);
  for (std::size_t i = 0; i < terms.size(); ++i) energies_[i].append(terms[i].value);

  contact_rows_.append_row(append_if(stores_contacts(state), contacts_, state));
}

void Archive::add_frame(const State& state) {
  if (state.step == last_frame_step_) return;
  last_frame_step_ = state.step;
  std::vector<double> displacements;
  std::vector<double> orientations;
  std::vector<double> velocities;
  for (const Pose& pose : std::span(state.poses).first(bodies_)) {
    const Eigen::Quaterniond& turn = pose.orientation;
    displacements.insert(displacements.end(), pose.displacement.begin(), pose.displacement.end());
    orientations.insert(orientations.end(), {turn.w(), turn.x(), turn.y(), turn.z()});
  }
  for (const Vector6& velocity : std::span(state.velocities).first(bodies_)) {
    velocities.insert(velocities.end(), velocity.begin(), velocity.end());
  }
  frame_step_.append(state.step);
  displacement_.append_row(displacements);
  orientation_.append_row(orientations);
  velocity_.append_row(velocities);
  if (meshes_) meshes_->append(state);
  if (frame_contacts_) {
    frame_contacts_->rows.append_row(
        append_if(!stores_contacts(state), frame_contacts_->table, state));
  }
}

void Archive::close(std::span<const StageOutcome> outcomes) {
  std::vector<std::string> statuses;
  std::vector<double> fractions;
  for (const StageOutcome& outcome : outcomes) {
    statuses.emplace_back(status_name(outcome.status));
    fractions.push_back(outcome.fraction);
  }
  // What an open file remembers of its heaps would make a resumed run's bytes differ.
  file_.close();
  hdf5::Handle file = hdf5::open_staged(staged_);
  hdf5::write_texts(file, "outcomes/status", statuses);
  hdf5::write(file, "outcomes/fraction", hdf5::type_of<double>(), {fractions.size()},
              fractions.data());
  file.close();
}

}  // namespace quoin
