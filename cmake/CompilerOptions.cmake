include(CheckCXXCompilerFlag)

if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
  set(hemiola_uses_nvcc ON)
endif()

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
  if(hemiola_uses_nvcc)
    # Calling a host function from a kernel must stop the build, since nothing here runs the kernel.
    target_compile_options(${target} PRIVATE "SHELL:-Werror cross-execution-space-call")
  else()
    target_compile_options(${target} PRIVATE -Wpedantic)
  endif()
  if(HEMIOLA_WARNINGS_ARE_ERRORS)
    target_compile_options(${target} PRIVATE "$<IF:$<BOOL:${hemiola_uses_nvcc}>,SHELL:-Werror all-warnings,-Werror>")
  endif()
endfunction()
