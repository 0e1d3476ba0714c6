find_package(HDF5 1.10.3 REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(DEFLATE REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

quoin_library(results PUBLIC quoin_scenes HDF5::HDF5
                      PRIVATE nlohmann_json::nlohmann_json PkgConfig::DEFLATE)
target_compile_definitions(quoin_results PUBLIC QUOIN_VERSION="${PROJECT_VERSION}")
# Its files share many templates, which one batch compiles once.
set_target_properties(quoin_results PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# A page carries its scripts, so that it works offline. Debian keeps the libraries in
# /usr/share/javascript; npm's packages chart.js@3 and three@0.111 do as well, in node_modules.
set(script_folders /usr/share/javascript ${PROJECT_SOURCE_DIR}/node_modules)
find_file(QUOIN_CHART_JS chart.min.js REQUIRED
          PATHS ${script_folders} PATH_SUFFIXES chart.js chart.js/dist)
find_file(QUOIN_THREE_JS three.min.js REQUIRED PATHS ${script_folders} PATH_SUFFIXES three/build)
find_file(QUOIN_ORBIT_JS OrbitControls.js REQUIRED
          PATHS ${script_folders} PATH_SUFFIXES three/examples/js/controls)
quoin_embed(quoin_results script_libraries.inc "" ${QUOIN_CHART_JS} ${QUOIN_THREE_JS}
            ${QUOIN_ORBIT_JS})
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS *.js *.css)
quoin_embed(quoin_results page_files.inc "" ${page_files})
