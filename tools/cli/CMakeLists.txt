find_package(CLI11 REQUIRED)

add_executable(quoin)
quoin_configure(quoin ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin PRIVATE quoin_results CLI11::CLI11)
# No time is spent here at run time, and CLI11 is slow to optimise.
target_compile_options(quoin PRIVATE -O1)
