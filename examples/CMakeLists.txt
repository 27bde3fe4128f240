# This also works as a project of its own, against an installed Hemiola.
cmake_minimum_required(VERSION 3.22)
project(hemiola_examples LANGUAGES CXX)

if(NOT TARGET hemiola::hemiola)
  find_package(hemiola REQUIRED)
endif()

add_executable(oscillator oscillator.cpp)
target_link_libraries(oscillator PRIVATE hemiola::hemiola)
