#include "readers/case/members_section.hpp"

#include "readers/file_search.hpp"
#include "readers/table.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

constexpr std::int64_t longest_axis = 100'000'000;
constexpr double most_members = 1e15;

std::vector<double> read_range(const Node& range, const Setting& setting) {
  range.allow_only({"from", "to", "count", "spacing"});
  const double from = setting.read(range.at("from"), false);
  const double to = setting.read(range.at("to"), false);
  const std::int64_t count = range.at("count").whole_number(1, longest_axis);
  const Node* spacing = range.find("spacing");
  const bool logarithmic = spacing != nullptr && spacing->choice({"linear", "log"}) == 1;
  if (logarithmic && !(from > 0 && to > 0)) spacing->fail("log spacing needs two positive ends");

  std::vector<double> values = {from};
  const auto intervals = static_cast<double>(count - 1);
  for (std::int64_t i = 1; i < count - 1; ++i) {
    const auto steps = static_cast<double>(i);
    values.push_back(logarithmic ? from * std::pow(to / from, steps / intervals)
                                 : from + (to - from) * steps / intervals);
  }
  if (count > 1) values.push_back(to);
  return values;
}

std::vector<double> read_axis(const Node& axis, const Setting& setting) {
  if (axis.is_map()) return read_range(axis, setting);
  if (!axis.is_list()) return {setting.read(axis, true)};
  std::vector<double> values;
  for (const Node& item : axis.items()) values.push_back(setting.read(item, true));
  if (values.empty()) axis.fail("the list of '" + axis.key() + "' is empty");
  return values;
}

void read_grid(const Node& section, ReactorSection& reactor, ReactorCase& result) {
  Problems problems;
  double size = 1;
  for (const Node& axis : section.entries()) {
    problems.check([&] {
      const Setting& setting = reactor.vary(axis);
      result.members.inputs.push_back({setting.name, read_axis(axis, setting)});
      result.places.push_back(setting.place);
      size *= static_cast<double>(result.members.inputs.back().values.size());
    });
  }
  problems.throw_if_any();
  if (size > most_members) section.fail("the grid has more than 1e15 members");
}

void read_table(const std::string& path, const Location& named_at, ReactorSection& reactor, ReactorCase& result) {
  std::vector<Members::Input>& inputs = result.members.inputs;
  std::vector<const Setting*> settings;
  TableReader reader;
  reader.is_column = [&](const std::string& name) { return reactor.knows(name); };
  reader.on_header = [&](const std::vector<Node>& columns) {
    Problems problems;
    for (const Node& column : columns) problems.check([&] { settings.push_back(&reactor.vary(column)); });
    problems.throw_if_any();
    for (const Setting* setting : settings) {
      inputs.push_back({setting->name, {}});
      result.places.push_back(setting->place);
    }
  };
  reader.on_row = [&](const std::vector<Node>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) inputs[i].values.push_back(settings[i]->read(cells[i], true));
  };
  reader.read(path, named_at);
  if (inputs.front().values.empty()) throw InputError({path, 1}, "the table has a header but no rows");
  result.members.is_table = true;
  result.input_files.push_back(path);
}

}  // namespace

void read_members(const Node& section, const std::string& case_file, ReactorSection& reactor, ReactorCase& result) {
  if (section.is_scalar()) {
    read_table(path_beside_case(section, case_file), section.where(), reactor, result);
  } else {
    read_grid(section, reactor, result);
  }
}

}  // namespace hemiola::detail
