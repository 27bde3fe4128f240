#include "readers/case/case_file.hpp"

#include "readers/cantera/mechanism_file.hpp"
#include "readers/case/members_section.hpp"
#include "readers/case/solver_section.hpp"
#include "readers/case/time_section.hpp"
#include "readers/file_search.hpp"
#include "readers/text.hpp"
#include "readers/yaml.hpp"

namespace hemiola::detail {
namespace {

constexpr int case_format_version = 1;
constexpr double reactor_atol = 1e-13;

/// Splits a key at its dots. The name of a member's input has dots of its own, as in "members.wall.rate.count".
std::vector<std::string> path_of(const std::string& key) {
  std::vector<std::string> path = split(key, '.');
  if (path.size() < 3 || path[0] != "members") return path;
  const std::string last = path.back();
  const bool is_of_range = last == "from" || last == "to" || last == "count" || last == "spacing";
  std::string name = key.substr(key.find('.') + 1);
  if (!is_of_range) return {"members", name};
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
void refuse_idle_overrides(const std::vector<std::string>& overrides, const Members& members) {
  for (const std::string& assignment : overrides) {
    const std::string key = assignment.substr(0, assignment.find('='));
    if (key.size() + 1 == assignment.size()) continue;
    for (const Members::Input& input : members.inputs) {
      if (key != (input.name == "end" ? "time." : "reactor.") + input.name) continue;
      throw InputError({"--set " + assignment, 0},
                       "the members vary '" + input.name + "', so this has no effect; set members." + input.name);
    }
  }
}

void read_reactors(const Node& root, const std::string& path, ReactorCase& result) {
  const Node& section = root.at("reactor");
  ReactorSection::check_keys(section);
  const Node& name = section.at("mechanism");
  const std::string file = find_mechanism(name, path);
  result.mechanism = read_cantera_yaml(file, name.where(), section.find("phase"));
  result.input_files.push_back(file);

  ReactorSection reactor(section, result.mechanism, result.common);
  reactor.read();
  if (const Node* members = root.find("members")) read_members(*members, path, reactor, result);
  reactor.check_complete();
}

}  // namespace

ReactorCase read_case(const std::string& path, const std::vector<std::string>& overrides) {
  Node root = read_yaml(path, {path, 0});
  for (const std::string& assignment : overrides) apply_override(root, assignment);
  const Node* version = root.find("version");
  if (version != nullptr && version->number() != case_format_version) {
    version->fail("this Hemiola reads cases of version " + std::to_string(case_format_version) + " only");
  }
  root.allow_only({"reactor", "time", "members", "solver", "version"}, {"model", "box", "events"});

  ReactorCase result;
  result.input_files = {path};
  result.options.atol = reactor_atol;
  Problems problems;
  problems.check([&] {
    read_reactors(root, path, result);
    refuse_idle_overrides(overrides, result.members);
    read_time(root.at("time"), result);
  });
  if (const Node* solver = root.find("solver")) problems.check([&] { read_solver(*solver, result.options); });
  problems.throw_if_any();
  return result;
}

}  // namespace hemiola::detail
