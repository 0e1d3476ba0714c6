find_package(CLI11 REQUIRED)

add_executable(quoin)
quoin_configure(quoin ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin PRIVATE quoin_results CLI11::CLI11)
# No time is spent here at run time, and CLI11 is slow to optimise.
target_compile_options(quoin PRIVATE -O1)

# The examples travel inside the program, so that it needs no files beside it.
set(examples ${PROJECT_SOURCE_DIR}/scenes/examples)
file(GLOB_RECURSE example_files CONFIGURE_DEPENDS RELATIVE ${examples} ${examples}/*)
list(FILTER example_files EXCLUDE REGEX "\\.results/|(^|/)\\.")
list(TRANSFORM example_files PREPEND ${examples}/ OUTPUT_VARIABLE example_paths)
add_custom_command(
  OUTPUT example_files.inc
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${examples} "-DFILES=${example_files}"
          -DOUTPUT=example_files.inc -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS embed.cmake ${example_paths}
  VERBATIM)
target_sources(quoin PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/example_files.inc)
target_include_directories(quoin PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(quoin PRIVATE -Wno-overlength-strings)
