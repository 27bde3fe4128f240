#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bundle {

struct Row {
  enum class Status { not_run, failed, passed };

  std::string name;
  Status status = Status::not_run;
  double seconds = 0;
  std::string detail;

  std::string line() const;
};

struct Report {
  std::string backend;
  std::vector<Row> rows;
  std::string benchmarks;  ///< A table in Markdown.

  bool has_passed() const;
  std::string verdict() const;

  /// Writes report.json and report.md.
  void write(const std::filesystem::path& folder) const;
};

}  // namespace bundle
