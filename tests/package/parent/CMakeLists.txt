# A project that has its own Kokkos, and takes Hemiola as source.
cmake_minimum_required(VERSION 3.22)
project(parent LANGUAGES CXX)

find_package(Kokkos REQUIRED)
add_subdirectory(../../.. hemiola)

add_executable(oscillator ../../../examples/oscillator.cpp)
target_link_libraries(oscillator PRIVATE Kokkos::kokkos hemiola::hemiola)
