# libquoin.so, for other projects. All its dependencies but Eigen's headers stay behind it.
add_library(quoin_shared SHARED)
add_library(quoin::quoin ALIAS quoin_shared)
quoin_configure(quoin_shared ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(quoin_shared PUBLIC Eigen3::Eigen PRIVATE quoin_cli)
target_compile_features(quoin_shared PUBLIC cxx_std_20)
set_target_properties(quoin_shared PROPERTIES
  OUTPUT_NAME quoin EXPORT_NAME quoin LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
quoin_finds_libraries(quoin_shared $ORIGIN)

# A project sees only these copies, whether it finds Quoin installed or builds it as a part.
set(public ${CMAKE_CURRENT_BINARY_DIR}/include)
function(quoin_publish header copy)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REPLACE "#include \"contact_laws/" "#include \"quoin/laws/" text "${text}")
  file(GENERATE OUTPUT ${public}/quoin/${copy} CONTENT "${text}")
endfunction()
quoin_publish(${CMAKE_CURRENT_SOURCE_DIR}/quoin.h quoin.h)
foreach(name algebra authoring export fracture_energy law law_type primitive response)
  quoin_publish(${PROJECT_SOURCE_DIR}/contact_laws/${name}.h laws/${name}.h)
endforeach()
target_include_directories(quoin_shared INTERFACE $<BUILD_INTERFACE:${public}>)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/quoin)
write_basic_package_version_file(quoin-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS quoin_shared EXPORT quoin-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${public}/quoin TYPE INCLUDE)
install(EXPORT quoin-targets NAMESPACE quoin:: DESTINATION ${package_folder})
install(FILES quoin-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/quoin-config-version.cmake
        DESTINATION ${package_folder})
