# The build type Sanitize. Any finding ends the program.
if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  # These guard each of Eigen's pointers and temporaries, and more than double the time to compile.
  # The address sanitizer still stops a null or stray pointer where it is used.
  list(APPEND sanitizers -fno-sanitize=alignment,null,object-size,pointer-overflow,vptr
       -fno-sanitize-address-use-after-scope)
  add_compile_options(-O1 ${sanitizers})
  add_compile_definitions(NDEBUG _GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()
