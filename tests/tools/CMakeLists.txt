# These tests drive the program as a user would, and read its files with Python's own csv and json
# and with h5py, so that no reader of ours vouches for a writer of ours.
function(quoin_has_h5py result python)
  execute_process(COMMAND ${python} -c "import h5py" RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(QUOIN_PYTHON python3 VALIDATOR quoin_has_h5py REQUIRED)

add_test(NAME tools
         COMMAND ${QUOIN_PYTHON} -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(tools PROPERTIES ENVIRONMENT QUOIN=$<TARGET_FILE:quoin>)

# The validation page must show the rows that the validation tests have just given.
add_test(NAME validation_page
         COMMAND ${QUOIN_PYTHON} -B -m tools.validation.main ${PROJECT_BINARY_DIR}
                 --check ${validation_rows}
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(validation_page PROPERTIES FIXTURES_REQUIRED validation_rows)

# These have pip install the package, with the module that this folder has already built.
if(QUOIN_BUILD_PYTHON)
  add_test(NAME python
           COMMAND ${QUOIN_PYTHON} -B -m unittest discover -s tests/python
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_property(TEST python PROPERTY ENVIRONMENT QUOIN=$<TARGET_FILE:quoin>
               QUOIN_BUILD_DIR=${PROJECT_BINARY_DIR} PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR})
endif()
