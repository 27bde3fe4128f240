#include "backends/backends.hpp"
#include "runtime/runtime.hpp"

#include <gtest/gtest.h>

#include <iostream>

int main(int argc, char** argv) {
  try {
    testing::InitGoogleTest(&argc, argv);
    const hemiola::detail::Runtime runtime;
    hemiola::detail::start_gpu();
    return RUN_ALL_TESTS();
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 2;
  }
}
