find_package(PkgConfig REQUIRED)
pkg_check_modules(BULLET REQUIRED IMPORTED_TARGET GLOBAL bullet-float64)
find_package(Threads REQUIRED GLOBAL)

quoin_library(core PUBLIC quoin_contact_laws Threads::Threads PRIVATE PkgConfig::BULLET)
