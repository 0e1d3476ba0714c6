# Gives TARGET the project's include root and warnings, and every source file under FOLDER.
function(quoin_configure target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  target_sources(${target} PRIVATE ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                                           -Wno-missing-field-initializers -fno-math-errno)
  # At -O3, GCC 12 sees an overlap that is not there in "text" + std::string.
  target_compile_options(${target} PRIVATE
                         $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-Wno-restrict>)
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX
                                             COMPILE_WARNING_AS_ERROR ${QUOIN_WARNINGS_AS_ERRORS})
endfunction()

# Makes the current folder the library quoin_NAME. The other arguments name what it links.
function(quoin_library name)
  add_library(quoin_${name} STATIC ${PROJECT_SOURCE_DIR}/contact_laws/algebra.h)
  quoin_configure(quoin_${name} ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(quoin_${name} ${ARGN})
endfunction()

# Lets TARGET include the file OUTPUT, which holds the other arguments' bytes; see embed.cmake.
function(quoin_embed target output folder)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} "-DFILES=${ARGN}" -DOUTPUT=${output} -P ${script}
    DEPENDS ${script} ${ARGN}
    VERBATIM)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${output})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_options(${target} PRIVATE -Wno-overlength-strings)
endfunction()
