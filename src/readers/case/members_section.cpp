#include "readers/case/members_section.hpp"

#include "readers/file_search.hpp"
#include "readers/table.hpp"
#include "readers/text.hpp"
#include "support/suggest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace hemiola::detail {
namespace {

using Source = Setting::Source;

constexpr std::int64_t longest_axis = 100'000'000;
constexpr double most_members = 1e15;

/// The settings that the members can vary: the model's, and the end.
class Variables {
 public:
  explicit Variables(ModelReader& model) : model_(model), settings_(model.settings()) {
    settings_.push_back({"end", si::second, Setting::Range::any});
    for (const Setting& setting : settings_) names_.push_back(setting.name);
  }

  bool knows(const std::string& name) const { return match_name(name, names_).has_value(); }

  /// The setting that a key or column names.
  const Setting& vary(const Node& key) {
    const auto index = match_name(key.key(), names_);
    if (!index) {
      const std::string group = key.key() + ".";
      const auto is_within = [&](const std::string& name) { return name.rfind(group, 0) == 0; };
      const bool is_group = std::any_of(names_.begin(), names_.end(), is_within);
      key.fail("unknown setting '" + key.key() + "' among the members" +
               suggestion(is_group ? group : key.key(), names_));
    }
    const Setting& setting = settings_[*index];
    if (!varied_.insert(setting.name).second) key.fail("'" + setting.name + "' is varied twice");
    if (&setting != &settings_.back()) model_.vary(setting, key);
    return setting;
  }

 private:
  ModelReader& model_;
  std::vector<Setting> settings_;
  std::vector<std::string> names_;
  std::set<std::string> varied_;
};

std::vector<double> read_range(const Node& range, const Setting& setting) {
  range.allow_only({"from", "to", "count", "spacing"});
  const double from = setting.read(range.at("from"), Source::common);
  const double to = setting.read(range.at("to"), Source::common);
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
  if (!axis.is_list()) return {setting.read(axis, Source::member)};
  std::vector<double> values;
  for (const Node& item : axis.items()) values.push_back(setting.read(item, Source::member));
  if (values.empty()) axis.fail("the list of '" + axis.key() + "' is empty");
  return values;
}

void read_grid(const Node& section, Variables& variables, Case& result) {
  Problems problems;
  double size = 1;
  for (const Node& axis : section.entries()) {
    problems.check([&] {
      const Setting& setting = variables.vary(axis);
      result.members.inputs.push_back({setting.name, read_axis(axis, setting)});
      size *= static_cast<double>(result.members.inputs.back().values.size());
    });
  }
  problems.throw_if_any();
  if (size > most_members) section.fail("the grid has more than 1e15 members");
}

void read_table(const std::string& path, const Location& named_at, Variables& variables, Case& result) {
  std::vector<Members::Input>& inputs = result.members.inputs;
  std::vector<const Setting*> settings;
  TableReader reader;
  reader.is_column = [&](const std::string& name) { return variables.knows(name); };
  reader.on_header = [&](const std::vector<Node>& columns) {
    Problems problems;
    for (const Node& column : columns) problems.check([&] { settings.push_back(&variables.vary(column)); });
    problems.throw_if_any();
    for (const Setting* setting : settings) inputs.push_back({setting->name, {}});
  };
  reader.on_row = [&](const std::vector<Node>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      inputs[i].values.push_back(settings[i]->read(cells[i], Source::cell));
  };
  reader.read(path, named_at);
  if (inputs.front().values.empty()) throw InputError({path, 1}, "the table has a header but no rows");
  result.members.is_table = true;
  result.input_files.push_back(path);
}

}  // namespace

void read_members(const Node& section, const std::string& case_file, ModelReader& model, Case& result) {
  Variables variables(model);
  if (section.is_scalar()) {
    read_table(path_beside_case(section, case_file), section.where(), variables, result);
  } else {
    read_grid(section, variables, result);
  }
}

void take_members(std::vector<Members::Input> table, const Location& where, ModelReader& model, Case& result) {
  Variables variables(model);
  for (Members::Input& column : table) {
    const Setting& setting = variables.vary(Node(Node::Kind::empty, column.name, where));
    column.name = setting.name;
    for (std::size_t member = 0; member < column.values.size(); ++member) {
      const double value = column.values[member];
      if (const char* wanted = setting.unmet_demand(value, Source::cell)) {
        throw InputError(where,
                         fmt::format("'{}' must be {}, but is {} in member {}", setting.name, wanted, value, member));
      }
    }
  }
  result.members = {std::move(table), true};
}

}  // namespace hemiola::detail
