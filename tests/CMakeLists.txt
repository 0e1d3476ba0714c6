find_package(doctest REQUIRED)

add_library(quoin_test_main OBJECT main.cpp)
target_link_libraries(quoin_test_main PUBLIC doctest::doctest)
set_target_properties(quoin_test_main PROPERTIES UNITY_BUILD OFF)

# Builds the tests under FOLDER as one program. The other arguments name what it links.
function(quoin_tests folder)
  add_executable(test_${folder} $<TARGET_OBJECTS:quoin_test_main>)
  quoin_configure(test_${folder} ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  target_link_libraries(test_${folder} PRIVATE doctest::doctest ${ARGN})
  target_compile_definitions(test_${folder} PRIVATE QUOIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test code spends its time in the libraries, so it is compiled for a quick build.
  target_compile_options(test_${folder} PRIVATE -O1)
  set_target_properties(test_${folder} PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                  ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${folder} COMMAND test_${folder})
endfunction()

add_custom_target(unit_tests)
function(quoin_unit_tests folder)
  quoin_tests(${folder} quoin_${folder})
  add_dependencies(unit_tests test_${folder})
  set_tests_properties(${folder} PROPERTIES LABELS unit)
endfunction()

quoin_unit_tests(contact_laws)
quoin_unit_tests(core)
quoin_unit_tests(solvers)
quoin_unit_tests(scenes)
quoin_tests(validation quoin_scenes)
set(validation_rows ${CMAKE_CURRENT_BINARY_DIR}/validation_rows.tsv)
set_tests_properties(validation PROPERTIES ENVIRONMENT QUOIN_VALIDATION_ROWS=${validation_rows}
                                           FIXTURES_SETUP validation_rows)
add_subdirectory(tools)
