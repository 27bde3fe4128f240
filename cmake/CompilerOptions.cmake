include(CheckCXXCompilerFlag)

if(HEMIOLA_ARCH)
  string(MAKE_C_IDENTIFIER "HEMIOLA_HAS_MARCH_${HEMIOLA_ARCH}" is_accepted)
  check_cxx_compiler_flag("-march=${HEMIOLA_ARCH}" ${is_accepted})
  if(${is_accepted})
    set(hemiola_arch_flag "-march=${HEMIOLA_ARCH}")
  elseif(NOT HEMIOLA_ARCH STREQUAL "native")
    message(FATAL_ERROR "The compiler does not accept -march=${HEMIOLA_ARCH}")
  endif()
endif()

# Spares a source that includes nothing of Kokkos the GPU compiler's passes.
set(hemiola_host_only "")
if(CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
  set(hemiola_host_only --host-only)
elseif(CMAKE_CXX_COMPILER MATCHES "hipcc$")
  set(hemiola_host_only --cuda-host-only)
endif()

# Keeps the host's compiler from fusing a product into a sum by itself.
set(hemiola_exact_rounding -ffp-contract=off)
if(CMAKE_CXX_COMPILER MATCHES "hipcc$")
  set(hemiola_exact_rounding -Xarch_host -ffp-contract=off)
endif()

# The options for Hemiola's own targets, which users do not inherit.
function(hemiola_own_options target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
  # The host code that nvcc generates is not pedantic C++.
  if(NOT CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    target_compile_options(${target} PRIVATE -Wpedantic)
  endif()
  # GCC saves a tenth of its time if it collects its garbage later.
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=524288>")
  if(HEMIOLA_WARNINGS_ARE_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# The same for a library that is installed. It is exported without the prefix of its name.
function(hemiola_library_options target)
  hemiola_own_options(${target})
  string(REGEX REPLACE "^hemiola_" "" name ${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME ${name})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src")
endfunction()

# hemiola_unit(TARGET NAME [HOST_ONLY] [RUNS_ONCE | ASSERTS] SOURCE...) compiles some sources as one, so that every
# compiler and clang-tidy read their headers once. CMake's own unity builds cannot give their units options.
#   HOST_ONLY  They include nothing of Kokkos, and are spared the GPU compiler's slow passes.
#   RUNS_ONCE  They work on little data, and are not worth a user's wait for the optimiser.
#   ASSERTS    They are tests whose time goes to the kernels of other units.
function(hemiola_unit target name)
  cmake_parse_arguments(PARSE_ARGV 2 unit "HOST_ONLY;RUNS_ONCE;ASSERTS" "" "")
  set(text "")
  foreach(source IN LISTS unit_UNPARSED_ARGUMENTS)
    string(APPEND text "#include \"${CMAKE_CURRENT_SOURCE_DIR}/${source}\"  // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  set(file "${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cpp")
  file(CONFIGURE OUTPUT "${file}" CONTENT "${text}" @ONLY)
  target_sources(${target} PRIVATE "${file}")

  set(options "")
  # nvcc_wrapper warns of a second level of optimisation.
  if((unit_RUNS_ONCE OR unit_ASSERTS) AND NOT CMAKE_CXX_COMPILER MATCHES "nvcc_wrapper$")
    list(APPEND options "$<$<CONFIG:Release>:-O1>")
  endif()
  if(unit_ASSERTS)
    list(APPEND options "$<$<CONFIG:Sanitize>:-O0>")
  endif()
  if(unit_HOST_ONLY)
    list(APPEND options ${hemiola_host_only})
  endif()
  set_property(SOURCE "${file}" PROPERTY COMPILE_OPTIONS ${options})
endfunction()

# Gives the target a header of this text. An unchanged one keeps its date.
function(hemiola_write_header target header text)
  set(folder "${PROJECT_BINARY_DIR}/generated/${target}")
  file(CONFIGURE OUTPUT "${folder}/${header}" CONTENT "@text@" @ONLY)
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()

# hemiola_constants_header(TARGET FILE [NAME VALUE]...) writes a header of string constants for the target to include.
# Quotes on a command line do not survive Kokkos' nvcc_wrapper.
function(hemiola_constants_header target header)
  set(text "#pragma once\n\n")
  while(ARGN)
    list(POP_FRONT ARGN name value)
    string(APPEND text "inline constexpr const char* ${name} = R\"(${value})\";\n")
  endwhile()
  hemiola_write_header(${target} ${header} "${text}")
endfunction()

# hemiola_text_header(TARGET FILE [NAME PATH]...) is the same for the texts of files.
function(hemiola_text_header target header)
  set(text "#pragma once\n\n")
  while(ARGN)
    list(POP_FRONT ARGN name path)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    file(READ "${path}" content)
    string(APPEND text "inline constexpr const char* ${name} = R\"text(${content})text\";\n")
  endwhile()
  hemiola_write_header(${target} ${header} "${text}")
endfunction()

# hemiola_embed_headers(TARGET FOLDER...) gives the target embedded_headers.hpp, with the text of all headers in these.
function(hemiola_embed_headers target)
  list(TRANSFORM ARGN REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*.hpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE headers RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS ${patterns})
  list(TRANSFORM headers PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE paths)
  set(out "${PROJECT_BINARY_DIR}/generated/${target}/embedded_headers.hpp")
  set(script "${PROJECT_SOURCE_DIR}/cmake/EmbedHeaders.cmake")
  add_custom_command(OUTPUT "${out}" DEPENDS ${paths} "${script}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" -D "ROOT=${PROJECT_SOURCE_DIR}" -D "HEADERS=${headers}" -D "OUT=${out}" -P "${script}")
  target_sources(${target} PRIVATE "${out}")
endfunction()

# A link that is there is left alone, since running tests may be using it.
function(hemiola_link original link)
  if(NOT IS_SYMLINK "${link}" OR NOT EXISTS "${link}")
    file(CREATE_LINK "${original}" "${link}" SYMBOLIC)
  endif()
endfunction()
