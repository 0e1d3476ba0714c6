find_package(CLI11 REQUIRED)

add_executable(quoin)
quoin_configure(quoin ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin PRIVATE quoin_studies CLI11::CLI11)
# No time is spent here at run time, and CLI11 is slow to optimise.
target_compile_options(quoin PRIVATE -O1)

# The examples travel inside the program, so that it needs no files beside it.
set(examples ${PROJECT_SOURCE_DIR}/scenes/examples)
file(GLOB_RECURSE example_files CONFIGURE_DEPENDS RELATIVE ${examples} ${examples}/*)
list(FILTER example_files EXCLUDE REGEX "\\.(results|calibration|sweep)/|(^|/)\\.")
list(TRANSFORM example_files PREPEND ${examples}/)
quoin_embed(quoin example_files.inc ${examples} ${example_files})
