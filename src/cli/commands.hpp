#pragma once

#include "summary/summary.hpp"

#include <optional>
#include <string>
#include <vector>

namespace hemiola::detail {

/// As in a shell, the number of the signal is added to the last.
enum ExitStatus : int { all_succeeded = 0, some_failed = 1, bad_input = 2, stopped_by_signal = 128 };

struct CaseArguments {
  std::string case_file;
  std::vector<std::string> overrides;
  std::string out;
};

struct LaunchArguments : CaseArguments {
  std::string backend;
  int threads = 0;
};

struct RunArguments : LaunchArguments {
  std::string stats;
  std::int64_t verified_members = 0;
  bool resumes = false;
  bool stays_alone = false;
  bool summarises = false;
  SummaryOptions summary;
};

struct TuneArguments : LaunchArguments {
  std::optional<double> error;
  int members = 32;
  std::string curves;
};

struct CompileArguments : CaseArguments {
  std::string target;
  std::string source;
  bool in_teams = false;
  bool for_cells = false;
};

struct BenchArguments {
  std::string out;
  std::string backend;
  int threads = 0;
  double seconds = 3;
  std::vector<std::string> merge;
};

struct StabilityArguments {
  std::string method;
  std::string base;
  std::optional<int> ratio;
  std::vector<std::string> slow;
  std::vector<std::string> fast;
  std::vector<std::string> xi;
  std::vector<std::string> k;
};

int run_command(const RunArguments& arguments);
ExitStatus check_command(const CaseArguments& arguments);
ExitStatus tune_command(const TuneArguments& arguments);
ExitStatus generate_command(const CaseArguments& arguments);
ExitStatus compile_command(const CompileArguments& arguments);
ExitStatus bench_command(const BenchArguments& arguments);
ExitStatus methods_command(bool as_json);
ExitStatus stability_command(const StabilityArguments& arguments);

/// Replaces this process by the Python package, which draws.
[[noreturn]] void plot_command(std::vector<std::string> arguments);

}  // namespace hemiola::detail
