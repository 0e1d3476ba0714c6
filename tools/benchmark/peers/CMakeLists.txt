# Other solvers, for tools/bench alone. Quoin's own build does not include this folder.
cmake_minimum_required(VERSION 3.25)
project(quoin_peers LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 20)

find_package(PkgConfig REQUIRED)
pkg_check_modules(BULLET REQUIRED IMPORTED_TARGET bullet-float64)
add_executable(bullet bullet.cpp)
target_link_libraries(bullet PRIVATE PkgConfig::BULLET)

find_path(SICONOS_HEADERS numerics/NumericsMatrix.h PATH_SUFFIXES siconos REQUIRED)
find_path(CXSPARSE_HEADERS cs.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(SICONOS_LIBRARY siconos_numerics REQUIRED)
add_executable(siconos siconos.cpp)
target_include_directories(siconos SYSTEM PRIVATE ${SICONOS_HEADERS} ${SICONOS_HEADERS}/numerics
                                                  ${CXSPARSE_HEADERS})
target_link_libraries(siconos PRIVATE ${SICONOS_LIBRARY})
