# This also works as a project of its own, against an installed Hemiola.
cmake_minimum_required(VERSION 3.22)
project(hemiola_examples LANGUAGES CXX)

if(NOT TARGET hemiola::hemiola)
  find_package(hemiola REQUIRED COMPONENTS chemistry)
endif()

foreach(example brusselator glowing_plate oscillator)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE hemiola::hemiola)
endforeach()

add_executable(flame flame.cpp)
target_link_libraries(flame PRIVATE hemiola::chemistry)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX QUIET)
if(MPI_FOUND)
  add_executable(flame_on_ranks flame_on_ranks.cpp)
  target_link_libraries(flame_on_ranks PRIVATE hemiola::chemistry MPI::MPI_CXX)
endif()

include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_executable(cells_fortran cells.f90 "${hemiola_FORTRAN_MODULE}")
  target_link_libraries(cells_fortran PRIVATE hemiola::chemistry)
endif()
