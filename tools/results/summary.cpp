#include "tools/results/summary.h"

#include <nlohmann/json.hpp>

#include "tools/results/format.h"

namespace quoin {
namespace {

using Json = nlohmann::ordered_json;

const char* finding_name(JointFinding::Kind kind) {
  switch (kind) {
    case JointFinding::Kind::hinge:
      return "hinge";
    case JointFinding::Kind::sliding:
      return "sliding";
    case JointFinding::Kind::parting:
      return "parting";
    case JointFinding::Kind::unconverged:
      break;
  }
  return "unconverged";
}

Json stage_json(const Model& model, const Stage& stage, const StageOutcome& outcome) {
  Json json = {{"name", stage.name},
               {"status", status_name(outcome.status)},
               {"fraction", outcome.fraction}};
  Json joints = Json::array();
  for (const JointFinding& joint : outcome.joints) {
    joints.push_back({{"kind", finding_name(joint.kind)},
                      {"body_a", model.bodies[joint.a].name},
                      {"body_b", model.bodies[joint.b].name},
                      {"position", {joint.position.x(), joint.position.y(), joint.position.z()}}});
  }
  if (outcome.status == Status::collapsed) json["mechanism"] = joints;
  if (outcome.status == Status::not_converged) json["joints_at_fault"] = joints;
  return json;
}

}  // namespace

std::array<EnergyTerm, 7> energy_terms(const Energy& energy) {
  return {{{"external", energy.external},
           {"kinetic", energy.kinetic},
           {"elastic", energy.elastic},
           {"fracture", energy.fracture},
           {"friction", energy.friction},
           {"impact", energy.impact},
           {"imbalance", energy.imbalance()}}};
}

const char* status_name(Status status) {
  switch (status) {
    case Status::completed:
      return "completed";
    case Status::collapsed:
      return "collapsed";
    case Status::not_converged:
      return "not_converged";
    case Status::interrupted:
      break;
  }
  return "interrupted";
}

std::string summary_json(const Scene& scene, const Summary& summary) {
  const Effort& effort = summary.effort;
  Json json = {{"format", results_format},
               {"version", results_version},
               {"quoin_version", QUOIN_VERSION},
               {"title", scene.title},
               {"status", status_name(summary.status)},
               {"stages", Json::array()},
               {"bodies", scene.model.bodies.size()},
               {"contacts", summary.contacts},
               {"steps", summary.steps},
               {"substeps", effort.substeps},
               {"iterations", effort.iterations()},
               {"sweeps", effort.sweeps},
               {"point_sweeps", effort.point_sweeps},
               {"worst_residual", effort.worst_residual},
               {"seconds", summary.seconds},
               {"solver_seconds", effort.solver_seconds},
               {"sweep_seconds", effort.sweep_seconds},
               {"energy", Json::object()},
               {"probes", Json::object()}};
  for (std::size_t i = 0; i < summary.stages.size(); ++i) {
    json["stages"].push_back(stage_json(scene.model, scene.stages[i], summary.stages[i]));
  }
  for (const auto& [name, value] : energy_terms(summary.energy)) json["energy"][name] = value;
  for (std::size_t i = 0; i < summary.probes.size(); ++i) {
    const ProbeRange& range = summary.probes[i];
    json["probes"][scene.probes[i].name] = {{"unit", scene.probes[i].unit},
                                            {"min", range.min},
                                            {"max", range.max},
                                            {"last", range.last}};
  }
  if (!summary.error.empty()) json["error"] = summary.error;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Summary summary_of_json(const std::string& text) {
  Json json = Json::parse(text, nullptr, false);
  if (!json.is_object() || !json["steps"].is_number_integer()) return {};
  for (const Status status : {Status::completed, Status::collapsed, Status::not_converged}) {
    if (json["status"] == status_name(status)) {
      return {.status = status, .steps = json["steps"].get<long>(), .had_ended = true};
    }
  }
  return {};
}

void carry_summary(Checkpoint& checkpoint, const Scene& scene, Summary& summary) {
  checkpoint.count("summary/stages", summary.stages);
  if (summary.stages.empty() || summary.stages.size() > scene.stages.size()) {
    throw Checkpoint::Misfit("summary/stages");
  }
  checkpoint.column("summary/stages/fraction", summary.stages, &StageOutcome::fraction);
  summary.stages.back().status = Status::interrupted;
  summary.probes.resize(scene.probes.size());
  checkpoint.column("summary/probes/min", summary.probes, &ProbeRange::min);
  checkpoint.column("summary/probes/max", summary.probes, &ProbeRange::max);
  checkpoint.column("summary/probes/last", summary.probes, &ProbeRange::last);
  checkpoint.value("summary/contacts", summary.contacts);
  checkpoint.value("summary/seconds", summary.seconds);
}

bool is_summary_json(const std::string& text, std::string_view format) {
  const Json json = Json::parse(text, nullptr, false);
  return json.contains("format") && json["format"] == std::string(format);
}

}  // namespace quoin
