#include "cli/commands.hpp"
#include "cli/load_case.hpp"
#include "cli/output_paths.hpp"
#include "reports/ignition_table.hpp"
#include "results/output_file.hpp"
#include "support/input_error.hpp"
#include "tune/ranking_text.hpp"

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
  const double error = arguments.error.value_or(sample.usual_error(own));
  if (const std::string objection = sample.objection_to(error); !objection.empty()) {
    throw InputError({arguments.error ? "--error" : arguments.case_file},
                     objection + "; ask for a larger --error, or for an earlier end");
  }

  out.write(fmt::format(
      "On {} of {} members, the case as it stands {}.\n", sample.size(), definition.members.size(),
      succeeds ? fmt::format("takes {} for an error of {:.1e}", readable_time(own->seconds), own->error) : "fails"));
  out.write(fmt::format(
      "Times are interpolated to an error of {:.1e}. Each rtol is the loosest tried that reaches it.\n\n", error));
  Ranking ranking = compare_methods(definition, sample, error);
  out.write(ranking.methods.empty() ? "No method reaches that error.\n" : ranking_text(ranking, *definition.model));
  if (succeeds && own->error <= error && !ranking.methods.empty() &&
      own->seconds < ranking.methods.front().crossing.at_error.seconds) {
    out.write("# The case as it stands was faster still.\n");
  }
  out.finish();
  if (curves) {
    trace_curves(ranking, sample);
    curves->write(curves_json(ranking, error, sample.size()));
    curves->finish();
  }
  return ranking.methods.empty() ? some_failed : all_succeeded;
}

}  // namespace hemiola::detail
