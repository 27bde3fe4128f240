#include "readers/case/solver_section.hpp"

#include "readers/case/scope.hpp"
#include "support/names.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

void read_inner(const Node& node, Options& options) {
  std::vector<std::string> names;
  for (const Node& item : node.is_list() ? node.items() : std::vector{node}) names.push_back(lower_case(item.text()));
  if (names.empty()) node.fail("the list of inner methods is empty");
  options.inner = names.front();
  options.deeper.assign(names.begin() + 1, names.end());
}

/// One number; or a map from states, with `default` for the others; or a list in the order of the states' columns.
void read_tolerance(const Node& node, const CompiledModel* model, double& common, std::map<int, double>& own) {
  if (!node.is_map() && !node.is_list()) {
    common = node.number();
    return;
  }
  if (model == nullptr) return;
  const NameIndex states(model->state_names());
  if (node.is_list()) {
    if (node.items().size() != model->states.size()) {
      node.fail("'" + node.key() + "' needs one value for each of the " + std::to_string(model->states.size()) +
                " states");
    }
    auto item = node.items().begin();
    for (const ColumnInfo& column : model->columns) {
      if (!column.output) own[column.state] = (item++)->number();
    }
    return;
  }
  for (const Node& entry : node.entries()) {
    const std::optional<int> state = states.find(entry.key());
    if (!state && lower_case(entry.key()) != "default") {
      entry.fail("'" + entry.key() + "' is neither a state nor 'default'" + suggestion(entry.key(), states.names()));
    }
    (state ? own[*state] : common) = entry.number();
  }
}

/// `all`, or a list of states. Sensitivities have either sign.
std::vector<int> read_non_negative(const Node& node, const CompiledModel& model) {
  const NameIndex names(model.state_names());
  std::vector<int> states;
  if (!node.is_list() && !node.is_map() && lower_case(node.text()) == "all") {
    for (int state = 0; state < model.traits.states; ++state) {
      if (model.states[state].role != Role::sensitivity) states.push_back(state);
    }
    return states;
  }
  if (node.is_map()) node.fail("'non-negative' must be 'all' or a list of states");
  for (const Node& item : node.is_list() ? node.items() : std::vector{node}) {
    const std::optional<int> state = names.find(item.text());
    if (!state)
      item.fail("'" + item.text() + "' is neither a state nor 'all'" + suggestion(item.text(), names.names()));
    if (model.states[*state].role == Role::sensitivity) item.fail("a sensitivity cannot be kept from falling below 0");
    states.push_back(*state);
  }
  return states;
}

/// Tools for YAML 1.1 save `on` and `off` as truth values.
Native read_native(const Node& node) {
  const std::string word = lower_case(node.text());
  if (word == "true" || word == "false") return word == "true" ? Native::on : Native::off;
  return static_cast<Native>(node.choice({"auto", "on", "off"}));
}

/// The key of the section that gives a field of Options.
std::string key_of(std::string option) {
  if (option == "deeper") return "inner";
  if (option == "rtol_of" || option == "atol_of") return option.substr(0, 4);
  std::replace(option.begin(), option.end(), '_', '-');
  return option;
}

}  // namespace

void choose_solver(const CompiledModel& model, SolverSettings& settings, bool may_partition) {
  settings.is_default = true;
  settings.options.method = "rodas5p";  // docs/methods.md has the comparison.
  if (may_partition) settings.partitions = model.is_partitioned_by_default;
}

void adapt_solver(const CompiledModel& model, SolverSettings& settings) {
  Options& options = settings.options;
  if (!options.step && !options.max_step) options.max_step = model.longest_step;
  for (int state = 0; state < model.traits.states; ++state) {
    if (model.states[state].role != Role::quadrature) continue;
    if (options.rtol_of.count(state) + options.atol_of.count(state) == 0) settings.uncontrolled.push_back(state);
  }
}

