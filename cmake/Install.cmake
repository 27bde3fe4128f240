include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/hemiola")

install(TARGETS hemiola_ensembles hemiola EXPORT hemiola-targets)
if(TARGET hemiola_chemistry)
  install(TARGETS hemiola_mechanisms hemiola_gpu_code hemiola_chemistry EXPORT hemiola-chemistry-targets)
  install(EXPORT hemiola-chemistry-targets NAMESPACE hemiola:: DESTINATION "${package_folder}")
endif()
install(DIRECTORY include/hemiola TYPE INCLUDE)
install(DIRECTORY kernels DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/hemiola")
install(FILES LICENSE TYPE DOC)
if(HEMIOLA_BUILD_PROGRAM)
  install(TARGETS hemiola_program)
endif()

install(EXPORT hemiola-targets NAMESPACE hemiola:: DESTINATION "${package_folder}")
file(RELATIVE_PATH hemiola_includes_from_package "${CMAKE_INSTALL_FULL_LIBDIR}/cmake/hemiola" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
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
