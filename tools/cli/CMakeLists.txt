find_package(CLI11 REQUIRED)

quoin_library(cli PUBLIC quoin_studies PRIVATE CLI11::CLI11)
if(TARGET quoin_mpi)
  add_dependencies(quoin_cli quoin_mpi)
endif()
# No time is spent here at run time, and CLI11 is slow to optimise.
target_compile_options(quoin_cli PRIVATE -O1)

# The examples travel inside the program, so that it needs no files beside it.
set(examples ${PROJECT_SOURCE_DIR}/scenes/examples)
file(GLOB_RECURSE example_files CONFIGURE_DEPENDS RELATIVE ${examples} ${examples}/*)
list(FILTER example_files EXCLUDE REGEX "\\.(results|calibration|sweep)/|(^|/)\\.")
list(TRANSFORM example_files PREPEND ${examples}/)
quoin_embed(quoin_cli example_files.inc ${examples} ${example_files})