void read_solver(const Node& section, Case& result) {
  section.allow_only({"method",
                      "inner",
                      "base",
                      "rtol",
                      "atol",
                      "step",
                      "ratio",
                      "max-step",
                      "max-steps",
                      "max-ratio",
                      "controller",
                      "multirate-controller",
                      "ratio-controller",
                      "slow-cost",
                      "slow-on",
                      "partition",
                      "inner-rtol",
                      "precision",
                      "non-negative",
                      "first-step",
                      "native"});
  SolverSettings& settings = result.solver;
  Options& options = settings.options;
  const CompiledModel* model = result.model.get();
  Problems problems;
  const auto read = [&](const char* key, const auto& assign) {
    if (const Node* node = section.find(key)) problems.check([&] { assign(*node); });
  };
  read("method", [&](const Node& node) { options.method = lower_case(node.text()); });
  read("inner", [&](const Node& node) { read_inner(node, options); });
  read("base", [&](const Node& node) { options.base = lower_case(node.text()); });
  read("rtol", [&](const Node& node) { read_tolerance(node, model, options.rtol, options.rtol_of); });
  read("atol", [&](const Node& node) { read_tolerance(node, model, options.atol, options.atol_of); });
  read("inner-rtol", [&](const Node& node) { options.inner_rtol = node.number(); });
  read("non-negative", [&](const Node& node) {
    if (model != nullptr) options.non_negative = read_non_negative(node, *model);
  });
  read("step", [&](const Node& node) { options.step = read_number(node, si::second); });
  read("ratio", [&](const Node& node) { options.ratio = static_cast<int>(node.whole_number(1, 1'000'000'000)); });
  read("first-step", [&](const Node& node) { options.first_step = read_number(node, si::second); });
  read("native", [&](const Node& node) { settings.native = read_native(node); });
  read("max-step", [&](const Node& node) { options.max_step = read_number(node, si::second); });
  read("max-steps", [&](const Node& node) { options.max_steps = node.whole_number(1, 1'000'000'000'000'000); });
  read("max-ratio",
       [&](const Node& node) { options.max_ratio = static_cast<int>(node.whole_number(1, 1'000'000'000)); });
  read("controller", [&](const Node& node) { options.controller = lower_case(node.text()); });
  read("multirate-controller", [&](const Node& node) { options.multirate_controller = lower_case(node.text()); });
  read("ratio-controller", [&](const Node& node) { options.ratio_controller = lower_case(node.text()); });
  read("slow-cost", [&](const Node& node) { options.slow_cost = node.number(); });
  read("slow-on", [&](const Node& node) { settings.slow_on_host = node.choice({"device", "host"}) == 1; });
  read("partition", [&](const Node& node) {
    settings.partitions = node.choice({"none", "auto"}) == 1;
    if (!settings.partitions) return;
    if (settings.slow_on_host) node.fail("automatic partitioning has no slow part that could stay on the host");
    if (model == nullptr || model->has_components) return;
    node.fail("automatic partitioning needs the equations of a 'model'; a reactor's rates are evaluated all together");
  });
  read("precision", [&](const Node& node) {
    settings.is_single = node.choice({"double", "single"}) == 1;
    if (!settings.is_single || model == nullptr || model->has_single_precision) return;
    node.fail("single precision needs the equations of a 'model'; a reactor is too stiff for it");
  });
  problems.throw_if_any();
  if (settings.is_single && options.method.empty()) options.method = default_explicit_method;
  if (settings.slow_on_host && options.method.empty()) options.method = default_multirate_method;
  if (model != nullptr && options.method.empty()) {
    choose_solver(*model, settings, section.find("partition") == nullptr && !options.step);
  }

  try {
    const ModelTraits anything{1, 0, static_cast<int>(options.events.size()), part::all};
    settings.plan(model != nullptr ? model->traits : anything);
    if (settings.is_single) check_span_in_single(result.start, result.end);
  } catch (const OptionError& error) {
    const Node* node = section.find(key_of(error.option()));
    (node != nullptr ? *node : section).fail(error.what());
  }
}

}  // namespace hemiola::detail
