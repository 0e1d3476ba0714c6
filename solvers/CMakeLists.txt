find_package(PkgConfig REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)

quoin_library(solvers PUBLIC quoin_core PRIVATE PkgConfig::HIGHWAY)
