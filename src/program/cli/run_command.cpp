#include "models/reactors/rate_sensitivities.hpp"
#include "models/reactors/reactor_model.hpp"
#include "program/cli/commands.hpp"
#include "program/cli/load_case.hpp"
#include "program/cli/output_paths.hpp"
#include "program/output/account.hpp"
#include "program/output/csv.hpp"
#include "program/output/ignition_table.hpp"
#include "program/output/progress_bar.hpp"
#include "readers/text.hpp"

#include <algorithm>
#include <filesystem>
#include <iostream>

namespace hemiola::detail {
namespace {

void check_format(const RunArguments& arguments) {
  const std::string extension = lower_case(std::filesystem::path(arguments.out).extension().string());
  if (!extension.empty() && extension != ".csv") {
    throw InputError({"--out " + arguments.out}, "results in '" + extension + "' files are not supported; use .csv");
  }
}

/// Members are integrated and written in batches of about this many stored numbers, which bounds the memory.
std::int64_t batch_size(const Case& definition, const RateSensitivities& sensitivities) {
  constexpr std::int64_t numbers = std::int64_t{1} << 24U;
  const ModelTraits model = definition.model->traits();
  const auto saves = definition.saves.count + static_cast<std::int64_t>(definition.saves.listed.size());
  const auto per_member =
      (model.states + 8) * (saves + 3) + model.parameters + model.events + sensitivities.runs_per_member();
  return std::max<std::int64_t>(numbers / per_member, 1);
}

}  // namespace

ExitStatus run_command(const RunArguments& arguments) {
  const Case definition = load_case(arguments);
  const Backend backend = choose_backend(arguments.backend);
  check_format(arguments);
  check_output_paths({arguments.out, arguments.stats}, definition.input_files);
  OutputFile out(arguments.out);
  std::optional<OutputFile> stats;
  if (!arguments.stats.empty()) stats.emplace(arguments.stats);

  const Runtime runtime(arguments.threads);
  const PlanData plan = definition.plan();
  const std::int64_t members = definition.members.size();
  const RateSensitivities sensitivities(definition);
  const std::int64_t batch = batch_size(definition, sensitivities);
  const auto solve_from = [&](std::int64_t first) {
    ProgressBar progress(first * sensitivities.runs_per_member(), members * sensitivities.runs_per_member());
    const Ensemble ensemble = definition.ensemble(first, std::min(batch, members - first));
    const Launch launch{backend, ensemble, plan, progress.monitor(), definition.solver.slow_on_host};
    Result result = definition.model->solve(launch);
    std::vector<double> by_rates = sensitivities.of(launch, result);
    return std::pair(std::move(result), std::move(by_rates));
  };

  Totals totals;
  std::optional<IgnitionTable> ignitions;
  if (dynamic_cast<const ReactorModel*>(definition.model.get()) != nullptr)
    ignitions.emplace(definition.members, definition.start);
  write_csv_header(out, definition);
  for (std::int64_t first = 0; first < members; first += batch) {
    const auto [result, by_rates] = solve_from(first);
    write_csv_rows(out, definition, first, result, by_rates);
    totals.add(result);
    if (ignitions) ignitions->add(first, result);
  }
  out.finish();
  if (stats) {
    stats->write(totals.json(definition, backend.name, backend.threads()));
    stats->finish();
  }

  if (ignitions) std::cerr << '\n' << ignitions->text();
  std::cerr << '\n' << summary(definition, totals, backend.name, backend.threads());
  return totals.failed > 0 ? some_failed : all_succeeded;
}

}  // namespace hemiola::detail
