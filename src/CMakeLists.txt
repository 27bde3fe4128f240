# Installed, kernels/ is hemiola/kernels/. A link gives it the same name in the build.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include/hemiola")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/kernels" "${PROJECT_BINARY_DIR}/include/hemiola/kernels" SYMBOLIC)

# The library that users link.
add_library(hemiola
  ensemble.cpp
  report.cpp
  catalog/catalog.cpp
  catalog/explicit_mri_gark_definitions.cpp
  catalog/explicit_rk_definitions.cpp
  catalog/imex_mri_gark_definitions.cpp
  catalog/imex_mri_sr_definitions.cpp
  catalog/implicit_mri_gark_definitions.cpp
  catalog/ipc_mri_gark_definitions.cpp
  catalog/make_table.cpp
  catalog/merk_definitions.cpp
  catalog/mri_gark_ros_definitions.cpp
  catalog/option_checks.cpp
  catalog/plan.cpp
  catalog/rosenbrock_definitions.cpp
  catalog/spc_mri_gark_definitions.cpp
  catalog/spc_mri_gark_ros_definitions.cpp
  catalog/suggest.cpp
  schemes/assembly.cpp
  schemes/imex_mri_sr.cpp
  schemes/ipc_mri_gark.cpp
  schemes/merk.cpp
  schemes/mri_adams.cpp
  schemes/mri_gark.cpp
  schemes/mri_gark_ros.cpp
  schemes/spc_mri_gark.cpp
  schemes/splitting.cpp
  schemes/step_doubling.cpp
  schemes/step_writer.cpp
  schemes/table_checks.cpp
  schemes/value.cpp)
add_library(hemiola::hemiola ALIAS hemiola)
hemiola_own_options(hemiola)
set_target_properties(hemiola PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(hemiola
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE .)
target_compile_definitions(hemiola PRIVATE EIGEN_NO_CUDA EIGEN_NO_HIP)
target_compile_options(hemiola INTERFACE "$<$<COMPILE_LANGUAGE:CXX>:${hemiola_arch_flag}>")
target_link_libraries(hemiola PUBLIC Kokkos::kokkos Kokkos::kokkoskernels xsimd PRIVATE "$<BUILD_INTERFACE:Eigen3::Eigen>")

if(NOT hemiola_needs_readers)
  return()
endif()

# All of the program but its commands, which the tests and benchmarks share.
add_library(hemiola_internal STATIC
  backends/backends.cpp
  backends/equations_explicit_rk.cpp
  backends/equations_infinitesimal.cpp
  backends/equations_rosenbrock.cpp
  backends/reactor_explicit_rk.cpp
  backends/reactor_infinitesimal.cpp
  backends/reactor_rosenbrock.cpp
  cases/case.cpp
  chemistry/compiled_mechanism.cpp
  chemistry/elements.cpp
  chemistry/mechanism.cpp
  equations/compiled_equations.cpp
  equations/cpp_header.cpp
  equations/equation_model.cpp
  equations/equation_system.cpp
  equations/state_order.cpp
  expression/breaks.cpp
  expression/compiler.cpp
  expression/cpp_writer.cpp
  expression/derivative.cpp
  expression/functions.cpp
  expression/graph.cpp
  expression/parser.cpp
  expression/tokens.cpp
  output/csv.cpp
  output/ignition_table.cpp
  output/output_file.cpp
  output/progress_bar.cpp
  output/summary.cpp
  output/totals.cpp
  reactors/reactor_model.cpp
  reactors/settings.cpp
  readers/cantera/equation.cpp
  readers/cantera/mechanism_file.cpp
  readers/cantera/reaction.cpp
  readers/cantera/species.cpp
  readers/cantera/unit_system.cpp
  readers/case/case_file.cpp
  readers/case/composition.cpp
  readers/case/events_section.cpp
  readers/case/members_section.cpp
  readers/case/model_section.cpp
  readers/case/reactor_section.cpp
  readers/case/scope.cpp
  readers/case/setting.cpp
  readers/case/solver_section.cpp
  readers/case/time_section.cpp
  readers/file_search.cpp
  readers/mechanism_checks.cpp
  readers/node.cpp
  readers/table.cpp
  readers/text.cpp
  readers/units.cpp
  readers/yaml.cpp
  sparse/elimination.cpp
  sparse/pattern.cpp)
hemiola_own_options(hemiola_internal)
target_include_directories(hemiola_internal PUBLIC .)
target_link_libraries(hemiola_internal
  PUBLIC hemiola fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE yaml-cpp::yaml-cpp Threads::Threads)

add_executable(hemiola_program
  cli/generate_command.cpp
  cli/main.cpp
  cli/methods_command.cpp
  cli/output_paths.cpp
  cli/run_command.cpp)
hemiola_own_options(hemiola_program)
set_target_properties(hemiola_program PROPERTIES OUTPUT_NAME hemiola)
hemiola_constants_header(hemiola_program version.hpp hemiola_version "${PROJECT_VERSION}")
target_link_libraries(hemiola_program PRIVATE hemiola_internal CLI11::CLI11)

# Code that runs once, on little data, is not worth a user's wait for the optimiser.
file(GLOB_RECURSE run_once catalog/*.cpp cli/*.cpp equations/*.cpp expression/*.cpp readers/*.cpp schemes/*.cpp)
set_property(SOURCE ${run_once} output/ignition_table.cpp output/progress_bar.cpp output/summary.cpp output/totals.cpp
             APPEND PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1>")

file(GLOB_RECURSE without_kokkos *.cpp)
list(FILTER without_kokkos EXCLUDE REGEX "/(chemistry/mechanism|backends/[a-z_]+)\\.cpp$")
hemiola_host_only(${without_kokkos})
