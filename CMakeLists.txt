cmake_minimum_required(VERSION 3.25)
project(quoin VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Simulates masonry as blocks that meet at frictional, cohesive joints")

option(QUOIN_BUILD_TESTS "Build the test suite" ${PROJECT_IS_TOP_LEVEL})
option(QUOIN_BUILD_PYTHON "Build the Python module, as `pip install .` does" OFF)
option(QUOIN_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The libraries also go into the Python module. Hiding their symbols keeps such code as fast.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# These defaults hold in Quoin's folders only, so a project that fetches it keeps its own.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  string(APPEND CMAKE_CXX_FLAGS " ${CMAKE_CXX_FLAGS_RELEASE}")
endif()
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
endif()

include(GNUInstallDirs)
include(cmake/sanitize.cmake)
include(cmake/targets.cmake)

# Each folder may include only those above it, or its build fails.
add_subdirectory(contact_laws)
add_subdirectory(core)
add_subdirectory(solvers)
add_subdirectory(scenes)
add_subdirectory(tools)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()

if(QUOIN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
