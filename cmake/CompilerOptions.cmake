include(CheckCXXCompilerFlag)

if(HEMIOLA_ARCH)
  check_cxx_compiler_flag("-march=${HEMIOLA_ARCH}" HEMIOLA_HAS_MARCH_${HEMIOLA_ARCH})
  if(HEMIOLA_HAS_MARCH_${HEMIOLA_ARCH})
    set(hemiola_arch_flag "-march=${HEMIOLA_ARCH}")
  elseif(NOT HEMIOLA_ARCH STREQUAL "native")
    message(FATAL_ERROR "The compiler does not accept -march=${HEMIOLA_ARCH}")
  endif()
endif()

# The options for Hemiola's own targets, which users do not inherit.
function(hemiola_own_options target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
  # The host code that nvcc generates is not pedantic C++.
  if(NOT CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    target_compile_options(${target} PRIVATE -Wpedantic)
  endif()
  if(HEMIOLA_WARNINGS_ARE_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# Spares these sources, which include nothing of Kokkos, the GPU compiler's slow passes.
function(hemiola_host_only)
  if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS --host-only)
  elseif(CMAKE_CXX_COMPILER MATCHES "hipcc$")
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS --cuda-host-only)
  endif()
endfunction()

# hemiola_constants_header(TARGET FILE [NAME VALUE]...) writes a header of string constants for the target to include.
# Quotes on a command line do not survive Kokkos' nvcc_wrapper.
function(hemiola_constants_header target header)
  set(text "#pragma once\n\n")
  while(ARGN)
    list(POP_FRONT ARGN name value)
    string(APPEND text "inline constexpr const char* ${name} = R\"(${value})\";\n")
  endwhile()
  set(folder "${PROJECT_BINARY_DIR}/generated/${target}")
  file(CONFIGURE OUTPUT "${folder}/${header}" CONTENT "${text}" @ONLY)
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
