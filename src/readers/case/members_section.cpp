#include "readers/case/members_section.hpp"

#include "readers/case/distributions.hpp"
#include "readers/documents/file_search.hpp"
#include "readers/documents/table.hpp"
#include "support/names.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hemiola::detail {
namespace {

using Source = Setting::Source;

constexpr std::int64_t most_members = 1'000'000'000'000'000;

/// The settings that the members can vary: the model's, and the end.
class Variables {
 public:
  explicit Variables(ModelReader& model) : model_(model), settings_(model.settings()) {
    settings_.push_back({"end", si::second, Setting::Range::any});
    for (std::size_t i = 0; i < settings_.size(); ++i) {
      if (names_.add(settings_[i].name)) setting_of_.push_back(i);
    }
  }

  bool knows(const std::string& name) const { return names_.find(name).has_value(); }

  /// The setting that a key or column names.
  const Setting& vary(const Node& key) {
    const auto index = names_.find(key.key());
    if (!index) {
      const std::string group = key.key() + ".";
      const auto is_within = [&](const std::string& name) { return name.rfind(group, 0) == 0; };
      const bool is_group = std::any_of(names_.names().begin(), names_.names().end(), is_within);
      key.fail("unknown setting '" + key.key() + "' among the members" +
               suggestions_.for_name(is_group ? group : key.key(), names_.names()));
    }
    const Setting& setting = settings_[setting_of_[*index]];
    if (!varied_.insert(setting.name).second) key.fail("'" + setting.name + "' is varied twice");
    if (&setting != &settings_.back()) model_.vary(setting, key);
    return setting;
  }

 private:
  ModelReader& model_;
  std::vector<Setting> settings_;
  NameIndex names_;
  std::vector<std::size_t> setting_of_;  ///< Of two settings with one name, the first counts.
  Suggestions suggestions_;
  std::set<std::string> varied_;
};

Members::Input input_of(const Setting& setting) { return {setting.name, name_of(setting.unit)}; }

/// A model may have a parameter of that name too, whose entry then says where its values lie.
bool is_sample(const Node& entry, const Variables& variables) {
  if (lower_case(entry.key()) != "sample") return false;
  const auto has = [&](const char* key) { return entry.find(key) != nullptr; };
  return !variables.knows(entry.key()) || (entry.is_map() && has("count") && !has("from") && !has("to"));
}

MemberSample begin_sample(const Node& entry) {
  if (!entry.is_map()) entry.fail("'sample' must be a map, such as {count: 1000, method: latin-hypercube, seed: 1}");
  entry.allow_only({"count", "method", "seed"});
  const Node* method = entry.find("method");
  const Node* seed = entry.find("seed");
  return {entry.at("count").whole_number(1, most_members),
          method != nullptr && method->choice({"random", "latin-hypercube"}) == 1,
          seed != nullptr ? static_cast<std::uint64_t>(seed->whole_number(0, most_members)) : 0};
}

void read_sample(const Node& section, const Node& sample_entry, Variables& variables, Members& members) {
  MemberSample sample = begin_sample(sample_entry);
  Problems problems;
  for (const Node& entry : section.entries()) {
    if (&entry == &sample_entry) continue;
    problems.check([&] {
      const Setting& setting = variables.vary(entry);
      sample.add_input(setting.name, read_distribution(entry, setting, members.inputs.emplace_back(input_of(setting))));
    });
  }
  problems.throw_if_any();
  if (members.inputs.empty()) sample_entry.fail("the members name no setting to draw");
  members.source = std::move(sample);
}

void read_grid(const Node& section, Variables& variables, Members& members) {
  MemberGrid grid;
  Problems problems;
  double size = 1;
  for (const Node& entry : section.entries()) {
    problems.check([&] {
      const Setting& setting = variables.vary(entry);
      grid.axes.push_back(read_axis(entry, setting, members.inputs.emplace_back(input_of(setting))));
      size *= static_cast<double>(grid.axes.back().count);
    });
  }
  problems.throw_if_any();
  if (size > most_members) section.fail("the grid has more than 1e15 members");
  members.source = std::move(grid);
}

void read_table(const std::string& path, const Location& named_at, Variables& variables, Members& members) {
  std::vector<const Setting*> settings;
  std::vector<double> row;
  TableReader reader;
  reader.is_column = [&](const std::string& name) { return variables.knows(name); };
  reader.on_header = [&](const std::vector<Node>& columns) {
    Problems problems;
    for (const Node& column : columns) problems.check([&] { settings.push_back(&variables.vary(column)); });
    problems.throw_if_any();
    for (const Setting* setting : settings) members.inputs.push_back(input_of(*setting));
    members.source = MemberTable(settings.size());
  };
  reader.on_row = [&](const std::vector<Node>& cells) {
    row.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      members.inputs[i].admit(row.emplace_back(settings[i]->read(cells[i], Source::cell)));
    }
    std::get<MemberTable>(members.source).add(row);
  };
  reader.read(path, named_at);
  if (members.size() == 0) throw InputError({path, 1}, "the table has a header but no rows");
}

}  // namespace

void read_members(const Node& section, const std::string& case_file, ModelReader& model, Case& result) {
  Variables variables(model);
  if (section.is_scalar()) {
    const std::string path = path_beside_case(section, case_file);
    result.input_files.push_back(path);
    return read_table(path, section.where(), variables, result.members);
  }
  for (const Node& entry : section.entries()) {
    if (is_sample(entry, variables)) return read_sample(section, entry, variables, result.members);
  }
  read_grid(section, variables, result.members);
}

void take_members(const std::vector<Column>& table, const Location& where, ModelReader& model, Members& members) {
  Variables variables(model);
  std::vector<double> rows(table.size() * table.front().values.size());
  for (const Column& column : table) {
    const Setting& setting = variables.vary(Node(Node::Kind::empty, column.name, where));
    const std::size_t place = members.inputs.size();
    Members::Input& input = members.inputs.emplace_back(input_of(setting));
    for (std::size_t member = 0; member < column.values.size(); ++member) {
      const double value = rows[member * table.size() + place] = column.values[member];
      if (const char* wanted = setting.unmet_demand(value, Source::cell)) {
        throw InputError(where,
                         fmt::format("'{}' must be {}, but is {} in member {}", setting.name, wanted, value, member));
      }
      input.admit(value);
    }
  }
  members.source = MemberTable(table.size(), std::move(rows));
}

}  // namespace hemiola::detail
