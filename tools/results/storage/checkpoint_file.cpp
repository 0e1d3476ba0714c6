#include "tools/results/storage/checkpoint_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "scenes/input_error.h"
#include "tools/results/storage/staged_hdf5.h"

namespace quoin {
namespace {

constexpr hsize_t checkpoint_chunk_values = 65536;

bool fits_a_byte(double value) {
  return !std::signbit(value) && value < 256 && static_cast<int>(value) == value;
}

bool fits_a_float(double value) {
  return std::abs(value) <= std::numeric_limits<float>::max() ? static_cast<float>(value) == value
                                                              : !std::isfinite(value);
}

class CheckpointFile final : public Checkpoint {
 public:
  CheckpointFile(hid_t file, Direction direction) : Checkpoint(direction), file_(file) {}

 private:
  /// In the narrowest type that loses nothing.
  void save(const std::string& name, Array array, std::size_t width) override {
    if (std::ranges::all_of(array, fits_a_byte)) {
      save_as(name, std::vector<std::uint8_t>(array.begin(), array.end()), width);
    } else if (std::ranges::all_of(array, fits_a_float)) {
      save_as(name, std::vector<float>(array.begin(), array.end()), width);
    } else {
      save_as(name, array, width);
    }
  }

  template <class T>
  void save_as(const std::string& name, const std::vector<T>& values, hsize_t width) {
    const int rank = width > 1 ? 2 : 1;
    const hdf5::Extents extents = {values.size() / width, width};
    const hdf5::Handle space(H5Screate_simple(rank, extents.data(), nullptr));
    const hdf5::Handle properties = hdf5::dataset_properties();
    if (values.size() * sizeof(T) <= 4096) {
      // In the dataset's header, which has a checksum of its own.
      hdf5::checked(H5Pset_layout(properties, H5D_COMPACT));
    } else {
      const hsize_t chunks = 1 + values.size() / checkpoint_chunk_values;
      const hdf5::Extents chunk = {(extents[0] + chunks - 1) / chunks, width};
      hdf5::checked(H5Pset_chunk(properties, rank, chunk.data()));
      hdf5::checked(H5Pset_fletcher32(properties));
    }
    const hid_t type = hdf5::type_of<T>();
    hdf5::Handle dataset = hdf5::create_dataset(file_, name, type, space, properties);
    if (!values.empty()) {
      hdf5::checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    }
    dataset.close();
  }

  std::optional<Array> load(const std::string& name) override {
    if (!hdf5::exists(file_, name)) return std::nullopt;
    const hdf5::Handle dataset = hdf5::open_dataset(file_, name);
    const hdf5::Extents extents = hdf5::extents(dataset);
    if (extents.empty()) throw Misfit(name);
    const hsize_t width = hdf5::row_width(extents);
    Array array(extents[0] * width);
    hdf5::read_rows(dataset, hdf5::type_of<double>(), 0, extents[0], width, array.data());
    return array;
  }

  hid_t file_;
};

}  // namespace

void save_checkpoint(const ResultsFolder& folder, const char* name, Sync sync, const Carry& carry) {
  folder.replace(name, [&](const std::filesystem::path& draft) {
    StagedFile staged(draft, draft);
    hdf5::Handle file = hdf5::open_staged(staged, hdf5::Checksums::on);
    hdf5::set_attribute(file, "format", checkpoint_format);
    hdf5::set_attribute(file, "version", checkpoint_version);
    hdf5::set_attribute(file, "quoin_version", QUOIN_VERSION);
    CheckpointFile checkpoint(file, Checkpoint::Direction::saving);
    carry(checkpoint);
    file.close();
    staged.commit();
    if (sync == Sync::yes) staged.sync();
  });
  if (sync == Sync::yes) folder.sync();
}

void load_checkpoint(const std::filesystem::path& path, const Carry& carry) {
  try {
    const hdf5::Handle file = hdf5::open_file(path);
    if (hdf5::text_attribute(file, "format") != checkpoint_format) {
      refuse_to_resume(path, "this is not a checkpoint");
    }
    if (const auto version = hdf5::integer_attribute(file, "version");
        version > checkpoint_version) {
      throw InputError(path.string(), 0, "--resume",
                       fmt::format("this checkpoint is of version {}, and this Quoin reads up to "
                                   "version {}; use a newer one",
                                   version, checkpoint_version));
    }
    CheckpointFile checkpoint(file, Checkpoint::Direction::loading);
    carry(checkpoint);
  } catch (const hdf5::Error& error) {
    refuse_to_resume(path, fmt::format("this file is damaged ({})", error.what()));
  } catch (const Checkpoint::Misfit& error) {
    refuse_to_resume(path, fmt::format("this file is damaged ({})", error.what()));
  }
}

void carry_undo(Checkpoint& checkpoint, Undo& undo) {
  checkpoint.value("size", undo.size);
  checkpoint.count("patches", undo.patches);
  checkpoint.column("patches/place", undo.patches, &FilePatch::place);
  checkpoint.lists("patches/bytes", undo.patches, &FilePatch::bytes);
}

void refuse_to_resume(const std::filesystem::path& path, const std::string& reason) {
  throw InputError(path.string(), 0, "--resume",
                   reason + "; to start again, run without --resume or choose another folder");
}

}  // namespace quoin
