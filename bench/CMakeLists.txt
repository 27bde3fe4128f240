find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)

add_executable(hemiola_bench
  adaptive.cpp cantera_peer.cpp cvode_peer.cpp equal_error.cpp kpr.cpp main.cpp odeint_peer.cpp reactors.cpp)
hemiola_host_only(cantera_peer.cpp equal_error.cpp main.cpp odeint_peer.cpp reactors.cpp)
hemiola_own_options(hemiola_bench)
add_dependencies(hemiola_bench hemiola_program)
target_include_directories(hemiola_bench PRIVATE ../tests)
hemiola_constants_header(hemiola_bench paths.hpp
  program_path "${PROJECT_BINARY_DIR}/bin/hemiola"
  python_path "${HEMIOLA_PYTHON}"
  cantera_peer_path "${CMAKE_CURRENT_SOURCE_DIR}/cantera_peer.py"
  methane_case "${CMAKE_CURRENT_SOURCE_DIR}/ignition.yaml"
  kpr_case "${PROJECT_SOURCE_DIR}/examples/kpr.yaml"
  hydrogen_case "${PROJECT_SOURCE_DIR}/examples/ignition.yaml"
  scratch_folder "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(hemiola_bench PRIVATE
  hemiola_internal benchmark::benchmark Boost::boost SUNDIALS::arkode_static SUNDIALS::cvode_static)
