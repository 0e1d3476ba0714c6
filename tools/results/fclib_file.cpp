#include "tools/results/fclib_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "scenes/input_error.h"
#include "tools/results/hdf5.h"

namespace quoin {
namespace {

/// What a matrix's `nz` holds, unless it is a count of triplets.
constexpr int compressed_columns = -1;
constexpr int compressed_rows = -2;

class FclibReader {
 public:
  explicit FclibReader(const std::filesystem::path& path)
      : path_(path), file_(hdf5::open_file(path)) {}

  FrictionProblem read() {
    FrictionProblem problem{.is_global = !has("fclib_local")};
    group_ = problem.is_global ? "fclib_global/" : "fclib_local/";
    if (problem.is_global && H5Lexists(file_, "fclib_global", H5P_DEFAULT) <= 0) {
      throw InputError(path_.string(), 0, "",
                       "expected an FCLIB problem, in a group fclib_local or fclib_global");
    }
    for (const char* name : {"G", "V"}) {
      if (has(name)) refuse(name, "Quoin does not solve problems with equality constraints");
    }
    problem.dimension = integer("spacedim");
    if (problem.dimension != 2 && problem.dimension != 3) {
      refuse("spacedim", fmt::format("expected 2 or 3, not {}", problem.dimension));
    }
    problem.friction = numbers<double>("vectors/mu");
    if (std::ranges::any_of(problem.friction, [](double friction) { return friction < 0; })) {
      refuse("vectors/mu", "expected no negative friction coefficient");
    }
    const char* const velocity = problem.is_global ? "vectors/w" : "vectors/q";
    problem.free_velocity = numbers<double>(velocity);
    const auto size = problem.dimension * std::ssize(problem.friction);
    if (std::ssize(problem.free_velocity) != size) {
      refuse(velocity, fmt::format("expected {} numbers for the {} contacts of mu, not {}", size,
                                   problem.friction.size(), problem.free_velocity.size()));
    }
    if (problem.is_global) {
      problem.load = numbers<double>("vectors/f");
      problem.mass = matrix("M", std::ssize(problem.load), std::ssize(problem.load));
      problem.jacobian = matrix("H", std::ssize(problem.load), size);
    } else {
      problem.delassus = matrix("W", size, size);
    }
    return problem;
  }

 private:
  bool has(const std::string& name) const {
    return H5Lexists(file_, (group_ + name).c_str(), H5P_DEFAULT) > 0;
  }

  [[noreturn]] void refuse(const std::string& name, const std::string& message) const {
    throw InputError(path_.string(), 0, group_ + name, message);
  }

