#include "tools/results/contact_export.h"

#include <fmt/core.h>

#include <algorithm>

#include "scenes/input_error.h"
#include "scenes/selection.h"
#include "tools/results/csv_writer.h"
#include "tools/results/format.h"
#include "tools/results/hdf5.h"

namespace quoin {
namespace {

namespace fs = std::filesystem;

constexpr hsize_t block_rows = 16384;

/// One column of /contacts, with a block of its rows in memory.
template <class T>
class StoredColumn {
 public:
  StoredColumn(hid_t file, const char* name)
      : dataset_(hdf5::open_dataset(file, std::string("contacts/") + name)) {}

  hsize_t rows() const { return hdf5::length(dataset_); }
  T operator[](std::size_t row) const { return block_[row]; }

  void load(hsize_t first, hsize_t count) {
    block_.resize(count);
    hdf5::read_range(dataset_, first, std::span(block_));
  }

 private:
  hdf5::Handle dataset_;
  std::vector<T> block_;
};

std::vector<bool> selection_mask(const std::vector<std::string>& names,
                                 const std::string& pattern) {
  const std::vector<int> bodies = select_bodies(names, pattern);
  if (bodies.empty()) {
    throw InputError("", 0, "--between",
                     fmt::format("no body or group in these results matches '{}'", pattern));
  }
  std::vector<bool> mask(names.size());
  for (const int body : bodies) mask[body] = true;
  return mask;
}

/// The rows of /contacts between two sets of bodies.
class ContactHistory {
 public:
  ContactHistory(hid_t file, const std::optional<BodyPatterns>& between)
      : names_(hdf5::read_texts(hdf5::open_dataset(file, "bodies/name"))),
        first_(between ? selection_mask(names_, between->first) : std::vector(names_.size(), true)),
        second_(between ? selection_mask(names_, between->second) : first_),
        step_(file, "step"),
        time_(file, "time"),
        contact_(file, "contact"),
        body_a_(file, "body_a"),
        body_b_(file, "body_b"),
        status_(file, "status") {
    for (const ContactColumn& measure : contact_measures)
      measures_.emplace_back(file, measure.name);
  }

  std::int64_t write(CsvWriter& csv) {
    for (const char* name : {"step", "time", "contact", "body_a", "body_b"}) csv.text(name);
    for (const ContactColumn& measure : contact_measures) csv.text(measure.name);
    csv.text("status");
    csv.end_row();
    std::int64_t written = 0;
    for (hsize_t first = 0, rows = step_.rows(); first < rows; first += block_rows) {
      for (const std::size_t row : load(first, std::min(block_rows, rows - first))) {
        write_row(csv, row);
        ++written;
      }
    }
    return written;
  }

 private:
  /// Loads a block, and returns which of its rows are wanted.
  std::vector<std::size_t> load(hsize_t first, hsize_t count) {
    body_a_.load(first, count);
    body_b_.load(first, count);
    std::vector<std::size_t> wanted;
    for (std::size_t row = 0; row < count; ++row) {
      const std::size_t a = body_a_[row];
      const std::size_t b = body_b_[row];
      if (std::max(a, b) >= names_.size()) throw hdf5::Error("a contact names an unknown body");
      if ((first_[a] && second_[b]) || (first_[b] && second_[a])) wanted.push_back(row);
    }
    if (wanted.empty()) return wanted;
    step_.load(first, count);
    time_.load(first, count);
    contact_.load(first, count);
    status_.load(first, count);
    for (StoredColumn<double>& measure : measures_) measure.load(first, count);
    return wanted;
  }

  void write_row(CsvWriter& csv, std::size_t row) const {
    if (status_[row] >= contact_status_names.size()) throw hdf5::Error("a status is unknown");
    csv.integer(step_[row]);
    csv.number(time_[row]);
    csv.integer(contact_[row]);
    csv.text(names_[body_a_[row]]);
    csv.text(names_[body_b_[row]]);
    for (const StoredColumn<double>& measure : measures_) csv.number(measure[row]);
    csv.text(contact_status_names[status_[row]]);
    csv.end_row();
  }

  std::vector<std::string> names_;
  std::vector<bool> first_;  ///< for each body, whether the first pattern selects it
  std::vector<bool> second_;
  StoredColumn<std::int64_t> step_;
  StoredColumn<double> time_;
  StoredColumn<std::int64_t> contact_;
  StoredColumn<std::int32_t> body_a_;
  StoredColumn<std::int32_t> body_b_;
  StoredColumn<std::uint8_t> status_;
  std::vector<StoredColumn<double>> measures_;
};

void require_known_format(hid_t file, const fs::path& path) {
  if (H5Aexists(file, "format") <= 0 || hdf5::text_attribute(file, "format") != results_format) {
    throw InputError(path.string(), 0, "", "this file does not hold Quoin results");
  }
  const std::int64_t version = hdf5::integer_attribute(file, "version");
  if (version > results_version) {
    throw InputError(path.string(), 0, "",
                     fmt::format("these results are of version {}, and this Quoin reads up to "
                                 "version {}; use a newer one",
                                 version, results_version));
  }
  // This group is written last. Without it, the columns may stop anywhere.
  if (H5Lexists(file, "outcomes", H5P_DEFAULT) <= 0) throw hdf5::Error("the file is unfinished");
}

void require_distinct(const fs::path& output, const fs::path& folder) {
  for (const char* name : result_file_names) {
    std::error_code absent;
    if (fs::equivalent(output, folder / name, absent)) {
      throw InputError(output.string(), 0, "", "this file is part of the results; choose another");
    }
  }
}

}  // namespace

std::int64_t export_contacts(const fs::path& folder, const std::optional<BodyPatterns>& between,
                             const fs::path& output) {
  const fs::path path = folder / archive_name;
  if (!fs::is_regular_file(path)) {
    throw InputError(folder.string(), 0, "",
                     fmt::format("expected a folder of results, with a {} in it", archive_name));
  }
  require_distinct(output, folder);
  try {
    const hdf5::Handle file = hdf5::open_file(path);
    require_known_format(file, path);
    ContactHistory history(file, between);
    CsvWriter csv(output);
    const std::int64_t rows = history.write(csv);
    csv.close();
    return rows;
  } catch (const hdf5::Error& error) {
    throw InputError(path.string(), 0, "",
                     fmt::format("cannot be read ({}); it is damaged, or its run was killed or is "
                                 "still going",
                                 error.what()));
  }
}

}  // namespace quoin
