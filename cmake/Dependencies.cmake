# Kokkos and Kokkos Kernels: the parent project's, an installed pair, or a pair built from Debian's source.

set(HEMIOLA_KOKKOS_PREFIX "${PROJECT_BINARY_DIR}/deps/openmp" CACHE PATH "Where Kokkos is built if none is found")

# The Kokkos in Debian's Trilinos binaries has no threads.
if(EXISTS /usr/include/trilinos/KokkosCore_config.h)
  file(STRINGS /usr/include/trilinos/KokkosCore_config.h has_openmp REGEX "^#define KOKKOS_ENABLE_OPENMP$")
  if(NOT has_openmp)
    foreach(libraries /usr/lib /lib)
      file(GLOB serial_only "${libraries}/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/Kokkos*")
      list(APPEND CMAKE_IGNORE_PATH ${serial_only})
    endforeach()
  endif()
endif()

if(NOT TARGET Kokkos::kokkos)
  find_package(Kokkos QUIET)
  if(NOT Kokkos_FOUND)
    execute_process(COMMAND "${CMAKE_COMMAND}" -E env "CXX=${CMAKE_CXX_COMPILER}"
                            "${PROJECT_SOURCE_DIR}/scripts/lib/build-kokkos" openmp "${HEMIOLA_KOKKOS_PREFIX}"
                    COMMAND_ERROR_IS_FATAL ANY)
    find_package(Kokkos REQUIRED PATHS "${HEMIOLA_KOKKOS_PREFIX}" NO_DEFAULT_PATH)
  endif()
  if(Kokkos_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "Hemiola needs Kokkos 3.4 or later, but found ${Kokkos_VERSION} in ${Kokkos_DIR}")
  endif()
endif()
if(NOT TARGET Kokkos::kokkoskernels)
  find_package(KokkosKernels REQUIRED HINTS "${Kokkos_DIR}/..")
endif()

find_package(Eigen3 3.3 REQUIRED NO_MODULE)
include("${CMAKE_CURRENT_LIST_DIR}/Xsimd.cmake")

if(HEMIOLA_BUILD_CHEMISTRY OR HEMIOLA_BUILD_PROGRAM OR HEMIOLA_BUILD_TESTS OR HEMIOLA_BUILD_BENCHMARKS)
  set(hemiola_needs_readers ON)
  find_package(fmt REQUIRED)
  find_package(yaml-cpp REQUIRED)
  set(hemiola_yaml_cpp "$<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>")
endif()
if(HEMIOLA_BUILD_PROGRAM OR HEMIOLA_BUILD_TESTS OR HEMIOLA_BUILD_BENCHMARKS)
  set(hemiola_needs_program ON)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(Threads REQUIRED)
endif()
