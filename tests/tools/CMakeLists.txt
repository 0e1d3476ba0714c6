# These tests drive the program as a user would, and read its files with Python's own csv and json
# and with h5py, so that no reader of ours vouches for a writer of ours.
function(quoin_has_h5py result python)
  execute_process(COMMAND ${python} -c "import h5py" RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(QUOIN_PYTHON python3 VALIDATOR quoin_has_h5py REQUIRED)

# Makes a test of each Python file in FOLDER, so that ctest can run them side by side. The other
# arguments are the tests' properties.
function(quoin_python_tests folder)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/test_*.py)
  foreach(file IN LISTS files)
    cmake_path(GET file STEM module)
    string(REGEX REPLACE "^test_" "${folder}/" name ${module})
    add_test(NAME ${name}
             COMMAND ${QUOIN_PYTHON} -B -m unittest discover -s tests/${folder} -p ${module}.py
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(TEST ${name} PROPERTY ENVIRONMENT QUOIN=$<TARGET_FILE:quoin>
                 QUOIN_BUILD_DIR=${PROJECT_BINARY_DIR} PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES LABELS ${folder} ${ARGN})
  endforeach()
endfunction()

quoin_python_tests(tools)
# These install what this folder has built, and pip configures it again as it does so.
quoin_python_tests(packages RESOURCE_LOCK build_folder)
if(QUOIN_BUILD_PYTHON)
  quoin_python_tests(python RESOURCE_LOCK build_folder)
endif()

# The validation page must show the rows that the validation tests have just given.
add_test(NAME validation_page
         COMMAND ${QUOIN_PYTHON} -B -m tools.validation.main ${PROJECT_BINARY_DIR}
                 --check ${validation_rows}
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(validation_page PROPERTIES FIXTURES_REQUIRED validation_rows)
