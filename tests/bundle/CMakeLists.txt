# What scripts/bundle packs: the program, its examples, the tests that run on the device, and the check that runs them.

find_package(GTest REQUIRED)

# These need neither MPI nor SUNDIALS. They are part of hemiola_tests too.
add_library(device_tests OBJECT EXCLUDE_FROM_ALL)
hemiola_unit(device_tests models
  ../api/integrate_test.cpp
  ../api/large_model_test.cpp
  ../api/sensitivities_test.cpp
  ../api/single_test.cpp
  ../api/slow_on_host_test.cpp
  ../cells/cells_test.cpp
  ../kernels/math_test.cpp
  ../support/kpr_copies.cpp
  ../support/problems.cpp)
hemiola_unit(device_tests shapes ASSERTS
  ../cells/c_interface_test.cpp
  ../cells/native_cells_test.cpp
  ../driver/failure_test.cpp
  ../driver/independence_test.cpp
  ../driver/output_test.cpp
  ../events/event_test.cpp
  ../main.cpp
  ../methods/newton_test.cpp
  ../methods/order_test.cpp
  ../system/failure_test.cpp
  ../system/implicit_test.cpp
  ../system/order_test.cpp
  ../system/preconditioner_test.cpp
  ../system/restart_test.cpp
  ../system/traffic_test.cpp)
target_include_directories(device_tests PUBLIC ..)
target_link_libraries(device_tests PUBLIC hemiola_chemistry hemiola_internal GTest::gmock)
hemiola_constants_header(device_tests paths.hpp test_data "${PROJECT_SOURCE_DIR}/tests/data/")

add_executable(hemiola_device_tests EXCLUDE_FROM_ALL)
target_link_libraries(hemiola_device_tests PRIVATE device_tests)

add_executable(bundle_check)
hemiola_unit(bundle_check check HOST_ONLY RUNS_ONCE
  check.cpp comparison.cpp contests.cpp process.cpp report.cpp run.cpp steps.cpp)
target_include_directories(bundle_check PRIVATE .. ../../src)
target_link_libraries(bundle_check PRIVATE hemiola_mechanisms CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
set_target_properties(bundle_check PROPERTIES OUTPUT_NAME check HEMIOLA_OWN_ARCH ON)
hemiola_constants_header(bundle_check gpu_backend.hpp gpu_backend "${hemiola_gpu}")

add_executable(hand_written)
hemiola_unit(hand_written hand_written RUNS_ONCE peers/hand_written.cpp)
hemiola_text_header(hand_written hand_written_kernels.hpp lorenz_kernel peers/lorenz.cu kpr_kernel peers/kpr.cu)
target_include_directories(hand_written PRIVATE ../../src)
target_link_libraries(hand_written PRIVATE hemiola_gpu_code nlohmann_json::nlohmann_json)

foreach(target bundle_check device_tests hand_written)
  hemiola_own_options(${target})
endforeach()
add_custom_target(hemiola_bundle DEPENDS bundle_check hand_written hemiola_device_tests hemiola_portable)

# The older kind of search path also serves the libraries' own libraries.
foreach(target bundle_check hand_written hemiola_device_tests hemiola_portable)
  set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
  target_link_options(${target} PRIVATE "LINKER:--disable-new-dtags,--as-needed")
endforeach()
set_target_properties(bundle_check PROPERTIES INSTALL_RPATH "$ORIGIN/lib")

set(bundle COMPONENT bundle EXCLUDE_FROM_ALL)
install(TARGETS hand_written hemiola_device_tests hemiola_portable RUNTIME_DEPENDENCY_SET carried
        RUNTIME DESTINATION bin ${bundle})
install(TARGETS bundle_check RUNTIME_DEPENDENCY_SET carried RUNTIME DESTINATION . ${bundle})
install(RUNTIME_DEPENDENCY_SET carried DESTINATION lib ${bundle}
        PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc[+][+]|cuda)[.]so")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/examples" DESTINATION . ${bundle} FILES_MATCHING REGEX "\\.(yaml|kpp)$"
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY peers DESTINATION . ${bundle} FILES_MATCHING REGEX "\\.(yaml|py|cu)$" PATTERN __pycache__ EXCLUDE)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION licences RENAME hemiola ${bundle})
install(DIRECTORY "${HEMIOLA_KOKKOS_PREFIX}/share/licences" DESTINATION . OPTIONAL ${bundle})
