#include "readers/case/events_section.hpp"

#include <unordered_set>

namespace hemiola::detail {
namespace {

Event read_rule(const Node& event) {
  using Direction = Event::Direction;
  Event rule;
  if (!event.is_map()) return rule;
  check_commas(event);
  event.allow_only({"when", "direction", "stop"});
  if (const Node* direction = event.find("direction")) {
    const Direction meanings[] = {Direction::up, Direction::down, Direction::either, Direction::either};
    rule.direction = meanings[direction->choice({"up", "down", "either", "both"})];
  }
  if (const Node* stop = event.find("stop")) rule.stop = stop->truth();
  return rule;
}

}  // namespace

std::vector<Expression> read_events(const Node& section, Scope& scope, const std::vector<std::string>& columns,
                                    Case& result) {
  std::unordered_set<std::string> taken = {"member", "t", "status"};
  taken.insert(columns.begin(), columns.end());
  taken.insert(result.event_names.begin(), result.event_names.end());
  for (const Members::Input& input : result.members.inputs) taken.insert("in_" + input.name);

  check_commas(section);
  std::vector<Expression> functions;
  Problems problems;
  for (const Node& event : section.entries()) {
    problems.check([&] {
      const std::string& name = event.key();
      if (taken.count(name) > 0) event.fail("the results already have a column '" + name + "'");
      if (name.empty() || printable(name) != name) event.fail("an event needs a name without control characters");
      result.solver.options.events.push_back(read_rule(event));
      result.event_names.push_back(name);
      functions.push_back(scope.read(event.is_map() ? event.at("when") : event));
    });
  }
  problems.throw_if_any();
  return functions;
}

}  // namespace hemiola::detail
