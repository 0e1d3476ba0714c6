# Optional: -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON builds without it.
find_package(MPI COMPONENTS C)
if(NOT MPI_FOUND)
  return()
endif()

add_library(quoin_mpi MODULE)
quoin_configure(quoin_mpi ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin_mpi PRIVATE MPI::MPI_C)
target_compile_definitions(quoin_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
# A sweep looks for it beside the program.
set_target_properties(quoin_mpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS quoin_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR})
