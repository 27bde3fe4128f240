find_package(GTest REQUIRED)

add_executable(hemiola_tests
  api/integrate_test.cpp
  api/large_model_test.cpp
  api/options_test.cpp
  api/tables_test.cpp
  chemistry/jacobian_test.cpp
  control/controller_test.cpp
  driver/failure_test.cpp
  driver/independence_test.cpp
  driver/output_test.cpp
  events/event_test.cpp
  expression/compiler_test.cpp
  kernels/math_test.cpp
  main.cpp
  methods/adaptivity_test.cpp
  methods/newton_test.cpp
  methods/order_test.cpp
  support/problems.cpp)
hemiola_host_only(driver/failure_test.cpp main.cpp methods/newton_test.cpp)
add_executable(print_rates tools/print_rates.cpp)
foreach(target hemiola_tests print_rates)
  hemiola_own_options(${target})
  target_include_directories(${target} PRIVATE .)
  target_link_libraries(${target} PRIVATE hemiola_internal)
endforeach()
target_link_libraries(hemiola_tests PRIVATE GTest::gmock SUNDIALS::arkode_static)
hemiola_constants_header(hemiola_tests paths.hpp test_data "${CMAKE_CURRENT_SOURCE_DIR}/data/")

# The tests that start programs find them through these variables.
cmake_path(GET HEMIOLA_PYTHON PARENT_PATH python_folder)
set(environment
  "HEMIOLA_BUILD=${PROJECT_BINARY_DIR}"
  "HEMIOLA_CMAKE=${CMAKE_COMMAND}"
  "PATH=${python_folder}:$ENV{PATH}"
  "PYTHONDONTWRITEBYTECODE=1")

function(add_suite name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1200)
endfunction()

add_suite(library hemiola_tests --gtest_brief=1)
foreach(folder chemistry program)
  add_suite(${folder} "${HEMIOLA_PYTHON}" -m pytest -q -p no:cacheprovider ${folder})
endforeach()
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  add_suite(package "${HEMIOLA_PYTHON}" -m pytest -q -p no:cacheprovider package)
endif()
