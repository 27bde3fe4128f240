add_executable(hemiola_tests)
hemiola_unit(hemiola_tests others ASSERTS
  analysis/analysis_test.cpp
  api/gark_tables_test.cpp
  api/options_test.cpp
  api/tables_test.cpp
  chemistry/generated_test.cpp
  chemistry/jacobian_test.cpp
  control/controller_test.cpp
  expression/compiler_test.cpp
  fuzz/mutation_test.cpp
  fuzz/readers.cpp
  kernels/workspace_test.cpp
  methods/adaptivity_test.cpp
  methods/finite_ratio_test.cpp
  methods/sundials_test.cpp
  methods/variable_order_test.cpp
  runs/dispatcher_test.cpp
  runs/pace_test.cpp
  sparse/elimination_test.cpp
  summary/summary_test.cpp
  system/ranks_test.cpp
  system/vector_test.cpp
  tuning/equal_error_test.cpp)
# It rounds like the program's own interpreter.
target_sources(hemiola_tests PRIVATE native/routines_test.cpp)
set_property(SOURCE native/routines_test.cpp PROPERTY COMPILE_OPTIONS ${hemiola_exact_rounding})
add_executable(print_rates tools/print_rates.cpp)
add_executable(heated_cells tools/heated_cells.cpp tools/heated_cells_in_c.c)
add_library(fuzz_target OBJECT fuzz/target.cpp)
add_library(fallbacks OBJECT ../src/results/without_hdf5.cpp)
foreach(target fallbacks fuzz_target heated_cells hemiola_tests print_rates)
  hemiola_own_options(${target})
  target_include_directories(${target} PRIVATE .)
endforeach()
target_link_libraries(heated_cells PRIVATE hemiola::chemistry sundials::arkode)
foreach(target fallbacks fuzz_target print_rates)
  target_link_libraries(${target} PRIVATE hemiola_internal)
endforeach()
target_link_libraries(hemiola_tests PRIVATE device_tests MPI::MPI_CXX sundials::arkode)
hemiola_constants_header(hemiola_tests paths.hpp test_data "${CMAKE_CURRENT_SOURCE_DIR}/data/")

# A script compiles this for each GPU with flags of its own. The host's build does so only for clang-tidy's sake.
add_library(gpu_kernels OBJECT gpu/kernels.cpp)
hemiola_own_options(gpu_kernels)
target_link_libraries(gpu_kernels PRIVATE hemiola)
target_compile_options(gpu_kernels PRIVATE "$<$<CONFIG:Release>:-O0>")
set_target_properties(gpu_kernels PROPERTIES EXCLUDE_FROM_ALL "$<NOT:$<CONFIG:Release>>")

if(CMAKE_BUILD_TYPE STREQUAL "Fuzz")
  add_executable(fuzz_readers fuzz/readers.cpp)
  target_include_directories(fuzz_readers PRIVATE . "${PROJECT_BINARY_DIR}/generated/hemiola_tests")
  target_link_libraries(fuzz_readers PRIVATE fuzz_target hemiola_internal -fsanitize=fuzzer)
endif()

# The tests that start programs find them through these variables.
cmake_path(GET HEMIOLA_PYTHON PARENT_PATH python_folder)
set(environment
  "HEMIOLA_BUILD=${PROJECT_BINARY_DIR}"
  "HEMIOLA_CACHE=${PROJECT_BINARY_DIR}/cache-of-tests"
  "HEMIOLA_CMAKE=${CMAKE_COMMAND}"
  "PATH=${python_folder}:$ENV{PATH}"
  "PYTHONDONTWRITEBYTECODE=1")

if(hemiola_gpu)
  list(APPEND environment "HEMIOLA_TEST_BACKEND=${hemiola_gpu}" "HEMIOLA_GPU_ARCH=${HEMIOLA_GPU_ARCH}")
endif()

# In a build for a GPU, a suite sees none unless it is ON_GPU. The others test the CPU back ends of that build.
function(add_suite name)
  cmake_parse_arguments(PARSE_ARGV 1 suite ON_GPU "" "")
  if(NOT suite_ON_GPU)
    list(APPEND environment CUDA_VISIBLE_DEVICES=-1 HIP_VISIBLE_DEVICES=-1)
  endif()
  add_test(NAME ${name} COMMAND ${suite_UNPARSED_ARGUMENTS} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 3600)
endfunction()

# These take very many steps along paths that shorter tests take too, and would keep the sanitizers busy for too long.
set(too_long "")
if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  set(too_long "NativeCells.*:*ShowTheirOrders*:*ShowsItsOrder*:*InAnyBatch/t*")
  # Storing the whole stack of each allocation would take most of the time. A test that is run directly still shows it.
  list(APPEND environment HEMIOLA_SAMPLE_METHODS=1 ASAN_OPTIONS=malloc_context_size=2)
