# The build type Sanitize. Any finding ends the program.
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  # These guard each of Eigen's pointers and temporaries, and more than double the time to compile.
  # The address sanitizer still stops a null or stray pointer where it is used.
  list(APPEND sanitizers -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr
       -fno-sanitize-address-use-after-scope)
  # A call for each check compiles sooner than the check in line.
  add_compile_options(-Og ${sanitizers}
                      $<$<CXX_COMPILER_ID:GNU>:--param=asan-instrumentation-with-call-threshold=0>)
  add_compile_definitions(NDEBUG _GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()

# Optimising guarded code is slow, so it is done only for a TARGET in which runs spend their time.
function(quoin_runs_long target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Sanitize>:-O1>)
endfunction()
