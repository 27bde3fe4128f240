#include "program/cli/commands.hpp"
#include "program/cli/load_case.hpp"
#include "program/cli/output_paths.hpp"
#include "program/output/ignition_table.hpp"
#include "program/output/output_file.hpp"
#include "program/output/standings.hpp"
#include "readers/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>

namespace hemiola::detail {

ExitStatus tune_command(const TuneArguments& arguments) {
  const Case definition = load_case(arguments);
  const Backend backend = choose_backend(arguments.backend);
  check_output_paths({arguments.out, arguments.curves}, definition.input_files);
  OutputFile out(arguments.out);
  std::optional<OutputFile> curves;
  if (!arguments.curves.empty()) curves.emplace(arguments.curves);
  if (arguments.backend.empty()) std::cerr << note_on_missing_gpu();
  const Runtime runtime(arguments.threads);
  const Sample sample(definition, backend, arguments.members);

  const std::optional<Measurement> own = sample.measure(definition.solver, HUGE_VAL);
  const bool succeeds = own && std::isfinite(own->error);
  const double least_error = std::max(sample.uncertainty(), 1e-12);
  const double error = arguments.error.value_or(
      std::min(std::max(succeeds ? own->error : definition.solver.options.rtol, least_error), 0.01));
  if (error < least_error) {
    throw InputError(
        {arguments.error ? "--error" : arguments.case_file},
        fmt::format("the reference solution is only good to {:.1e}, too little to measure an error of {:.1e}; "
                    "ask for a larger --error, or for an earlier end",
                    least_error, error));
  }

  out.write(fmt::format(
      "On {} of {} members, the case as it stands {}.\n", sample.size(), definition.members.size(),
      succeeds ? fmt::format("takes {} for an error of {:.1e}", readable_time(own->seconds), own->error) : "fails"));
  out.write(fmt::format(
      "Times are interpolated to an error of {:.1e}. Each rtol is the loosest tried that reaches it.\n\n", error));
  Standings standings = hold_contest(definition, sample, error);
  out.write(standings.finishers.empty() ? "No method reaches that error.\n"
                                        : standings_text(standings, *definition.model));
  if (succeeds && own->error <= error && !standings.finishers.empty() &&
      own->seconds < standings.finishers.front().crossing.at_error.seconds) {
    out.write("# The case as it stands was faster still.\n");
  }
  out.finish();
  if (curves) {
    trace_curves(standings, sample);
    curves->write(curves_json(standings, error, sample.size()));
    curves->finish();
  }
  return standings.finishers.empty() ? some_failed : all_succeeded;
}

}  // namespace hemiola::detail
