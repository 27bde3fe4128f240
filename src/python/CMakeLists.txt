if(NOT SKBUILD)
  set(Python_EXECUTABLE "${HEMIOLA_PYTHON}")
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS cells.cpp)
hemiola_unit(_core bindings HOST_ONLY
  device_arrays.cpp documents.cpp engine.cpp model.cpp module.cpp outcome.cpp runs.cpp)
target_link_libraries(_core PRIVATE hemiola_chemistry hemiola_internal)
# Its Kokkos stays its own, whatever other modules bring.
target_link_options(_core PRIVATE "$<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>")
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  hemiola_unit(_core standard_error HOST_ONLY standard_error.cpp)
  target_link_options(_core PRIVATE "LINKER:--wrap=stderr")
endif()

nanobind_add_module(_processor NB_SUPPRESS_WARNINGS processor.cpp)
include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_FLAGS ${hemiola_arch_flag})
set(CMAKE_REQUIRED_QUIET ON)
set(needs "#pragma once\n\n")
foreach(set avx avx2 fma avx512f)
  string(TOUPPER "__${set}__" macro)
  check_cxx_symbol_exists(${macro} "" HEMIOLA_${set}_IN_${HEMIOLA_ARCH})
  string(APPEND needs "inline constexpr bool needs_${set} = $<IF:$<BOOL:${HEMIOLA_${set}_IN_${HEMIOLA_ARCH}}>,true,false>;\n")
endforeach()
file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/generated/_processor/needs.hpp" CONTENT "${needs}")
target_include_directories(_processor PRIVATE "${PROJECT_BINARY_DIR}/generated/_processor")

# Links make python/hemiola in the build a whole package.
set(package "${PROJECT_BINARY_DIR}/python/hemiola")
file(MAKE_DIRECTORY "${package}")
file(GLOB entries CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/python/hemiola" "${PROJECT_SOURCE_DIR}/python/hemiola/*")
list(REMOVE_ITEM entries __pycache__)
foreach(entry IN LISTS entries)
  hemiola_link("${PROJECT_SOURCE_DIR}/python/hemiola/${entry}" "${package}/${entry}")
endforeach()
hemiola_link("${PROJECT_BINARY_DIR}/bin" "${package}/bin")
foreach(target nanobind-static _processor)
  target_compile_options(${target} PRIVATE ${hemiola_host_only})
endforeach()
foreach(module _core _processor)
  hemiola_own_options(${module})
  set_target_properties(${module} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
endforeach()
add_custom_target(hemiola_python DEPENDS _core _processor hemiola_program)

# Pip installs the first component, and scripts/wheel the second.
install(TARGETS _core _processor hemiola_program
        LIBRARY DESTINATION hemiola COMPONENT python EXCLUDE_FROM_ALL
        RUNTIME DESTINATION hemiola/bin COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _core _processor hemiola_portable
        LIBRARY DESTINATION hemiola COMPONENT wheel EXCLUDE_FROM_ALL
        RUNTIME DESTINATION hemiola/bin COMPONENT wheel EXCLUDE_FROM_ALL)
install(DIRECTORY "${HEMIOLA_KOKKOS_PREFIX}/share/licences" DESTINATION hemiola OPTIONAL COMPONENT wheel EXCLUDE_FROM_ALL)
# They find the CUDA runtime where the build did.
set_target_properties(_core hemiola_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
