find_package(PkgConfig REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)

quoin_library(solvers PUBLIC quoin_core PRIVATE PkgConfig::HIGHWAY)

# Highway includes this file into itself, once for each instruction set.
set_source_files_properties(gauss_seidel/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
