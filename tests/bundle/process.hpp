#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace bundle {

using Clock = std::chrono::steady_clock;

/// A program that starts at once, with its output in a log. It is killed unless it has ended first.
class Process {
 public:
  Process(std::vector<std::string> arguments, std::filesystem::path log);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  Process(Process&&) = delete;
  Process& operator=(Process&&) = delete;

  /// Whether it ends by then.
  bool ends_by(Clock::time_point deadline);
  void signal(int number) const;

  bool exits_with(int status, Clock::time_point deadline);

  /// Throws std::runtime_error, with the cause in one line, unless it exits with this status by the deadline.
  void expect_exit(int expected, Clock::time_point deadline);

 private:
  std::filesystem::path log_;
  pid_t id_ = 0;
  std::optional<int> status_;
};

}  // namespace bundle
