#include "python/model.hpp"

#include "python/documents.hpp"
#include "python/engine.hpp"
#include "readers/case/time_section.hpp"
#include "tune/ranking_text.hpp"

#include <fmt/format.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

namespace hemiola::detail::python {
namespace {

[[noreturn]] void refuse(const std::string& cause) { throw InputError(in_python(), cause); }

SaveTimes saves_of(const nanobind::handle& saves, const Case& definition) {
  if (nanobind::isinstance<nanobind::int_>(saves)) {
    const auto count = nanobind::cast<double>(saves);
    if (count < 2 || count > most_saves) {
      refuse(fmt::format("t_eval must be a whole number from 2 to {}, but is {}", most_saves, count));
    }
    return {{}, static_cast<int>(count)};
  }
  const auto given = nanobind::cast<ArrayIn<double>>(saves);
  std::vector<double> times(given.data(), given.data() + given.size());
  const Members::Input& last = definition.members.inputs.back();
  const std::vector<double> ends =
      last.name == "end" ? std::vector{last.least, last.most} : std::vector{definition.end};
  if (const std::optional<TimesFault> fault = fault_in_saved_times(times, definition.start, ends)) {
    refuse(fault->item ? fmt::format("the saved time {} {}", times[*fault->item], fault->cause) : fault->cause);
  }
  return {std::move(times), 0};
}

nanobind::object tolerance_of(double common, const std::map<int, double>& own, const CompiledModel& model) {
  if (own.empty()) return nanobind::cast(common);
  nanobind::dict by_state;
  by_state["default"] = common;
  for (const auto& [state, tolerance] : own) by_state[model.states[state].name.c_str()] = tolerance;
  return std::move(by_state);
}

nanobind::dict section_of(const SolverSettings& settings, const CompiledModel& model) {
  const Options& options = settings.options;
  nanobind::dict section;
  section["method"] = options.method;
  if (!options.inner.empty()) section["inner"] = options.inner;
  if (settings.partitions) section["partition"] = "auto";
  if (settings.slow_on_host) section["slow-on"] = "host";
  section["rtol"] = tolerance_of(options.rtol, options.rtol_of, model);
  section["atol"] = tolerance_of(options.atol, options.atol_of, model);
  if (!options.non_negative.empty()) section["non-negative"] = model.names_of(options.non_negative);
  if (options.max_step) section["max-step"] = *options.max_step;
  if (options.max_steps != Options().max_steps) section["max-steps"] = options.max_steps;
  return section;
}

void watch_nothing(const Monitor& /*monitor*/) {}

}  // namespace

void prepare(const ReadCase& definition, const std::string& backend) {
  const Backend chosen = choose_backend(backend, "backend=");
  run_on_engine([&](Caller& /*caller*/) { make_kernel(*definition.model, *definition.shared_plan, chosen); },
                watch_nothing);
}

ReadCase with_members(const ReadCase& definition, const ArrayIn<double>& values, double start,
                      std::optional<double> end, const nanobind::handle& saves) {
  ReadCase own;
  own.model = definition.model;
  own.event_names = definition.event_names;
  own.sensitivities = definition.sensitivities;
  own.solver = definition.solver;
  own.shared_plan = definition.shared_plan;
  own.start = start;
  own.end = end.value_or(start);
  if (!std::isfinite(start)) refuse(fmt::format("'start' must be finite, but is {}", start));

  std::vector<Members::Input>& inputs = own.members.inputs;
  for (const Members::Input& input : definition.members.inputs) inputs.push_back({input.name, input.unit});
  if (!end) inputs.push_back({"end", "s"});
  if (values.size() == 0 || values.size() % inputs.size() != 0) throw std::invalid_argument("the rows do not fit");
  for (std::size_t k = 0; k < values.size(); ++k) {
    Members::Input& input = inputs[k % inputs.size()];
    const double value = values.data()[k];
    if (std::isinf(value) && input.name != "end") {
      refuse(fmt::format("'{}' must be finite, but is {} in member {}", input.name, value, k / inputs.size()));
    }
    input.admit(value);
  }
  own.members.source = MemberTable(inputs.size(), {values.data(), values.data() + values.size()});
  own.saves = saves_of(saves, own);
  if (const std::optional<std::string> fault = fault_in_infinite_end(own)) refuse(*fault);
  return own;
}

nanobind::tuple tune(const ReadCase& definition, const std::string& backend, std::optional<double> error,
                     std::int64_t members) {
  const Backend chosen = choose_backend(backend, "backend=");
  Ranking ranking;
  bool keeps_own = false;
  const auto work = [&](Caller& caller) {
    const Sample sample(definition, chosen, members, &caller.monitor);
    const std::optional<Measurement> own = sample.measure(definition.solver, HUGE_VAL);
    const double aim = error.value_or(sample.usual_error(own));
    if (const std::string objection = sample.objection_to(aim); !objection.empty()) {
      refuse(objection + "; ask for a larger error, or for an earlier end");
    }
    ranking = compare_methods(definition, sample, aim);
    keeps_own = own && own->error <= aim &&
                (ranking.methods.empty() || own->seconds < ranking.methods.front().crossing.passing.seconds);
    if (ranking.methods.empty() && !keeps_own) refuse(fmt::format("no method reaches an error of {:.1e}", aim));
  };
  run_on_engine(work, watch_nothing);
  const std::string text = ranking.methods.empty() ? "" : ranking_text(ranking, *definition.model);
  if (keeps_own) return nanobind::make_tuple(nanobind::none(), text + "# The model as it stands was faster still.\n");
  return nanobind::make_tuple(section_of(ranking.methods.front().settings, *definition.model), text);
}

}  // namespace hemiola::detail::python