endif()

set(pytest "${HEMIOLA_PYTHON}" -m pytest -q -p no:cacheprovider)
# Suites start in the order of their COST, and then in this one. A long one that started late would leave a core idle.
add_suite(program ${pytest} program)
add_suite(runs ${pytest} runs --ignore runs/test_ranks.py)
add_suite(library ON_GPU hemiola_tests --gtest_brief=1 --gtest_filter=-OnRanks.*:TeamsOfTwo.*:System*:*/threads:*/teams:${too_long})
add_suite(gpu-shapes ON_GPU hemiola_tests --gtest_brief=1 --gtest_filter=*/threads:*/teams-${too_long})
add_suite(chemistry ${pytest} chemistry -k "not teams_of_two")
add_suite(readers ${pytest} readers)
add_suite(layout ${pytest} layout)

# These take tiny systems through the whole catalog, where a second thread would only add to the cost of each launch.
set(sweeps "SystemOrder.EveryFiniteRatio*:SystemOrder.Adaptive*:SystemOrder.AllThree*:SystemRestart.*")
add_suite(system-sweeps ON_GPU hemiola_tests --gtest_brief=1 --gtest_filter=${sweeps})
set_tests_properties(system-sweeps PROPERTIES ENVIRONMENT_MODIFICATION OMP_NUM_THREADS=set:1)

# These launch many small kernels or meet at many barriers, which is slow unless they have all the cores.
add_suite(systems ON_GPU hemiola_tests --gtest_brief=1 --gtest_filter=TeamsOfTwo.*:System*-${sweeps}:${too_long})
add_suite(examples ON_GPU ${pytest} examples)
add_suite(ranks ${pytest} runs/test_ranks.py)
add_suite(teams ON_GPU ${pytest} chemistry -k teams_of_two)
set_tests_properties(systems examples ranks teams PROPERTIES RUN_SERIAL ON ENVIRONMENT_MODIFICATION OMP_WAIT_POLICY=unset:)

# These compile the kernels of a GPU. What the sanitizers would see of them is the few lines that start the compilers.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  add_suite(emulator ${pytest} gpu/test_emulator.py)
  add_suite(compile ${pytest} gpu/test_compile.py)
  set_tests_properties(emulator compile PROPERTIES COST 200)
endif()

if(hemiola_gpu)
  add_suite(without-gpu ${pytest} gpu/test_without_gpu.py)
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Release")
  # It packs the objects of this build, and then needs all the cores.
  add_suite(bundle ON_GPU ${pytest} package/test_bundle.py)
  set_tests_properties(bundle PROPERTIES RUN_SERIAL ON ENVIRONMENT_MODIFICATION "HEMIOLA_ARCH=set:${HEMIOLA_ARCH}")
endif()

# What follows installs the checkout's own build for CPUs.
set(is_installable OFF)
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT hemiola_gpu)
  set(is_installable ON)
  add_suite(package ${pytest} package/test_install.py package/test_misdeclared_models.py package/test_scripts.py)
  set_tests_properties(package PROPERTIES COST 500 RESOURCE_LOCK compiler)
endif()

if(HEMIOLA_BUILD_PYTHON)
  if(is_installable)
    add_suite(wheel ${pytest} package/test_python_package.py)
    set_tests_properties(wheel PROPERTIES COST 100 RESOURCE_LOCK compiler)
  endif()
  list(APPEND environment "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  add_suite(python ${pytest} python --ignore python/test_manual.py)
  add_suite(properties ${pytest} properties)
  # Its scripts configure the build again.
  add_suite(manual ${pytest} python/test_manual.py)
  set_tests_properties(manual PROPERTIES RESOURCE_LOCK compiler)
  list(POP_BACK environment)
endif()

# Budgets of instructions hold for one compiler and one instruction set. Valgrind cannot run AVX-512.
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64" AND Kokkos_DEVICES MATCHES "SERIAL"
   AND "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^GNU 12" AND NOT hemiola_gpu)
  add_executable(count_kernel tools/count_kernel.cpp)
  hemiola_own_options(count_kernel)
  set_target_properties(count_kernel PROPERTIES HEMIOLA_OWN_ARCH ON)
  target_compile_options(count_kernel PRIVATE -march=x86-64-v3)
  target_include_directories(count_kernel PRIVATE . ../src)
  target_link_libraries(count_kernel PRIVATE hemiola_mechanisms)
  add_suite(speed ${pytest} speed)
endif()
