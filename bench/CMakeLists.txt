find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)

add_executable(hemiola_bench
  adaptive.cpp cantera_peer.cpp cvode_peer.cpp equal_error.cpp kpr.cpp main.cpp odeint_peer.cpp reactors.cpp)
hemiola_host_only(cantera_peer.cpp equal_error.cpp main.cpp odeint_peer.cpp reactors.cpp)
hemiola_own_options(hemiola_bench)
add_dependencies(hemiola_bench hemiola_program)
target_include_directories(hemiola_bench PRIVATE ../tests)
target_compile_definitions(hemiola_bench PRIVATE
  "HEMIOLA_PROGRAM=\"$<TARGET_FILE:hemiola_program>\""
  "HEMIOLA_PYTHON=\"${HEMIOLA_PYTHON}\""
  "HEMIOLA_SCRATCH=\"${CMAKE_CURRENT_BINARY_DIR}\""
  "HEMIOLA_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
target_link_libraries(hemiola_bench PRIVATE
  hemiola_internal benchmark::benchmark Boost::boost SUNDIALS::arkode_static SUNDIALS::cvode_static)
