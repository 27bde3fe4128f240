# Installed, kernels/ is hemiola/kernels/. A link gives it the same name in the build.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include/hemiola")
hemiola_link("${PROJECT_SOURCE_DIR}/kernels" "${PROJECT_BINARY_DIR}/include/hemiola/kernels")

# All that ensembles need.
add_library(hemiola_ensembles)
hemiola_unit(hemiola_ensembles host_side
  ensemble/host_side.cpp
  ensemble/launch.cpp
  runtime/runtime.cpp)
hemiola_unit(hemiola_ensembles results HOST_ONLY
  ensemble/ensemble.cpp
  ensemble/report.cpp
  ensemble/scaled_kernel.cpp
  ensemble/tangent_scales.cpp)
hemiola_unit(hemiola_ensembles stability HOST_ONLY RUNS_ONCE methods/analysis/stability.cpp)
hemiola_unit(hemiola_ensembles definitions HOST_ONLY RUNS_ONCE
  methods/catalog/catalog.cpp
  methods/catalog/multistep_entries.cpp
  methods/tables/decoupled_mr_gark_definitions.cpp
  methods/tables/euler_definitions.cpp
  methods/tables/explicit_mri_gark_definitions.cpp
  methods/tables/explicit_rk_definitions.cpp
  methods/tables/imex_mri_gark_definitions.cpp
  methods/tables/imex_mri_sr_definitions.cpp
  methods/tables/implicit_mri_gark_definitions.cpp
  methods/tables/ipc_mri_gark_definitions.cpp
  methods/tables/make_table.cpp
  methods/tables/merk_definitions.cpp
  methods/tables/mr_gark_ros_definitions.cpp
  methods/tables/mri_gark_ros_definitions.cpp
  methods/tables/rosenbrock_definitions.cpp
  methods/tables/spc_mri_gark_definitions.cpp
  methods/tables/spc_mri_gark_ros_definitions.cpp
  methods/tables/survey_mr_gark_definitions.cpp)
hemiola_unit(hemiola_ensembles plans HOST_ONLY RUNS_ONCE
  methods/analysis/exact_step.cpp
  methods/analysis/order_conditions.cpp
  methods/analysis/subject.cpp
  methods/analysis/tree_problem.cpp
  methods/catalog/method_chain.cpp
  methods/catalog/option_checks.cpp
  methods/extrapolation/aitken_neville.cpp
  methods/extrapolation/linear_euler.cpp
  methods/extrapolation/murx_table.cpp
  methods/gark/defects.cpp
  methods/gark/gark_step.cpp
  methods/gark/multirate_tableau.cpp
  methods/gark/sweep.cpp
  methods/gark/tableau.cpp
  methods/multistep/multistep.cpp
  methods/multistep/past.cpp
  methods/multistep/track.cpp
  methods/planning/plan.cpp
  methods/planning/schedules.cpp
  methods/schemes/assembly.cpp
  methods/schemes/base_step.cpp
  methods/schemes/estimates.cpp
  methods/schemes/imex_mri_sr.cpp
  methods/schemes/interpolation.cpp
  methods/schemes/ipc_mri_gark.cpp
  methods/schemes/merk.cpp
  methods/schemes/mri_adams.cpp
  methods/schemes/mri_gark.cpp
  methods/schemes/mri_gark_ros.cpp
  methods/schemes/selection.cpp
  methods/schemes/spc_mri_gark.cpp
  methods/schemes/splitting.cpp
  methods/schemes/step_doubling.cpp
  methods/schemes/step_writer.cpp
  methods/schemes/table_checks.cpp
  methods/schemes/value.cpp
  support/suggest.cpp)
