# Has the file OUTPUT made before TARGET is compiled. As one of TARGET's sources it would wait for the
# libraries that TARGET links, and the folders would be compiled one after another.
function(quoin_make_first target output)
  cmake_path(GET output STEM name)
  add_custom_target(${target}_${name} DEPENDS ${output})
  add_dependencies(${target} ${target}_${name})
endfunction()

# Makes TARGET's build fail if one of its SOURCES includes a header from a folder that comes after
# its own. The folders come in the order in which their targets are configured.
function(quoin_check_includes target folder sources)
  set_property(GLOBAL APPEND PROPERTY QUOIN_FOLDERS ${folder})
  get_property(allowed GLOBAL PROPERTY QUOIN_FOLDERS)
  set(script ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/includes.checked)
  add_custom_command(
    OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DALLOWED=${allowed}"
            "-DFILES=${sources}" -P ${script}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS ${script} ${sources}
    COMMENT "Checking what ${target} includes"
    VERBATIM)
  quoin_make_first(${target} ${stamp})
endfunction()

# Gives TARGET the project's include root and warnings, and every source file under FOLDER.
function(quoin_configure target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  if(NOT target MATCHES "^test_")
    quoin_check_includes(${target} ${folder} "${sources}")
  endif()
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                           -Wno-missing-field-initializers -fno-math-errno)
  # At -O3, GCC 12 sees an overlap that is not there in "text" + std::string.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX
                                             COMPILE_WARNING_AS_ERROR ${QUOIN_WARNINGS_AS_ERRORS})
endfunction()

# Makes the current folder the library quoin_NAME. The other arguments name what it links.
function(quoin_library name)
  add_library(quoin_${name} STATIC)
  quoin_configure(quoin_${name} ${CMAKE_CURRENT_SOURCE_DIR})
  target_include_directories(quoin_${name} INTERFACE ${PROJECT_SOURCE_DIR})
  target_link_libraries(quoin_${name} ${ARGN})
endfunction()

# Lets the installed TARGET find Quoin's libraries in FOLDER, and the others where it was linked.
# It is built that way too, or CMake would leave room with an entry that means the current folder.
function(quoin_finds_libraries target folder)
  set_target_properties(${target} PROPERTIES INSTALL_RPATH ${folder} INSTALL_RPATH_USE_LINK_PATH ON
                                             BUILD_WITH_INSTALL_RPATH ON)
endfunction()

# Lets TARGET include the file OUTPUT, which holds the other arguments' bytes; see embed.cmake.
function(quoin_embed target output folder)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DFILES=${ARGN}" -DOUTPUT=${output} -P ${script}
    DEPENDS ${script} ${ARGN}
    VERBATIM)
  quoin_make_first(${target} ${CMAKE_CURRENT_BINARY_DIR}/${output})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_options(${target} PRIVATE -Wno-overlength-strings)
endfunction()
