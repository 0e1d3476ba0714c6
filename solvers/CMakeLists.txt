find_package(PkgConfig REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
find_library(METIS_LIBRARY metis REQUIRED)

quoin_library(solvers PUBLIC quoin_core PRIVATE PkgConfig::HIGHWAY ${METIS_LIBRARY})

# Highway includes these files into themselves, once for each instruction set.
set_source_files_properties(gauss_seidel/kernel.cpp newton/panels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
