add_subdirectory(results)
add_subdirectory(cli)
