#pragma once

#include "tools/results/hdf5.h"
#include "tools/results/storage/staged_file.h"

namespace quoin::hdf5 {

/// Whether a file's own structures have checksums, which the oldest readers do not know.
enum class Checksums { off, on };

/// Opens HDF5 on a staged file, which must outlive the handle. An empty one is started.
///
/// HDF5 rewrites its indexes in place and in any order, so a process that is killed leaves a file
/// that does not open. Here the space in a file is never used twice, and a commit writes what
/// points to data after the data. If datasets only grow, the file is sound after every single
/// write.
Handle open_staged(StagedFile& file, Checksums checksums = Checksums::off);

}  // namespace quoin::hdf5
