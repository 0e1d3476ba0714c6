#include "tools/results/contact_table.h"

#include "tools/results/format.h"

namespace quoin {
namespace {

static_assert(static_cast<int>(ContactStatus::open) == 0 &&
                  static_cast<int>(ContactStatus::stick) == 1 &&
                  static_cast<int>(ContactStatus::slide) == 2,
              "these codes are stored in results");

/// In the order of contact_measures.
std::array<double, contact_measures.size()> measures_of(const ContactPoint& point) {
  return {point.position[0],
          point.position[1],
          point.position[2],
          point.area,
          point.jump[0],
          point.jump[1],
          point.jump[2],
          point.stress[0],
          point.stress[1],
          point.stress[2],
          point.friction_stress[0],
          point.friction_stress[1],
          point.damage};
}

}  // namespace

ContactTable::ContactTable(SeriesFile& file)
    : step_(file.add<std::int64_t>("contacts/step")),
      time_(file.add<double>("contacts/time", "s")),
      contact_(file.add<std::int64_t>("contacts/contact")),
      body_a_(file.add<std::int32_t>("contacts/body_a")),
      body_b_(file.add<std::int32_t>("contacts/body_b")),
      status_(file.add<std::uint8_t>("contacts/status")),
      dissipated_(file.add<double>("contacts/dissipated", "J/m^2")) {
  const std::string group = "contacts/";
  for (const auto& [name, unit] : contact_measures) {
    measures_.push_back(file.add<double>(group + name, unit));
  }
  for (const char* name :
       {"normal_x", "normal_y", "normal_z", "tangent_x", "tangent_y", "tangent_z"}) {
    axes_.push_back(file.add<float>(group + name));
  }
}

void ContactTable::append(const State& state) {
  for (const Joint& joint : state.contacts.joints()) {
    for (const ContactPoint& point : joint.points) append(state, joint, point);
  }
}

void ContactTable::append(const State& state, const Joint& joint, const ContactPoint& point) {
  step_.append(state.step);
  time_.append(state.time);
  contact_.append(point.id);
  body_a_.append(joint.a);
  body_b_.append(joint.b);
  status_.append(static_cast<std::uint8_t>(point.status));
  dissipated_.append(point.dissipated);

  // Adding zero turns -0 into 0, so that a column of zeros takes no room.
  const auto measures = measures_of(point);
  for (std::size_t i = 0; i < measures.size(); ++i) measures_[i].append(measures[i] + 0.0);

  const Pose& host = state.poses[point.attachment.host_is_a ? joint.a : joint.b];
  for (int row = 0; row < 2; ++row) {
    const Vector3 axis = host.orientation * Vector3(point.attachment.axes.row(row));
    for (int i = 0; i < 3; ++i) axes_[3 * row + i].append(static_cast<float>(axis[i]) + 0.0F);
  }
}

}  // namespace quoin
