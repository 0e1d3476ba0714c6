#pragma once

#include "scenes/scene.h"
#include "tools/results/fingerprint.h"
#include "tools/results/hdf5.h"

namespace quoin {

/// Writes all of results.h5 that is known before the first step: the format's name and version, the
/// scene, its bodies and their shapes, and the names of its stages and probes.
void archive_scene(hid_t file, const Scene& scene, const Fingerprint& fingerprint);

}  // namespace quoin
