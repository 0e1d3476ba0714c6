find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

Python_add_library(quoin_python MODULE WITH_SOABI)
quoin_configure(quoin_python ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin_python PRIVATE quoin_results pybind11::headers)
# No time is spent here at run time, and pybind11 is slow to optimise.
target_compile_options(quoin_python PRIVATE -O1)
# setup.py takes the module from there.
set_target_properties(quoin_python PROPERTIES OUTPUT_NAME _native
                                              LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
