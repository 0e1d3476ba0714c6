#pragma once

#include <filesystem>
#include <functional>

#include "solvers/checkpoint/checkpoint.h"
#include "tools/results/results_folder.h"
#include "tools/results/storage/staged_file.h"

// A checkpoint on disk is an HDF5 file with a dataset for each array, all under checksums.

namespace quoin {

using Carry = std::function<void(Checkpoint&)>;

/// Whether a write waits until it would outlast a power cut. It outlasts a killed process anyway.
enum class Sync { no, yes };

/// Replaces one of a folder's files in one move. Throws std::system_error.
void save_checkpoint(const ResultsFolder& folder, const char* name, Sync sync, const Carry& carry);

/// Throws InputError if the file is damaged or of a later version.
void load_checkpoint(const std::filesystem::path& path, const Carry& carry);

void carry_undo(Checkpoint& checkpoint, Undo& undo);

/// Throws the InputError for a file that a run cannot be resumed from.
[[noreturn]] void refuse_to_resume(const std::filesystem::path& path, const std::string& reason);

}  // namespace quoin
