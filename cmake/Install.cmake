include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/hemiola")

install(TARGETS hemiola EXPORT hemiola-targets)
install(DIRECTORY include/hemiola TYPE INCLUDE)
install(DIRECTORY kernels DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/hemiola")
install(FILES LICENSE TYPE DOC)
if(HEMIOLA_BUILD_PROGRAM)
  install(TARGETS hemiola_program)
endif()

install(EXPORT hemiola-targets NAMESPACE hemiola:: DESTINATION "${package_folder}")
configure_package_config_file(cmake/hemiola-config.cmake.in package/hemiola-config.cmake
                              INSTALL_DESTINATION "${package_folder}")
write_basic_package_version_file(package/hemiola-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/hemiola-config.cmake"
              "${PROJECT_BINARY_DIR}/package/hemiola-config-version.cmake" cmake/Xsimd.cmake
        DESTINATION "${package_folder}")

# A Kokkos that this build made is installed too, so that the package outlives the checkout.
cmake_path(IS_PREFIX HEMIOLA_KOKKOS_PREFIX "${Kokkos_DIR}" NORMALIZE kokkos_is_ours)
if(kokkos_is_ours)
  install(DIRECTORY "${HEMIOLA_KOKKOS_PREFIX}/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/hemiola/kokkos"
          USE_SOURCE_PERMISSIONS)
endif()