target_include_directories(hemiola_ensembles
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# Whatever links it is built for HEMIOLA_ARCH, unless it has the property HEMIOLA_OWN_ARCH.
set(takes_arch "$<AND:$<COMPILE_LANGUAGE:CXX>,$<NOT:$<BOOL:$<TARGET_PROPERTY:HEMIOLA_OWN_ARCH>>>>")
target_compile_options(hemiola_ensembles INTERFACE "$<${takes_arch}:${hemiola_arch_flag}>")
target_link_libraries(hemiola_ensembles PUBLIC Kokkos::kokkos Kokkos::kokkoskernels xsimd PRIVATE Threads::Threads)

# The library that users link.
add_library(hemiola)
hemiola_unit(hemiola system_set_up HOST_ONLY
  system/cells.cpp
  system/colouring.cpp
  system/host_lu.cpp
  system/system_plan.cpp)
hemiola_unit(hemiola files HOST_ONLY
  support/checksum.cpp
  support/file.cpp
  support/sealed_file.cpp)
hemiola_unit(hemiola system_kernels
  system/iterative_solvers.cpp
  system/saved_state.cpp
  system/system_parts.cpp)
# The engine comes first, and nothing here may launch a kernel: see the top of engine.cpp.
hemiola_unit(hemiola system_engine
  system/engine.cpp
  system/differences.cpp
  system/linear_solver.cpp
  system/right_hand_side.cpp)
add_library(hemiola::hemiola ALIAS hemiola)
target_link_libraries(hemiola PUBLIC hemiola_ensembles PRIVATE ZLIB::ZLIB)

foreach(target hemiola_ensembles hemiola)
  hemiola_library_options(${target})
  # Eigen's allocators depend on -march, so each library's Eigen has a namespace that no other code's can be taken for.
  target_compile_definitions(${target} PRIVATE EIGEN_NO_CUDA EIGEN_NO_HIP Eigen=${target}_eigen)
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:Eigen3::Eigen>")
endforeach()

if(NOT hemiola_needs_readers)
  return()
endif()

# Reads and compiles mechanisms.
add_library(hemiola_mechanisms chemistry/mechanism.cpp)
hemiola_unit(hemiola_mechanisms mechanisms HOST_ONLY RUNS_ONCE
  chemistry/compiled_mechanism.cpp
  chemistry/compiled_rates.cpp
  chemistry/elements.cpp
  readers/documents/file_search.cpp
  readers/documents/node.cpp
  readers/documents/text_file.cpp
  readers/documents/units.cpp
  readers/documents/yaml.cpp
  readers/gas/mechanism_cache.cpp
  readers/gas/mechanism_file.cpp
  readers/mechanism/checks.cpp
  readers/mechanism/collision_limit.cpp
  readers/mechanism/duplicates.cpp
  sparse/elimination.cpp
  support/names.cpp
  support/text.cpp
  support/warnings.cpp)
hemiola_unit(hemiola_mechanisms gas_files HOST_ONLY RUNS_ONCE
  readers/cantera/equation.cpp
  readers/cantera/phase.cpp
  readers/cantera/rates.cpp
  readers/cantera/reaction.cpp
  readers/cantera/sections.cpp
  readers/cantera/species.cpp
  readers/cantera/unit_system.cpp
  readers/chemkin/auxiliary_data.cpp
  readers/chemkin/chemkin_file.cpp
  readers/chemkin/equation.cpp
  readers/chemkin/reactions.cpp
  readers/chemkin/sections.cpp
  readers/chemkin/thermo_entries.cpp)
hemiola_library_options(hemiola_mechanisms)
# It has no kernels, and valgrind must be able to run it.
set_target_properties(hemiola_mechanisms PROPERTIES HEMIOLA_OWN_ARCH ON)
target_link_libraries(hemiola_mechanisms PUBLIC hemiola_ensembles PRIVATE fmt::fmt ICU::i18n ICU::uc ${hemiola_yaml_cpp})

# Writes, compiles and starts the native kernels of a GPU.
add_library(hemiola_gpu_code STATIC native/functions.cpp)
hemiola_unit(hemiola_gpu_code tapes HOST_ONLY
  native/cache.cpp
  native/schedule.cpp
  native/tape_memory.cpp
  native/tape_values.cpp)
hemiola_unit(hemiola_gpu_code gpu_sources HOST_ONLY RUNS_ONCE
  gpu/compilers.cpp
  gpu/constants.cpp
  gpu/factor_source.cpp
  gpu/kernel_cache.cpp
  gpu/listing_source.cpp
  gpu/module.cpp)
hemiola_unit(hemiola_gpu_code gpu_headers HOST_ONLY RUNS_ONCE gpu/kernel_source.cpp)
hemiola_unit(hemiola_gpu_code gpu_devices RUNS_ONCE
  gpu/driver.cpp
  gpu/emulator.cpp
  gpu/footprint.cpp
  gpu/reactor_source.cpp)
set_property(SOURCE native/functions.cpp PROPERTY COMPILE_OPTIONS ${hemiola_exact_rounding})
hemiola_embed_headers(hemiola_gpu_code include/hemiola kernels)
# A driver loads what the NVRTC of its own major version has compiled.
set(rtc_versions "13 12")
set(rtc_folder /usr/local/cuda/lib64)
if(hemiola_gpu STREQUAL "cuda")
  find_package(CUDAToolkit REQUIRED QUIET)
  set(rtc_versions ${CUDAToolkit_VERSION_MAJOR})
  set(rtc_folder "${CUDAToolkit_LIBRARY_DIR}")
endif()
hemiola_constants_header(hemiola_gpu_code rtc_folder.hpp rtc_folder "${rtc_folder}" rtc_versions "${rtc_versions}")
hemiola_library_options(hemiola_gpu_code)
target_link_libraries(hemiola_gpu_code PUBLIC hemiola PRIVATE hemiola_mechanisms fmt::fmt ${CMAKE_DL_LIBS})

# Chemistry in cells, for C++, C and Fortran.
add_library(hemiola_chemistry)
hemiola_unit(hemiola_chemistry gas gas/c_api.cpp gas/gas.cpp)
add_library(hemiola::chemistry ALIAS hemiola_chemistry)
hemiola_library_options(hemiola_chemistry)
target_link_libraries(hemiola_chemistry PUBLIC hemiola PRIVATE hemiola_gpu_code hemiola_mechanisms)

if(NOT hemiola_needs_program)
  return()
endif()

# All of the program but its commands, which the tests and benchmarks share.
set(integrators
  backends/equations.cpp
  backends/pack_pairs.cpp
  backends/pack_quads.cpp
  backends/partitioned.cpp
  backends/reactors.cpp
  backends/single.cpp
  bench/grids.cpp)
add_library(hemiola_internal STATIC ${integrators})
# Together, so that whatever links the back ends finds the stand-ins before the driver.
hemiola_unit(hemiola_internal backends backends/backends.cpp backends/driver_on_demand.cpp)
# Fuzzing the readers never runs these, which are slow to instrument.
set_property(SOURCE ${integrators} PROPERTY COMPILE_OPTIONS "$<$<CONFIG:Fuzz>:-O0;-fno-sanitize=all>")
# Whether native code or these loops conclude a member's step depends on its neighbours, so both must round alike.
set_property(
  SOURCE backends/equations.cpp backends/pack_pairs.cpp backends/pack_quads.cpp backends/partitioned.cpp
  backends/single.cpp
  APPEND PROPERTY COMPILE_OPTIONS ${hemiola_exact_rounding})
hemiola_unit(hemiola_internal recordings RUNS_ONCE backends/native_equations.cpp backends/native_reactors.cpp)
hemiola_unit(hemiola_internal resident resident/resident_run.cpp resident/summariser.cpp)
hemiola_unit(hemiola_internal gpu_kernels RUNS_ONCE backends/gpu_kernels.cpp)
hemiola_unit(hemiola_internal gpu_equations HOST_ONLY RUNS_ONCE gpu/equation_source.cpp gpu/resources.cpp)
hemiola_unit(hemiola_internal native HOST_ONLY
  native/module.cpp
  native/x86_frame.cpp
  native/x86_registers.cpp
  native/x86_windows.cpp
  native/x86_writer.cpp)
hemiola_unit(hemiola_internal expressions HOST_ONLY
  expression/cancellation.cpp
  expression/compiler.cpp
  expression/derivative.cpp
  expression/domains.cpp
  expression/functions.cpp
  expression/graph.cpp
  expression/parser.cpp
  expression/tokens.cpp
  sparse/pattern.cpp)
hemiola_unit(hemiola_internal foresight HOST_ONLY
  expression/dependence.cpp
  expression/enclosure.cpp
  expression/fronts.cpp
  expression/jumps.cpp
  expression/poles.cpp
  expression/pulses.cpp
  expression/switches.cpp)
hemiola_unit(hemiola_internal models HOST_ONLY RUNS_ONCE
  codegen/cpp_header.cpp
  codegen/cpp_pieces.cpp
  codegen/cpp_writer.cpp
  codegen/kernel_writer.cpp
  codegen/sparse_block_writer.cpp
  model/compiled_model.cpp
  model/equations/component_tables.cpp
  model/equations/equation_code.cpp
  model/equations/equation_system.cpp
  model/equations/failure_advice.cpp
  model/equations/foresight.cpp
  model/equations/jacobian.cpp
  model/equations/state_order.cpp
  model/equations/tangent_groups.cpp
  model/equations/tangents.cpp)
hemiola_unit(hemiola_internal case_files HOST_ONLY RUNS_ONCE
  readers/case/amounts.cpp
  readers/case/case_file.cpp
  readers/case/composition.cpp
  readers/case/distributions.cpp
  readers/case/events_section.cpp
  readers/case/members_section.cpp
  readers/case/members_table.cpp
  readers/case/model_section.cpp
  readers/case/reactor_section.cpp
  readers/case/scope.cpp
  readers/case/sensitivities_section.cpp
  readers/case/setting.cpp
  readers/case/solver_section.cpp
  readers/case/time_section.cpp
  readers/case/variables.cpp
  readers/documents/json_text.cpp
  readers/documents/table.cpp)
hemiola_unit(hemiola_internal boxes HOST_ONLY RUNS_ONCE
  readers/case/box_names.cpp
  readers/case/box_section.cpp
  readers/kpp/kpp_file.cpp
  readers/kpp/mass_action.cpp
  readers/kpp/rate_language.cpp
  readers/kpp/statements.cpp)
hemiola_unit(hemiola_internal members HOST_ONLY
  backends/grouped_kernel.cpp
  backends/make_kernel.cpp
  backends/native_choice.cpp
  cases/case.cpp
  cases/chunk.cpp
  cases/delay_sensitivities.cpp
  cases/member_sample.cpp
  cases/member_table.cpp
  cases/occurrences.cpp
  cases/solver_settings.cpp
  model/equations/equation_model.cpp
  model/reactors/reactor_model.cpp
  model/reactors/settings.cpp
  resident/recipe.cpp)
hemiola_unit(hemiola_internal outputs HOST_ONLY
  reports/account.cpp
  reports/ignition_table.cpp
  reports/progress_bar.cpp
  results/csv.cpp
  results/output_file.cpp
  results/summary_format.cpp
  results/totals.cpp
  summary/quantile_sketch.cpp
  summary/summary.cpp
  tune/comparison.cpp
  tune/equal_error.cpp
  tune/ranking_text.cpp
  tune/sample.cpp)
hemiola_unit(hemiola_internal verification HOST_ONLY RUNS_ONCE
  verify/discrepancy.cpp
  verify/verification.cpp)
hemiola_unit(hemiola_internal runs HOST_ONLY
  run/checkpoint.cpp
  run/dispatcher.cpp
  run/interruption.cpp
  run/pace.cpp
  run/recorder.cpp
  run/worker.cpp)
hemiola_unit(hemiola_internal workloads HOST_ONLY RUNS_ONCE
  bench/bench_table.cpp
  bench/ensembles.cpp
  bench/record.cpp
  bench/timings.cpp)
hemiola_text_header(hemiola_internal hydrogen.hpp
  hydrogen_mechanism_text "${PROJECT_SOURCE_DIR}/examples/hydrogen-burke.yaml")
hemiola_constants_header(hemiola_internal toolchain.hpp
  compiler_name "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
  kokkos_version "${Kokkos_VERSION}"
  processor_family "${CMAKE_SYSTEM_PROCESSOR}")
hemiola_constants_header(hemiola_internal version.hpp hemiola_version "${PROJECT_VERSION}")
hemiola_own_options(hemiola_internal)
set_target_properties(hemiola_internal PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(hemiola_internal PUBLIC . "${PROJECT_BINARY_DIR}/generated/hemiola_internal")
target_link_libraries(hemiola_internal
  PUBLIC hemiola hemiola_gpu_code hemiola_mechanisms fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE asmjit::asmjit LibCSV::LibCSV Threads::Threads ${CMAKE_DL_LIBS})
# Kokkos links the GPU's driver, which must not be needed to start.
target_link_options(hemiola_internal INTERFACE "$<$<PLATFORM_ID:Linux>:LINKER:--as-needed>")

add_subdirectory(cli)
if(HEMIOLA_BUILD_PYTHON)
  add_subdirectory(python)
endif()
