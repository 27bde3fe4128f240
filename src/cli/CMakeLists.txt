add_library(hemiola_commands OBJECT)
hemiola_unit(hemiola_commands commands HOST_ONLY RUNS_ONCE
  bench_command.cpp
  check_command.cpp
  compile_command.cpp
  generate_command.cpp
  main.cpp
  methods_command.cpp
  output_paths.cpp
  plot_command.cpp
  run_command.cpp
  stability_command.cpp
  tune_command.cpp)
hemiola_own_options(hemiola_commands)
target_link_libraries(hemiola_commands PRIVATE hemiola_internal CLI11::CLI11)

# HDF5 and MPI are optional, and stay out of the libraries and of the Python module.
if(HDF5_FOUND)
  hemiola_unit(hemiola_commands hdf5 HOST_ONLY ../results/hdf5.cpp ../results/hdf5_writer.cpp)
  target_include_directories(hemiola_commands SYSTEM PRIVATE ${HDF5_INCLUDE_DIRS})
  set(hdf5_libraries ${HDF5_HL_LIBRARIES} ${HDF5_LIBRARIES})
else()
  hemiola_unit(hemiola_commands hdf5 HOST_ONLY ../results/without_hdf5.cpp)
endif()

function(add_cluster target source)
  add_library(${target} STATIC)
  hemiola_unit(${target} ${target} HOST_ONLY ${source} ../run/cluster.cpp ../run/remote.cpp)
  hemiola_own_options(${target})
  target_link_libraries(${target} PUBLIC hemiola_internal)
endfunction()

add_cluster(hemiola_cluster_of_one ../run/cluster_without_mpi.cpp)
if(MPI_FOUND)
  add_cluster(hemiola_cluster ../run/cluster_with_mpi.cpp)
  target_link_libraries(hemiola_cluster PRIVATE MPI::MPI_CXX)
else()
  add_library(hemiola_cluster ALIAS hemiola_cluster_of_one)
endif()

add_executable(hemiola_program)
set_target_properties(hemiola_program PROPERTIES OUTPUT_NAME hemiola)
target_link_libraries(hemiola_program PRIVATE hemiola_commands hemiola_cluster ${hdf5_libraries})

# The same objects for wheels and bundles. These cannot bring a machine's own MPI, and Debian's shared HDF5 would bring
# thirty libraries for the network.
add_executable(hemiola_portable EXCLUDE_FROM_ALL)
set_target_properties(hemiola_portable PROPERTIES
  OUTPUT_NAME hemiola RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/portable")
target_link_libraries(hemiola_portable PRIVATE hemiola_commands hemiola_cluster_of_one)
foreach(library IN LISTS hdf5_libraries)
  string(REGEX REPLACE "(/libhdf5[^/]*)\\.so$" "\\1.a" archive "${library}")
  if(EXISTS "${archive}")
    set(library "${archive}")
  endif()
  target_link_libraries(hemiola_portable PRIVATE ${library})
endforeach()