  /// Arrays may be longer than their matrix needs, with anything in the rest.
  template <class T>
  std::vector<T> numbers(const std::string& name, std::optional<std::int64_t> count = {}) const {
    if (!has(name)) refuse(name, "expected this dataset, but it is missing");
    try {
      const hdf5::Handle dataset = hdf5::open_dataset(file_, group_ + name);
      const hssize_t size = H5Sget_simple_extent_npoints(hdf5::Handle(H5Dget_space(dataset)));
      if (size > std::numeric_limits<int>::max() / 3) refuse(name, "it is too long");
      if (size < count.value_or(0))
        refuse(name, fmt::format("expected {} numbers, not {}", *count, size));
      std::vector<T> values(size);
      if (size > 0) {
        hdf5::checked(
            H5Dread(dataset, hdf5::type_of<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
      }
      values.resize(count.value_or(size));
      if (!std::ranges::all_of(values, [](T value) { return std::isfinite(value); })) {
        refuse(name, "expected finite numbers");
      }
      return values;
    } catch (const hdf5::Error& error) {
      refuse(name, fmt::format("expected numbers, but it cannot be read ({})", error.what()));
    }
  }

  int integer(const std::string& name) const { return numbers<std::int32_t>(name, 1).front(); }

  /// The row or column of each entry, from where those of each row or column start.
  std::vector<int> expanded(const std::string& name, std::int64_t count) const {
    const std::vector<int> starts = numbers<int>(name + "/p", count + 1);
    if (starts.front() != 0 || !std::ranges::is_sorted(starts)) {
      refuse(name + "/p", "expected numbers that rise from 0");
    }
    std::vector<int> indices = numbers<int>(name + "/i", starts.back());
    for (int i = 0; i < count; ++i)
      std::fill(indices.begin() + starts[i], indices.begin() + starts[i + 1], i);
    return indices;
  }

  std::vector<MatrixEntry> matrix(const std::string& name, std::int64_t height,
                                  std::int64_t width) const {
    if (integer(name + "/m") != height || integer(name + "/n") != width) {
      refuse(name,
             fmt::format("expected {} rows and {} columns to match the vectors, not {} and {}",
                         height, width, integer(name + "/m"), integer(name + "/n")));
    }
    const int kind = integer(name + "/nz");
    if (kind < compressed_rows)
      refuse(name + "/nz", fmt::format("expected -2 or more, not {}", kind));
    // fclib.h says that triplets have their rows in p, but its own files and code follow CSparse.
    std::vector<int> columns = kind >= 0
                                   ? numbers<int>(name + "/p", kind)
                                   : expanded(name, kind == compressed_columns ? width : height);
    std::vector<int> rows = numbers<int>(name + "/i", columns.size());
    if (kind == compressed_rows) rows.swap(columns);
    const std::vector<double> values = numbers<double>(name + "/x", rows.size());

    std::vector<MatrixEntry> entries;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (rows[k] < 0 || rows[k] >= height || columns[k] < 0 || columns[k] >= width) {
        refuse(name,
               fmt::format("expected entries within {} rows and {} columns, but one is at {}, {}",
                           height, width, rows[k], columns[k]));
      }
      entries.push_back({rows[k], columns[k], values[k]});
    }
    return entries;
  }

  std::filesystem::path path_;
  hdf5::Handle file_;
  std::string group_;
};

template <class T>
void write_fclib_array(hid_t file, const std::string& name, const std::vector<T>& values) {
  hdf5::write(file, "fclib_global/" + name, hdf5::type_of<T>(), {values.size()}, values.data());
}

/// libfclib reads only text of a fixed length.
void write_fclib_text(hid_t file, const std::string& name, const std::string& text) {
  const hdf5::Handle type(H5Tcopy(H5T_C_S1));
  hdf5::checked(H5Tset_size(type, text.size() + 1));
  hdf5::write(file, "fclib_global/info/" + name, type, {}, text.c_str());
}

/// As triplets, with one for each place, since not every reader adds them up.
void write_fclib_matrix(hid_t file, const std::string& name, int height, int width,
                        std::vector<MatrixEntry> entries) {
  std::ranges::stable_sort(
      entries, {}, [](const MatrixEntry& entry) { return std::pair(entry.column, entry.row); });
  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> values;
  for (const MatrixEntry& entry : entries) {
    if (values.empty() || rows.back() != entry.row || columns.back() != entry.column) {
      rows.push_back(entry.row);
      columns.push_back(entry.column);
      values.push_back(0);
    }
    values.back() += entry.value;
  }
  const int count = static_cast<int>(values.size());
  write_fclib_array<int>(file, name + "/m", {height});
  write_fclib_array<int>(file, name + "/n", {width});
  write_fclib_array<int>(file, name + "/nz", {count});
  write_fclib_array<int>(file, name + "/nzmax", {count});
  write_fclib_array(file, name + "/i", rows);
  write_fclib_array(file, name + "/p", columns);
  write_fclib_array(file, name + "/x", values);
}

}  // namespace

FrictionProblem read_fclib(const std::filesystem::path& path) {
  if (!std::filesystem::is_regular_file(path)) {
    throw InputError(path.string(), 0, "", "there is no such file");
  }
  try {
    return FclibReader(path).read();
  } catch (const hdf5::Error& error) {
    throw InputError(
        path.string(), 0, "",
        fmt::format("expected a whole HDF5 file, but it cannot be read ({})", error.what()));
  }
}

void write_fclib(const std::filesystem::path& path, const FrictionProblem& problem,
                 const std::string& title, const std::string& description) {
  hdf5::start_library();
  hdf5::Handle file(H5Fcreate(path.c_str(), H5F_ACC_EXCL, H5P_DEFAULT, H5P_DEFAULT));
  const int dof_count = static_cast<int>(problem.load.size());
  write_fclib_array<int>(file, "spacedim", {problem.dimension});
  write_fclib_matrix(file, "M", dof_count, dof_count, problem.mass);
  write_fclib_matrix(file, "H", dof_count, static_cast<int>(problem.free_velocity.size()),
                     problem.jacobian);
  write_fclib_array(file, "vectors/f", problem.load);
  write_fclib_array(file, "vectors/w", problem.free_velocity);
  write_fclib_array(file, "vectors/mu", problem.friction);
  write_fclib_text(file, "title", title);
  write_fclib_text(file, "description", description);
  write_fclib_text(file, "math_info", "");
  file.close();
}

}  // namespace quoin
