#include "readers/case/members_section.hpp"

#include "readers/case/distributions.hpp"
#include "readers/case/members_table.hpp"
#include "readers/documents/file_search.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace hemiola::detail {
namespace {

using Source = Setting::Source;

constexpr std::int64_t most_members = 1'000'000'000'000'000;

/// A model may have a parameter of that name too, whose entry then says where its values lie.
bool is_sample(const Node& entry, const Variables& variables) {
  if (lower_case(entry.key()) != "sample") return false;
  const auto has = [&](const char* key) { return entry.find(key) != nullptr; };
  return variables.find(entry.key()) == nullptr || (entry.is_map() && has("count") && !has("from") && !has("to"));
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

}  // namespace

void read_members(const Node& section, const std::string& case_file, ModelReader& model, Case& result,
                  Warnings& warnings) {
  Variables variables(model);
  if (section.is_scalar()) {
    const std::string path = path_beside_case(section, case_file);
    result.input_files.push_back(path);
    return read_members_table(path, section.where(), variables, result.members, warnings);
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
      double& value = rows[member * table.size() + place] = column.values[member];
      if (setting.mixture != nullptr) {
        value =
            setting.mixture->take(value, where, [&] { return fmt::format("'{}' in member {}", setting.name, member); });
      }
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
