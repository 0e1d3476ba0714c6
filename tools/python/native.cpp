// The module quoin._native. It hands over plain bytes, which the package makes into arrays, so that
// one build serves every version of NumPy. _native.pyi has its types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <chrono>

#include "core/contacts/missing_rule.h"
#include "scenes/files/text.h"
#include "scenes/law_file.h"
#include "tools/results/export/history_table.h"
#include "tools/results/law_table.h"
#include "tools/results/recorded_run.h"
#include "tools/results/verdict.h"

namespace quoin {
namespace {

namespace py = pybind11;
using Path = std::filesystem::path;
using Texts = std::vector<std::string>;

/// A message may quote a path, which need not be UTF-8.
py::object python_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::bytearray python_bytes(const std::vector<double>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

void warn_in_python(const py::function& warn, const Texts& warnings) {
  for (const std::string& warning : warnings) warn(python_text(warning));
}

/// Lets Python's other threads go on, unless they could then enter an HDF5 that has no lock.
class OtherThreadsRun {
 public:
  OtherThreadsRun() {
    hbool_t is_safe = false;
    if (H5is_library_threadsafe(&is_safe) >= 0 && is_safe) release_.emplace();
  }

 private:
  std::optional<py::gil_scoped_release> release_;
};

/// Lets Python's signal handlers and callback run. What they raise stops the run as Ctrl-C does,
/// and is passed on once the results are whole.
class PythonWatch {
 public:
  /// Returns whether the run is to go on, which `ask` may deny.
  bool look(const std::function<bool()>& ask) {
    const py::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      const bool goes_on = ask();
      looked_ = Clock::now();
      return goes_on;
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
      return false;
    }
  }

  void look_within_step() {
    if (Clock::now() - looked_ < std::chrono::milliseconds(500)) return;
    if (!look([] { return true; })) throw Interruption();
  }

  void pass_on() const {
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point looked_ = Clock::now();
  std::exception_ptr raised_;
};

/// Whether the run is to go on.
bool tell_python(const py::object& on_step, const Scene& scene, const Stage& stage,
                 const State& state) {
  if (on_step.is_none()) return true;
  py::dict probes;
  for (const Probe& probe : scene.probes) probes[python_text(probe.name)] = probe.read(state);
  return on_step(state.step, state.time, python_text(stage.name), probes).cast<bool>();
}

py::object run_scene(const Path& path, const std::optional<std::string>& text,
                     const Texts& overrides, const Path& folder, int threads,
                     const std::optional<std::string>& solver,
                     const std::optional<std::string>& tolerance, bool report, bool resume,
                     const py::function& warn, const py::object& on_step) {
  Scene scene = parse_scene(text ? *text : read_bytes(path, most_yaml_bytes), overrides, path,
                            LayoutCheck::on);
  scene.solver.threads = threads;
  if (solver) scene.solver.type = solver_type(*solver);
  if (tolerance) scene.solver.tolerance = solver_tolerance(*tolerance);
  warn_in_python(warn, scene.warnings);
  PythonWatch watch;
  scene.solver.check_in = [&] { watch.look_within_step(); };
  Simulation simulation(scene.model, scene.solver);
  warn_in_python(warn, first_findings(scene, simulation.state().contacts));

  const auto after_step = [&](const Stage& stage, const State& state) {
    return watch.look([&] { return tell_python(on_step, scene, stage, state); });
  };
  const Summary summary = [&] {
    const OtherThreadsRun meanwhile;
    return run_and_record(scene, simulation, folder, after_step,
                          report ? Reporting::on : Reporting::off,
                          resume ? Start::resume : Start::afresh);
  }();
  watch.pass_on();
  return python_text(verdict_text(scene, summary, folder));
}

py::tuple drive_law(const Path& path, const std::optional<std::string>& text,
                    const Texts& overrides, const py::function& warn) {
  const LawCurve curve =
      run_law_file(text ? *text : read_bytes(path, most_yaml_bytes), path, overrides);
  warn_in_python(warn, curve.warnings);
  std::vector<double> rows;
  for (const PointState& state : curve.states) {
    for (const double value : law_row(state)) rows.push_back(value);
  }
  return py::make_tuple(law_column_names, python_bytes(rows),
                        python_text(curve.overload ? curve.overload->text() : ""));
}

py::list read_history(const Path& folder, bool per_joint, const Texts& between,
                      const std::string& steps, const Texts& names) {
  py::list columns;
  StoredRun::read(folder, [&](const StoredRun& run) {
    const HistoryTable table(run, {per_joint, between, steps, names});
    std::vector<std::vector<double>> values(table.columns().size());
    table.read([&](std::span<const double> row) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      for (std::size_t i = 0; i < row.size(); ++i) values[i].push_back(row[i]);
    });
    for (const HistoryColumn& column : table.columns()) {
      columns.append(py::make_tuple(column.name, column.is_integer, column.labels,
                                    python_bytes(std::exchange(values[columns.size()], {}))));
    }
  });
  return columns;
}

py::tuple read_numbers(const Path& folder, const std::string& dataset) {
  py::tuple shape_and_values;
  StoredRun::read(folder, [&](const StoredRun& run) {
    const hdf5::Extents shape = run.extents(dataset);
    const hsize_t width = hdf5::row_width(shape);
    shape_and_values = py::make_tuple(shape, python_bytes(run.whole<double>(dataset, width)));
  });
  return shape_and_values;
}

Texts read_texts(const Path& folder, const std::string& dataset) {
  Texts texts;
  StoredRun::read(folder, [&](const StoredRun& run) { texts = run.texts(dataset); });
  return texts;
}

bool has_dataset(const Path& folder, const std::string& dataset) {
  bool has = false;
  StoredRun::read(folder, [&](const StoredRun& run) { has = run.has(dataset); });
  return has;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature.
void translate_error(std::exception_ptr thrown) {
  const auto raise_input_error = [](const std::exception& error) {
    const py::object type = py::module_::import("quoin").attr("InputError");
    PyErr_SetObject(type.ptr(), python_text(error.what()).ptr());
  };
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_input_error(error);
  } catch (const MissingRule& error) {
    raise_input_error(error);
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError,
                    py::make_tuple(error.code().value(), python_text(error.what())).ptr());
  }
}

}  // namespace
}  // namespace quoin

PYBIND11_MODULE(_native, native) {
  native.attr("version") = QUOIN_VERSION;
  native.def("run_scene", quoin::run_scene);
  native.def("drive_law", quoin::drive_law);
  native.def("read_history", quoin::read_history);
  native.def("read_numbers", quoin::read_numbers);
  native.def("read_texts", quoin::read_texts);
  native.def("has_dataset", quoin::has_dataset);
  pybind11::register_local_exception_translator(quoin::translate_error);
}
