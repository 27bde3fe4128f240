#include "bundle/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>

namespace bundle {
namespace {

const char* name_of(Row::Status status) {
  return std::array{"not run", "failed", "passed"}.at(static_cast<int>(status));
}

/// What a program has printed stays text in a table's cell.
std::string escaped(const std::string& text) {
  std::string cell;
  for (const char c : text) {
    if (std::string_view("\\`*_[]<>|&").find(c) != std::string_view::npos) cell += '\\';
    cell += c == '\n' || c == '\r' ? ' ' : c;
  }
  return cell;
}

void write_file(const std::filesystem::path& path, const std::string& text) {
  if (std::ofstream(path) << text << std::flush) return;
  throw std::runtime_error(
      fmt::format("cannot write '{}': {}; --out names another folder", path.string(), std::strerror(errno)));
}

}  // namespace

std::string Row::line() const { return fmt::format("{:<8}{:6.1f} s  {}: {}", name_of(status), seconds, name, detail); }

bool Report::has_passed() const {
  return std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.status == Row::Status::passed; });
}

std::string Report::verdict() const {
  const auto count = [&](Row::Status status) {
    return std::count_if(rows.begin(), rows.end(), [&](const Row& row) { return row.status == status; });
  };
  return fmt::format("Of {} steps on {}, {} passed, {} failed and {} did not run.", rows.size(), backend,
                     count(Row::Status::passed), count(Row::Status::failed), count(Row::Status::not_run));
}

void Report::write(const std::filesystem::path& folder) const {
  nlohmann::ordered_json record = {{"version", 1}, {"backend", backend}, {"passed", has_passed()}};
  std::string page =
      "# Check of Hemiola\n\n" + verdict() + "\n\n| Step | Status | Seconds | Detail |\n|---|---|---|---|\n";
  for (const Row& row : rows) {
    record["steps"].push_back(
        {{"name", row.name}, {"status", name_of(row.status)}, {"seconds", row.seconds}, {"detail", row.detail}});
    page += fmt::format("| {} | {} | {:.1f} | {} |\n", row.name, name_of(row.status), row.seconds, escaped(row.detail));
  }
  write_file(folder / "report.json", record.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
  write_file(folder / "report.md", benchmarks.empty() ? page : page + "\n## Benchmarks\n\n" + benchmarks);
}

}  // namespace bundle
