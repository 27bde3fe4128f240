#include "catalog/suggest.hpp"
#include "cli/commands.hpp"
#include "output/csv.hpp"
#include "output/ignition_table.hpp"
#include "output/progress_bar.hpp"
#include "output/summary.hpp"
#include "reactors/backends.hpp"
#include "readers/case/case_file.hpp"
#include "readers/text.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace hemiola::detail {
namespace {

namespace fs = std::filesystem;

Backend choose_backend(const std::string& name) {
  const std::vector<Backend> all = backends();
  if (name.empty()) return all.front();
  std::vector<std::string> names;
  for (const Backend& backend : all) names.push_back(backend.name);
  if (const auto index = match_name(name, names)) return all[*index];
  throw InputError({"--backend " + name}, "this build has no such back end" + suggestion(name, names));
}

void check_output_paths(const RunArguments& arguments, std::vector<std::string> in_use) {
  const std::string extension = lower_case(fs::path(arguments.out).extension().string());
  if (!extension.empty() && extension != ".csv") {
    throw InputError({"--out " + arguments.out}, "results in '" + extension + "' files are not supported; use .csv");
  }
  for (const std::string& path : {arguments.out, arguments.stats}) {
    if (path.empty() || (fs::exists(path) && !fs::is_regular_file(path))) continue;
    const auto resolved = [](const std::string& name) { return fs::weakly_canonical(fs::absolute(name)); };
    for (const std::string& other : in_use) {
      if (fs::exists(other) && !fs::is_regular_file(other)) continue;
      if (resolved(path) == resolved(other)) throw InputError({path}, "this run uses the file, and would overwrite it");
    }
    in_use.push_back(path);
  }
}

/// Members are integrated and written in batches of about this many stored numbers, which bounds the memory.
std::int64_t batch_size(const ReactorCase& reactors) {
  constexpr std::int64_t numbers = std::int64_t{1} << 24U;
  const auto saves = reactors.saves.count + static_cast<std::int64_t>(reactors.saves.listed.size());
  const auto per_member = static_cast<std::int64_t>(reactors.mechanism.species.size() + 8) * (saves + 3);
  return std::max<std::int64_t>(numbers / per_member, 1);
}

}  // namespace

ExitStatus run_command(const RunArguments& arguments) {
  const ReactorCase reactors = read_case(arguments.case_file, arguments.overrides);
  const Backend backend = choose_backend(arguments.backend);
  check_output_paths(arguments, reactors.input_files);
  OutputFile out(arguments.out);
  std::optional<OutputFile> stats;
  if (!arguments.stats.empty()) stats.emplace(arguments.stats);

  const Runtime runtime(arguments.threads);
  const CompiledMechanism mechanism(reactors.mechanism);
  const Plan plan = make_plan(reactors.options);
  const std::int64_t members = reactors.members.size();
  const std::int64_t batch = batch_size(reactors);
  const auto solve_from = [&](std::int64_t first) {
    ProgressBar progress(first, members);
    const Ensemble ensemble = reactors.ensemble(first, std::min(batch, members - first));
    return solve_reactors(backend, mechanism, reactors.common.kind, ensemble, plan, progress.counter());
  };

  Totals totals;
  IgnitionTable ignitions(reactors.members, reactors.start);
  write_csv_header(out, reactors);
  for (std::int64_t first = 0; first < members; first += batch) {
    const Result result = solve_from(first);
    write_csv_rows(out, reactors, first, result);
    totals.add(result);
    ignitions.add(first, result);
  }
  out.finish();
  if (stats) {
    stats->write(totals.json(backend.name, backend.threads()));
    stats->finish();
  }

  std::cerr << '\n' << ignitions.text() << '\n' << summary(reactors, totals, backend.name, backend.threads());
  return totals.failed > 0 ? some_failed : all_succeeded;
}

}  // namespace hemiola::detail
