#include "bench/bench_table.hpp"

#include "reports/ignition_table.hpp"
#include "support/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hemiola::detail {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

/// The position of a name in a list, to which it is added if it is new.
std::size_t place_in(std::vector<std::string>& names, const std::string& name) {
  const auto place = static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  if (place == names.size()) names.push_back(name);
  return place;
}

/// The first row is the header. The first column is aligned to the left, and the others to the right.
std::string markdown_of(TextRows rows) {
  std::vector<std::size_t> widths(rows.front().size(), 2);
  for (std::vector<std::string>& row : rows) {
    row.resize(widths.size());
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], row[j].size());
  }
  std::vector<std::string>& rule = *rows.emplace(rows.begin() + 1);
  for (const std::size_t width : widths) rule.push_back(std::string(width - 1, '-') + (rule.empty() ? '-' : ':'));

  std::string text;
  for (const std::vector<std::string>& row : rows) {
    text += fmt::format("| {:<{}} |", printable(row[0]), widths[0]);
    for (std::size_t j = 1; j < row.size(); ++j) text += fmt::format(" {:>{}} |", printable(row[j]), widths[j]);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string bench_table(const std::vector<BenchRecord>& records) {
  std::string legend;
  std::vector<std::string> header = {"workload", "size"};
  std::vector<std::string> workloads;
  std::map<std::pair<std::size_t, std::int64_t>, std::vector<std::string>> lines;
  for (std::size_t r = 0; r < records.size(); ++r) {
    const Platform& on = records[r].platform;
    legend += printable(fmt::format("{}. {}{}, {} lanes; {}, Kokkos {}, Hemiola {}", r + 1,
                                    on.device.empty() ? "" : on.device + " beside ", on.processor, on.lanes,
                                    on.compiler, on.kokkos, records[r].hemiola)) +
              '\n';
    for (const Timing& one : records[r].timings) {
      const std::size_t column = place_in(header, fmt::format("{}. {} ({})", r + 1, one.backend, one.threads));
      std::vector<std::string>& line = lines[{place_in(workloads, one.workload), one.size}];
      line.resize(header.size());
      line[0] = one.workload;
      line[1] = std::to_string(one.size);
      line[column] = one.agrees ? readable_time(one.seconds) : "WRONG";
    }
  }
  TextRows rows = {header};
  for (const auto& line : lines) rows.push_back(line.second);
  return legend + "\nTimes by back end (threads):\n\n" + markdown_of(rows);
}

}  // namespace hemiola::detail
