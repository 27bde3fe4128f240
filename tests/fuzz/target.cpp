// libFuzzer's way to the readers. scripts/fuzz starts it as: fuzz_readers --READER CORPUS_FOLDER [OPTION...]

#include "fuzz/readers.hpp"

#include <cstdint>
#include <fstream>

namespace {

const support::Reader& chosen_reader(const char* name = "") {
  static const support::Reader reader(name);
  return reader;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming, readability-non-const-parameter): libFuzzer's declaration.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  const std::vector<std::string> arguments(*argv, *argv + *argc);
  const std::vector<std::string>& samples = chosen_reader(arguments.at(1).substr(2).c_str()).samples();
  // In place of a corpus there may be a file to replay, and nothing is written.
  for (std::size_t i = 0; i < samples.size(); ++i) {
    std::ofstream(arguments.at(2) + "/sample-" + std::to_string(i)) << samples[i];
  }
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_reader().read({data, data + size});
  return 0;
}
