#pragma once

#include <array>

// The names that results are stored under. docs/results.md describes the files, and promises that
// within a version they only ever gain things.

namespace quoin {

inline constexpr const char* results_format = "quoin-results";
inline constexpr int results_version = 1;
inline constexpr const char* checkpoint_format = "quoin-checkpoint";
inline constexpr int checkpoint_version = 1;

inline constexpr const char* archive_name = "results.h5";
inline constexpr const char* probes_name = "probes.csv";
inline constexpr const char* summary_name = "summary.json";
inline constexpr const char* report_name = "report.html";
inline constexpr const char* checkpoint_name = "checkpoint.h5";
inline constexpr const char* undo_name = "checkpoint_undo.h5";
inline constexpr std::array result_file_names = {report_name,  summary_name,    probes_name,
                                                 archive_name, checkpoint_name, undo_name};

inline constexpr const char* contacts_group = "contacts";
/// The same columns, for the frames that fall between the stored steps.
inline constexpr const char* frame_contacts_group = "frame_contacts";

struct ContactColumn {
  const char* name;
  const char* unit;
};

/// The measures of a contact point, in the order of the exported CSV.
inline constexpr auto contact_measures = std::to_array<ContactColumn>({
    {"x", "m"},
    {"y", "m"},
    {"z", "m"},
    {"area", "m^2"},
    {"opening", "m"},
    {"slip_1", "m"},
    {"slip_2", "m"},
    {"normal_stress", "Pa"},
    {"shear_stress_1", "Pa"},
    {"shear_stress_2", "Pa"},
    {"friction_stress_1", "Pa"},
    {"friction_stress_2", "Pa"},
    {"damage", ""},
});

inline constexpr std::array contact_axis_names = {"normal_x",  "normal_y",  "normal_z",
                                                  "tangent_x", "tangent_y", "tangent_z"};

/// Indexed by the stored code, which is the value of ContactStatus.
inline constexpr std::array contact_status_names = {"open", "stick", "slide"};

}  // namespace quoin
