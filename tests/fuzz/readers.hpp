#pragma once

// Gives any bytes to one of the readers, for the seeded tests and for libFuzzer.

#include "support/temporary_folder.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace support {

inline constexpr const char* reader_names[] = {"case", "cantera", "chemkin", "kpp", "table"};

/// Works in a copy of the examples and the test data, where the bytes stand beside the files that they may name.
class Reader {
 public:
  explicit Reader(const std::string& name);

  /// The contents of some good files.
  const std::vector<std::string>& samples() const { return samples_; }

  /// Does all that comes before the first step. Returns the errors, or nothing if the bytes were accepted. Throws if
  /// the reader fails in another way, or reports an error without its file and line.
  std::string read(const std::string& bytes) const;

 private:
  hemiola::detail::TemporaryFolder folder_;
  std::filesystem::path file_;
  std::filesystem::path case_file_;
  std::vector<std::string> samples_;
};

}  // namespace support
