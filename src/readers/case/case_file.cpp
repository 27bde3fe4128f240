#include "readers/case/case_file.hpp"

#include "readers/case/box_section.hpp"
#include "readers/case/members_section.hpp"
#include "readers/case/model_section.hpp"
#include "readers/case/reactor_section.hpp"
#include "readers/case/sensitivities_section.hpp"
#include "readers/case/solver_section.hpp"
#include "readers/case/time_section.hpp"
#include "readers/documents/json_text.hpp"
#include "readers/documents/yaml.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <set>

namespace hemiola::detail {
namespace {

constexpr int case_format_version = 1;

/// Splits a key at its dots. The name of a member's input has dots of its own, as in "members.wall.rate.count".
std::vector<std::string> path_of(const std::string& key) {
  std::vector<std::string> path = split(key, '.');
  if (path.size() < 3 || path[0] != "members") return path;
  const std::string last = path.back();
  const std::set<std::string> details = {"from",      "to",     "count",  "spacing", "mean",
                                         "deviation", "median", "factor", "method",  "seed"};
  std::string name = key.substr(key.find('.') + 1);
  if (details.count(last) == 0) return {"members", name};
  name.resize(name.rfind('.'));
  return {"members", name, last};
}

void apply_override(Node& root, const std::string& assignment) {
  const Location where{"--set " + assignment, 0};
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || equals == 0) throw InputError(where, "expected KEY=VALUE, as in solver.rtol=1e-8");
  const std::vector<std::string> path = path_of(assignment.substr(0, equals));
  root.set(path, parse_yaml_value(assignment.substr(equals + 1), path.back(), where));
}

/// An override of a value that the members replace would change nothing, though the user plainly means it to.
void refuse_idle_overrides(const std::vector<std::string>& overrides, const ModelReader& model,
                           const Members& members) {
  for (const std::string& assignment : overrides) {
    const std::string key = assignment.substr(0, assignment.find('='));
    if (key.size() + 1 == assignment.size()) continue;
    for (const Members::Input& input : members.inputs) {
      const std::vector<std::string> keys =
          input.name == "end" ? std::vector<std::string>{"time.end"} : model.keys_of(input.name);
      if (std::count(keys.begin(), keys.end(), key) == 0) continue;
      throw InputError({"--set " + assignment, 0},
                       "the members vary '" + input.name + "', so this has no effect; set members." + input.name);
    }
  }
}

std::unique_ptr<ModelReader> begin_model(const CaseSource& source, Warnings& warnings) {
  const Node& root = source.root;
  const Node* subject = nullptr;
  for (const char* key : {"model", "reactor", "box"}) {
    const Node* section = root.find(key);
    if (section != nullptr && subject != nullptr) section->fail("a case has only one of 'model', 'reactor' and 'box'");
    if (section != nullptr) subject = section;
  }
  if (subject == nullptr) root.fail("the file needs the key 'model', 'reactor' or 'box'");
  if (subject == root.find("model")) return std::make_unique<ModelSection>(*subject);
  if (subject == root.find("box")) return std::make_unique<BoxSection>(*subject, source.path, warnings);
  return std::make_unique<ReactorSection>(*subject, source.path, warnings, source.mechanisms);
}

/// Unless they might, the times can be checked even after a fault in the members or the model.
bool members_can_end(const Node& root) {
  const Node* members = root.find("members");
  return members != nullptr && (!members->is_map() || members->find("end") != nullptr);
}

}  // namespace

Case read_case(const std::string& path, const std::vector<std::string>& overrides, Warnings& warnings) {
  return read_case({read_yaml(path, {path, 0}), path, overrides, {}}, warnings);
}

Case read_case(CaseSource source, Warnings& warnings) {
  Node& root = source.root;
  const std::string& path = source.path;
  const std::vector<std::string>& overrides = source.overrides;
  for (const std::string& assignment : overrides) apply_override(root, assignment);
  const Node* version = root.find("version");
  if (version != nullptr && version->number() != case_format_version) {
    version->fail("this Hemiola reads cases of version " + std::to_string(case_format_version) + " only");
  }
  root.allow_only({"model", "reactor", "box", "time", "members", "solver", "events", "sensitivities", "version"});

  Case result;
  result.document = json_text(root);
  result.input_files = {path};
  const bool ends_may_vary = !source.table.empty() || members_can_end(root);
  Problems problems;
  std::unique_ptr<ModelReader> model;
  const bool has_members = problems.check([&] {
    model = begin_model(source, warnings);
    if (!source.table.empty()) {
      take_members(source.table, root.where(), *model, result.members);
    } else if (const Node* members = root.find("members")) {
      read_members(*members, path, *model, result, warnings);
    }
    refuse_idle_overrides(overrides, *model, result.members);
  });
  if (has_members || !ends_may_vary) problems.check([&] { read_time(root.at("time"), result); });
  const Node* sensitivities = root.find("sensitivities");
  if (has_members && sensitivities != nullptr)
    problems.check([&] { read_sensitivities(*sensitivities, *model, result); });
  if (has_members) problems.check([&] { model->finish(root.find("events"), result); });
  const Node* solver = root.find("solver");
  if (solver != nullptr) problems.check([&] { read_solver(*solver, result); });
  problems.throw_if_any();
  if (solver == nullptr) choose_solver(*result.model, result.solver);
  adapt_solver(*result.model, result.solver);
  if (const std::optional<std::string> fault = fault_in_infinite_end(result)) root.at("time").fail(*fault);
  const MovingJumps jumps = result.model->moving_jumps;
  if (sensitivities != nullptr && jumps != MovingJumps::none) {
    const char* const cause =
        jumps == MovingJumps::with_states ? "and on the states" : "and fixed steps do not end there";
    if (jumps == MovingJumps::with_states || result.solver.options.step) {
      warnings.add(sensitivities->where(),
                   std::string("the equations switch at a time that depends on the inputs, ") + cause +
                       "; if a derivative jumps there, the sensitivities are wrong from then on");
    }
  }
  return result;
}

}  // namespace hemiola::detail
