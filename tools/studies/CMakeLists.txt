find_package(PkgConfig REQUIRED)
pkg_check_modules(MINPACK REQUIRED IMPORTED_TARGET GLOBAL cminpack)

quoin_library(studies PUBLIC quoin_results
                      PRIVATE nlohmann_json::nlohmann_json PkgConfig::MINPACK ${CMAKE_DL_LIBS})
# Studies spend their time in the laws and in runs, so they are compiled for a quick build.
target_compile_options(quoin_studies PRIVATE -O1)
set_target_properties(quoin_studies PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
