if(HEMIOLA_BUILD_PROGRAM OR HEMIOLA_BUILD_PYTHON OR HEMIOLA_BUILD_TESTS OR HEMIOLA_BUILD_BENCHMARKS
   OR HEMIOLA_BUILD_BUNDLE)
  set(hemiola_needs_program ON)
endif()
if(HEMIOLA_BUILD_CHEMISTRY OR hemiola_needs_program)
  set(hemiola_needs_readers ON)
endif()

# hemiola_find(PACKAGE DEBIAN_PACKAGE [OPTION...]) notes what is missing, so that one message can name it all.
macro(hemiola_find package debian_package)
  find_package(${package} ${ARGN} QUIET)
  if(NOT ${package}_FOUND)
    list(APPEND hemiola_missing ${package})
    string(APPEND hemiola_missing_in_debian " ${debian_package}")
  endif()
endmacro()

# Eigen 5 refuses a request for version 3, so none is named.
hemiola_find(Eigen3 libeigen3-dev NO_MODULE)
hemiola_find(xsimd libxsimd-dev)
find_package(Threads REQUIRED)
if(hemiola_needs_readers)
  hemiola_find(fmt libfmt-dev)
  hemiola_find(yaml-cpp libyaml-cpp-dev)
  set(hemiola_yaml_cpp "$<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>")
endif()
if(hemiola_needs_program)
  hemiola_find(CLI11 libcli11-dev)
  hemiola_find(nlohmann_json nlohmann-json3-dev)
endif()
if(hemiola_missing)
  list(JOIN hemiola_missing ", " hemiola_missing)
  message(FATAL_ERROR "Hemiola needs ${hemiola_missing}, which CMake cannot find. On Debian and Ubuntu:\n"
                      "  sudo apt-get install${hemiola_missing_in_debian}")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/Xsimd.cmake")

if(hemiola_needs_program AND HEMIOLA_WITH_HDF5)
  enable_language(C)
  # Older ones cannot be told to leave a file's lock alone.
  find_package(HDF5 1.10.7 COMPONENTS C HL QUIET)
endif()
if(hemiola_needs_program AND HEMIOLA_WITH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX QUIET)
endif()
foreach(optional HDF5 MPI)
  if(hemiola_needs_program AND HEMIOLA_WITH_${optional} AND NOT ${optional}_FOUND)
    message(NOTICE "${optional} was not found, so the program is built without it")
  endif()
endforeach()

# Kokkos and Kokkos Kernels: the parent project's, an installed pair, or a pair built from Debian's source. Pip builds
# in a temporary folder, so its Kokkos is kept in the checkout.
if(SKBUILD)
  set(own_kokkos "${PROJECT_SOURCE_DIR}/build/deps/openmp")
else()
  set(own_kokkos "${PROJECT_BINARY_DIR}/deps/openmp")
endif()
set(HEMIOLA_KOKKOS_PREFIX "${own_kokkos}" CACHE PATH "Where Kokkos is built if none is found")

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
    execute_process(COMMAND ${hemiola_build_kokkos} "CXX=${CMAKE_CXX_COMPILER}"
                            "${PROJECT_SOURCE_DIR}/scripts/lib/build-kokkos" openmp "${HEMIOLA_KOKKOS_PREFIX}"
                    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
    find_package(Kokkos REQUIRED PATHS "${HEMIOLA_KOKKOS_PREFIX}" NO_DEFAULT_PATH)
  endif()
  if(Kokkos_VERSION VERSION_LESS 3.4)
    message(FATAL_ERROR "Hemiola needs Kokkos 3.4 or later, but found ${Kokkos_VERSION} in ${Kokkos_DIR}")
  endif()
endif()
if(NOT TARGET Kokkos::kokkoskernels)
  find_package(KokkosKernels REQUIRED HINTS "${Kokkos_DIR}/..")
endif()

# "cuda", "hip" or nothing.
string(REGEX MATCH "CUDA|HIP" hemiola_gpu "${Kokkos_DEVICES}")
string(TOLOWER "${hemiola_gpu}" hemiola_gpu)
