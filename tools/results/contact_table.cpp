#include "tools/results/contact_table.h"

#include "tools/results/format.h"

namespace quoin {

static_assert(static_cast<int>(ContactStatus::open) == 0 &&
                  static_cast<int>(ContactStatus::stick) == 1 &&
                  static_cast<int>(ContactStatus::slide) == 2,
              "these codes are stored in results");

ContactTable::ContactTable(SeriesFile& file, const std::string& group, Precision precision)
    : step_(file.add<std::int64_t>(group + "/step")),
      time_(file.add<double>(group + "/time", "s")),
      contact_(file.add<std::int64_t>(group + "/contact")),
      body_a_(file.add<std::int32_t>(group + "/body_a")),
      body_b_(file.add<std::int32_t>(group + "/body_b")),
      joint_(file.add<std::int32_t>(group + "/joint")),
      status_(file.add<std::uint8_t>(group + "/status")) {
  if (rows() > 0) {
    const hdf5::Handle type(H5Dget_type(hdf5::open_dataset(file.id(), group + "/area")));
    precision = H5Tget_size(type) == sizeof(float) ? Precision::single : Precision::full;
  }
  const auto add_measure = [&](const ContactColumn& column) {
    // A position may be far from the origin, so it is never cut short.
    if (precision == Precision::full || full_.size() < 3) {
      full_.push_back(file.add<double>(group + '/' + column.name, column.unit));
    } else {
      single_.push_back(file.add<float>(group + '/' + column.name, column.unit));
    }
  };
  for (const ContactColumn& column : contact_measures) add_measure(column);
  add_measure({"dissipated", "J/m^2"});
  for (const char* name : contact_axis_names) axes_.push_back(file.add<float>(group + '/' + name));
}

void ContactTable::set_period(std::size_t points) {
  const auto set = [points](auto&... series) { (series.set_period(points), ...); };
  set(step_, time_, contact_, body_a_, body_b_, joint_, status_);
  std::ranges::for_each(full_, set);
  std::ranges::for_each(single_, set);
  std::ranges::for_each(axes_, set);
}

void ContactTable::append(const State& state) {
  std::size_t points = 0;
  for (const Joint& joint : state.contacts.joints()) points += joint.points.size();
  set_period(points);
  const Joint* previous = nullptr;
  int number = 0;
  for (const Joint& joint : state.contacts.joints()) {
    const bool same_bodies =
        previous != nullptr && previous->a == joint.a && previous->b == joint.b;
    number = same_bodies ? number + 1 : 0;
    previous = &joint;
    for (const ContactPoint& point : joint.points) {
      PointRecord record = point_record(state, joint, point);
      record.joint = number;
      append(record);
    }
  }
}

void ContactTable::append(const PointRecord& point) {
  step_.append(point.step);
  time_.append(point.time);
  contact_.append(point.contact);
  body_a_.append(point.a);
  body_b_.append(point.b);
  joint_.append(point.joint);
  status_.append(static_cast<std::uint8_t>(point.status));

  // Adding zero turns -0 into 0, so that a column of zeros takes no room.
  const auto measures = measures_of(point);
  std::size_t column = 0;
  const auto next = [&] {
    return column < measures.size() ? *measures[column++] : point.dissipated;
  };
  for (Series<double>& series : full_) series.append(next() + 0.0);
  for (Series<float>& series : single_) series.append(static_cast<float>(next()) + 0.0F);
  for (int i = 0; i < 3; ++i) {
    axes_[i].append(static_cast<float>(point.normal[i]) + 0.0F);
    axes_[3 + i].append(static_cast<float>(point.tangent[i]) + 0.0F);
  }
}

}  // namespace quoin
