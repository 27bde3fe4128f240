#pragma once

#include "paths.hpp"

#include <nlohmann/json.hpp>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

namespace bench {

/// A program that starts at once and prints JSON.
class Process {
 public:
  explicit Process(const std::vector<std::string>& arguments) {
    for (const std::string& argument : arguments) {
      command_ += " '";
      for (const char c : argument) command_ += c == '\'' ? std::string("'\\''") : std::string(1, c);
      command_ += "'";
    }
    // NOLINTNEXTLINE(bugprone-command-processor): every argument is quoted.
    output_.reset(popen((command_ + " 2>/dev/null").c_str(), "r"));
    if (!output_) throw std::runtime_error("cannot start" + command_);
  }

  /// Waits for the program.
  nlohmann::json json() {
    nlohmann::json printed = nlohmann::json::parse(output_.get(), nullptr, false);
    if (pclose(output_.release()) != 0 || printed.is_discarded()) throw std::runtime_error("this failed:" + command_);
    return printed;
  }

 private:
  struct Closer {
    void operator()(FILE* pipe) const { pclose(pipe); }
  };

  std::string command_;
  std::unique_ptr<FILE, Closer> output_;
};

/// Returns the file's path.
inline std::string write_scratch_file(const std::string& name, const std::string& text) {
  std::string path = std::filesystem::path(scratch_folder) / name;
  if (!(std::ofstream(path) << text)) throw std::runtime_error("cannot write " + path);
  return path;
}

}  // namespace bench
