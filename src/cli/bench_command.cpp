#include "bench/bench_table.hpp"
#include "cli/commands.hpp"
#include "cli/output_paths.hpp"
#include "results/output_file.hpp"
#include "support/input_error.hpp"
#include "version.hpp"

#include <algorithm>
#include <iostream>

namespace hemiola::detail {
namespace {

/// Serial, or where Kokkos lacks that, the lanes of the host.
Backend reference_backend() {
  const std::vector<Backend> all = backends();
  return *std::find_if(all.rbegin(), all.rend(), [](const Backend& one) {
    return one.kind == Backend::Kind::serial_lanes || one.kind == Backend::Kind::host_lanes;
  });
}

BenchRecord measure_all(const std::vector<Backend>& chosen, double patience) {
  BenchRecord record{hemiola_version, {}, {}};
  for (const auto group : {ensemble_workloads, grid_workloads}) {
    for (const Workload& workload : group()) {
      for (const Backend& backend : chosen) {
        if (std::count(workload.backends.begin(), workload.backends.end(), backend.kind) == 0) continue;
        std::cerr << workload.name << " on " << backend.name << '\n';
        const std::vector<Timing> timings = time_workload(workload, backend, reference_backend(), patience);
        record.timings.insert(record.timings.end(), timings.begin(), timings.end());
      }
    }
  }
  record.platform = this_platform();
  return record;
}

ExitStatus status_of(const std::vector<BenchRecord>& records) {
  for (const BenchRecord& record : records) {
    for (const Timing& timing : record.timings) {
      if (!timing.agrees) return some_failed;
    }
  }
  return all_succeeded;
}

}  // namespace

ExitStatus bench_command(const BenchArguments& arguments) {
  std::vector<BenchRecord> records;
  Problems problems;
  for (const std::string& file : arguments.merge) problems.check([&] { records.push_back(BenchRecord::read(file)); });
  problems.throw_if_any();
  const std::vector<Backend> chosen =
      arguments.backend.empty() ? backends() : std::vector<Backend>{choose_backend(arguments.backend)};
  check_output_paths({arguments.out}, arguments.merge);
  OutputFile out(arguments.out);

  if (arguments.merge.empty()) {
    if (arguments.backend.empty()) std::cerr << note_on_missing_gpu();
    const Runtime runtime(arguments.threads);
    out.write(records.emplace_back(measure_all(chosen, arguments.seconds)).json());
    std::cerr << '\n' << bench_table(records);
  } else {
    out.write(bench_table(records));
  }
  out.finish();
  return status_of(records);
}

}  // namespace hemiola::detail
