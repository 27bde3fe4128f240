#include "backends/backends.hpp"

#include <gtest/gtest.h>

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const hemiola::detail::Runtime runtime;
  return RUN_ALL_TESTS();
}
