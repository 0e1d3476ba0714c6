find_package(HDF5 1.10.3 REQUIRED COMPONENTS C)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

quoin_library(results PUBLIC quoin_scenes HDF5::HDF5
                      PRIVATE nlohmann_json::nlohmann_json PkgConfig::DEFLATE)
target_compile_definitions(quoin_results PUBLIC QUOIN_VERSION="${PROJECT_VERSION}")
