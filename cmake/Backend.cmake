# HEMIOLA_BACKEND builds a Kokkos for that back end, and takes the compiler that goes with it. So this precedes project().

set(HEMIOLA_BACKEND "" CACHE STRING "openmp, cuda or hip; empty takes the Kokkos that CMake finds")
set(HEMIOLA_GPU_ARCH "$ENV{HEMIOLA_GPU_ARCH}" CACHE STRING "As in sm_90 or gfx908; empty for this machine's GPU")
set(HEMIOLA_KOKKOS_SOURCE "$ENV{HEMIOLA_KOKKOS_SOURCE}" CACHE PATH "The source of Kokkos; empty for the distribution's")
set(HEMIOLA_KOKKOS_KERNELS_SOURCE "$ENV{HEMIOLA_KOKKOS_KERNELS_SOURCE}" CACHE PATH "The same for Kokkos Kernels")
set(hemiola_build_kokkos "${CMAKE_COMMAND}" -E env "HEMIOLA_GPU_ARCH=${HEMIOLA_GPU_ARCH}"
    "HEMIOLA_KOKKOS_SOURCE=${HEMIOLA_KOKKOS_SOURCE}" "HEMIOLA_KOKKOS_KERNELS_SOURCE=${HEMIOLA_KOKKOS_KERNELS_SOURCE}")
if(NOT HEMIOLA_BACKEND)
  return()
endif()

execute_process(COMMAND ${hemiola_build_kokkos} "${CMAKE_CURRENT_LIST_DIR}/../scripts/lib/build-kokkos" ${HEMIOLA_BACKEND}
                OUTPUT_VARIABLE Kokkos_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(HEMIOLA_KOKKOS_PREFIX "${Kokkos_ROOT}" CACHE PATH "" FORCE)
cmake_path(IS_PREFIX Kokkos_ROOT "${Kokkos_DIR}" NORMALIZE is_the_same_kokkos)
if(Kokkos_DIR AND NOT is_the_same_kokkos)
  message(FATAL_ERROR "This folder has been built with the Kokkos in ${Kokkos_DIR}. Take a new one for ${Kokkos_ROOT}.")
endif()
if(HEMIOLA_BACKEND STREQUAL "cuda")
  set(CMAKE_CXX_COMPILER "${Kokkos_ROOT}/bin/nvcc_wrapper")
elseif(HEMIOLA_BACKEND STREQUAL "hip")
  set(CMAKE_CXX_COMPILER hipcc)
endif()
