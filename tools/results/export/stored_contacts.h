#pragma once

#include <functional>
#include <set>
#include <span>

#include "tools/results/export/stored_run.h"
#include "tools/results/point_record.h"

namespace quoin {

/// Some rows of a group that a ContactTable wrote.
struct ContactRows {
  std::string group;
  std::int64_t first = 0;
  std::int64_t end = 0;
};

/// The rows of /contacts from one step to another, both included.
ContactRows rows_of_steps(const StoredRun& run, std::int64_t first, std::int64_t last);

/// The rows that go with a frame. There are none if the run stored no contact states.
ContactRows rows_of_frame(const StoredRun& run, std::int64_t frame);

/// Judges a point of which only `step`, `a` and `b` are known yet.
using PointFilter = std::function<bool(const PointRecord&)>;
using JointVisitor = std::function<void(std::span<const PointRecord>)>;

/// Visits the points of each joint in turn, with a block of rows in memory at a time. An empty
/// filter takes all.
void read_joints(const StoredRun& run, const ContactRows& rows, const PointFilter& wanted,
                 const JointVisitor& visit);

/// Tells real joints from faces that have merely come near, whose open points count as broken.
class RealJoints {
 public:
  explicit RealJoints(const StoredRun& run);

  /// Whether a joint touches now, or did at the start.
  bool includes(std::span<const PointRecord> joint) const;

 private:
  std::set<std::array<int, 3>> started_closed_;
};

}  // namespace quoin
