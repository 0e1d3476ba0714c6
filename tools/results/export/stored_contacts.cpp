#include "tools/results/export/stored_contacts.h"

#include <algorithm>

#include "tools/results/format.h"

namespace quoin {
namespace {

/// A whole number of chunks, so that few are unpacked twice.
constexpr std::int64_t block_rows = 16384;

std::array<int, 3> identity_of(const PointRecord& point) { return {point.a, point.b, point.joint}; }

/// Reads a block of rows in two goes, so that one with nothing wanted in it costs little.
class ContactBlock {
 public:
  ContactBlock(const StoredRun& run, ContactRows rows)
      : run_(run), rows_(std::move(rows)), points_(rows_.end - rows_.first) {
    read("step", &PointRecord::step);
    read("body_a", &PointRecord::a);
    read("body_b", &PointRecord::b);
    for (const PointRecord& point : points_) {
      if (point.a < 0 || point.a >= point.b || point.b >= std::ssize(run.body_names())) {
        throw hdf5::Error("a contact names an unknown body");
      }
    }
  }

  std::span<const PointRecord> points() const { return points_; }

  void read_the_rest() {
    read("time", &PointRecord::time);
    read("contact", &PointRecord::contact);
    read("dissipated", &PointRecord::dissipated);
    // The first release did not store it.
    if (run_.has(rows_.group + "/joint")) read("joint", &PointRecord::joint);
    read_as<std::uint8_t>("status", [](PointRecord& point, std::uint8_t code) {
      if (code >= contact_status_names.size()) throw hdf5::Error("a status is unknown");
      point.status = static_cast<ContactStatus>(code);
    });
    for (std::size_t i = 0; i < contact_measures.size(); ++i) {
      read_as<double>(contact_measures[i].name,
                      [i](PointRecord& point, double value) { *measures_of(point)[i] = value; });
    }
    for (int i = 0; i < 6; ++i) {
      read_as<double>(contact_axis_names[i], [i](PointRecord& point, double value) {
        (i < 3 ? point.normal : point.tangent)[i % 3] = value;
      });
    }
  }

 private:
  template <class T, class Store>
  void read_as(const char* column, Store store) {
    const auto values = run_.rows<T>(rows_.group + '/' + column, rows_.first, points_.size());
    for (std::size_t row = 0; row < values.size(); ++row) store(points_[row], values[row]);
  }

  template <class T>
  void read(const char* column, T PointRecord::*member) {
    read_as<T>(column, [member](PointRecord& point, T value) { point.*member = value; });
  }

  const StoredRun& run_;
  ContactRows rows_;
  std::vector<PointRecord> points_;
};

bool has_touching_point(std::span<const PointRecord> joint) {
  return std::ranges::any_of(
      joint, [](const PointRecord& point) { return point.status != ContactStatus::open; });
}

}  // namespace

ContactRows rows_of_steps(const StoredRun& run, std::int64_t first, std::int64_t last) {
  const auto rows = [&](std::int64_t step) {
    return run.rows<std::int64_t>("steps/contact_rows", step, 1, 2);
  };
  return {contacts_group, rows(first)[0], rows(last)[1]};
}

ContactRows rows_of_frame(const StoredRun& run, std::int64_t frame) {
  const std::int64_t step = run.rows<std::int64_t>("frames/step", frame, 1)[0];
  ContactRows rows = rows_of_steps(run, step, step);
  if (rows.first < rows.end || !run.has(frame_contacts_group)) return rows;
  const auto own = run.rows<std::int64_t>("frames/contact_rows", frame, 1, 2);
  return {frame_contacts_group, own[0], own[1]};
}

void read_joints(const StoredRun& run, const ContactRows& rows, const PointFilter& wanted,
                 const JointVisitor& visit) {
  const auto is_wanted = [&](const PointRecord& point) { return !wanted || wanted(point); };
  std::vector<PointRecord> joint;
  for (std::int64_t first = rows.first, end = 0; first < rows.end; first = end) {
    end = std::min(rows.end, (first / block_rows + 1) * block_rows);
    ContactBlock block(run, {rows.group, first, end});
    if (std::ranges::none_of(block.points(), is_wanted)) continue;
    block.read_the_rest();
    for (const PointRecord& point : block.points()) {
      if (!is_wanted(point)) continue;
      if (!joint.empty() &&
          (point.step != joint[0].step || identity_of(point) != identity_of(joint[0]))) {
        visit(joint);
        joint.clear();
      }
      joint.push_back(point);
    }
  }
  if (!joint.empty()) visit(joint);
}

RealJoints::RealJoints(const StoredRun& run) {
  read_joints(run, rows_of_steps(run, 0, 0), {}, [&](std::span<const PointRecord> joint) {
    if (has_touching_point(joint)) started_closed_.insert(identity_of(joint[0]));
  });
}

bool RealJoints::includes(std::span<const PointRecord> joint) const {
  return has_touching_point(joint) || started_closed_.contains(identity_of(joint[0]));
}

}  // namespace quoin
