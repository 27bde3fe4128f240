cmake_minimum_required(VERSION 3.21)
project(generated_model CXX)
find_package(hemiola REQUIRED)

add_executable(use_header use_header.cpp)
target_include_directories(use_header PRIVATE "${PROJECT_BINARY_DIR}")
target_compile_options(use_header PRIVATE -O1 -Wall -Wextra -Wshadow -Werror)
target_link_libraries(use_header PRIVATE hemiola::hemiola)
