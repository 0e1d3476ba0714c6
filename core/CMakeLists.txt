find_package(PkgConfig REQUIRED)
pkg_check_modules(BULLET REQUIRED IMPORTED_TARGET GLOBAL bullet-float64)
find_package(OpenMP REQUIRED COMPONENTS CXX GLOBAL)

quoin_library(core PUBLIC quoin_contact_laws OpenMP::OpenMP_CXX PRIVATE PkgConfig::BULLET)
