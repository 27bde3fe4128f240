find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)

add_executable(gray_scott gray_scott.cpp)
hemiola_own_options(gray_scott)
target_include_directories(gray_scott PRIVATE ../tests)
target_link_libraries(gray_scott PRIVATE hemiola sundials::arkode sundials::nvecopenmp)

add_executable(leader_costs)
hemiola_unit(leader_costs leader HOST_ONLY leader_costs.cpp)
hemiola_own_options(leader_costs)
target_link_libraries(leader_costs PRIVATE hemiola_cluster)

add_executable(hemiola_bench adaptive.cpp generated_cells.cpp kpr.cpp)
hemiola_unit(hemiola_bench harness HOST_ONLY
  cantera_peer.cpp equal_error.cpp gain_in_cases.cpp large_fast.cpp main.cpp reactors.cpp)
hemiola_unit(hemiola_bench odeint HOST_ONLY odeint_peer.cpp)
hemiola_unit(hemiola_bench chemistry cvode_peer.cpp flame.cpp gain_on_plate.cpp stacked_peer.cpp)
hemiola_own_options(hemiola_bench)
add_dependencies(hemiola_bench gray_scott hemiola_program)
target_include_directories(hemiola_bench PRIVATE ../examples ../tests)
hemiola_constants_header(hemiola_bench paths.hpp
  program_path "${PROJECT_BINARY_DIR}/bin/hemiola"
  python_path "${HEMIOLA_PYTHON}"
  cantera_peer_path "${CMAKE_CURRENT_SOURCE_DIR}/cantera_peer.py"
  methane_case "${CMAKE_CURRENT_SOURCE_DIR}/ignition.yaml"
  dodecane_case "${CMAKE_CURRENT_SOURCE_DIR}/dodecane.yaml"
  iso_octane_case "${CMAKE_CURRENT_SOURCE_DIR}/iso-octane.yaml"
  large_cases_path "${PROJECT_SOURCE_DIR}/examples/large_cases.py"
  kpr_case "${PROJECT_SOURCE_DIR}/examples/kpr.yaml"
  hydrogen_case "${PROJECT_SOURCE_DIR}/examples/ignition.yaml"
  hydrogen_mechanism "${PROJECT_SOURCE_DIR}/examples/hydrogen-burke.yaml"
  gray_scott_path "${PROJECT_BINARY_DIR}/bin/gray_scott"
  scratch_folder "${CMAKE_CURRENT_BINARY_DIR}")
if(NOT hemiola_gpu)
  set(kernels "${PROJECT_BINARY_DIR}/generated/hemiola_bench/ignition.hpp")
  cmake_path(GET HEMIOLA_PYTHON PARENT_PATH python_folder)
  # The program finds GRI-Mech through the Python that has Cantera.
  add_custom_command(OUTPUT "${kernels}" DEPENDS hemiola_program ignition.yaml VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E env "PATH=${python_folder}:$ENV{PATH}"
            "$<TARGET_FILE:hemiola_program>" generate "${CMAKE_CURRENT_SOURCE_DIR}/ignition.yaml" --out "${kernels}")
  set_property(SOURCE generated_cells.cpp PROPERTY OBJECT_DEPENDS "${kernels}")
endif()
target_link_libraries(hemiola_bench PRIVATE
  hemiola::chemistry hemiola_internal benchmark::benchmark Boost::boost sundials::arkode sundials::cvode)
