#include "readers/case/members_table.hpp"

#include "readers/documents/table.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

/// Whether a cell may be meant as a number: alone, with a unit, or before a blank. A date or a name such as 2b is none.
bool looks_like_number(const Node& cell) {
  std::string text = cell.text();
  text.erase(std::remove(text.begin(), text.end(), ','), text.end());
  if (text.find_first_of("+-.0123456789") != 0) return false;
  return parse_number(words(text)[0]) || Problems().check([&] { parse_quantity({Node::Kind::scalar, "", {}, text}); });
}

class MembersTable {
 public:
  MembersTable(Variables& variables, Members& members, Warnings& warnings)
      : variables_(variables), members_(members), warnings_(warnings) {}

  void read(const std::string& path, const Location& named_at) {
    TableReader reader;
    reader.is_column = [&](const std::string& name) { return setting_named(name) != nullptr; };
    reader.on_header = [&](const std::vector<Node>& headings) { return take_header(headings); };
    reader.on_row = [&](const std::vector<Node>& cells) { take_row(cells); };
    reader.read(path, named_at);
    if (members_.size() == 0) throw InputError({path, 1}, "the table has a header but no rows");
    for (const TableColumn& column : columns_) {
      if (column.use != Use::text) continue;
      warnings_.add(column.node.where(), "a column of text names no setting, and is passed over",
                    in_quotes(column.node.key()) + variables_.hint_for(column.node.key()));
    }
  }

 private:
  enum class Use {
    setting,
    label,  ///< It is passed over, whatever it holds.
    text,   ///< It is passed over, unless it holds a number.
    status
  };

  struct TableColumn {
    Node node;
    Use use;
    const Setting* setting = nullptr;
  };

  /// The setting of a heading such as in_k, or null.
  const Setting* input_named(const std::string& name) const {
    return begins_with(lower_case(name), "in_") ? variables_.find(name.substr(3)) : nullptr;
  }

  /// A heading may also be spelt as in the results.
  const Setting* setting_named(const std::string& name) const {
    if (const Setting* setting = variables_.find(name)) return setting;
    if (const Setting* setting = variables_.find_start_of(name)) return setting;
    return input_named(name);
  }

  bool is_result(const std::vector<Node>& headings) const {
    const auto has = [&](const char* name) {
      const auto is_it = [&](const Node& heading) { return lower_case(heading.key()) == name; };
      return std::any_of(headings.begin(), headings.end(), is_it) && variables_.find(name) == nullptr;
    };
    const auto is_time = [](const Node& heading) { return heading.key() == "t"; };
    return has("member") && (has("status") || std::any_of(headings.begin(), headings.end(), is_time));
  }

  TableColumn of_plain_table(const Node& heading) {
    if (const Setting* setting = setting_named(heading.key())) return {heading, Use::setting, setting};
    if (variables_.is_group(heading.key())) refuse(heading, "");
    return {heading, lower_case(heading.key()) == "label" ? Use::label : Use::text};
  }

  /// A member goes on from the state in its row, with the inputs that it had. The case gives the times. `states` are
  /// the columns of states that the result has.
  TableColumn of_result(const Node& heading, const std::set<std::string>& states) {
    const std::string& name = heading.key();
    if (lower_case(name) == "status") return {heading, Use::status};
    if (name == "t" || match_name(name, {"member", "in_end", "label"})) return {heading, Use::label};
    if (const Setting* start = variables_.find_start_of(name)) return {heading, Use::setting, start};
    if (const Setting* input = input_named(name)) {
      return {heading, states.count(input->column) > 0 ? Use::label : Use::setting, input};
    }
    if (begins_with(lower_case(name), "in_") || begins_with(lower_case(name), "in ")) refuse(heading, "");
    warnings_.add(heading.where(), "a column of the result is neither a state nor an input here, and is passed over",
                  in_quotes(name));
    return {heading, Use::label};
  }

  /// Returns which columns hold numbers.
  std::vector<bool> take_header(const std::vector<Node>& headings) {
    std::set<std::string> states;
    for (const Node& heading : headings) {
      const Setting* start = variables_.find_start_of(heading.key());
      if (start != nullptr && heading.key() != "t") states.insert(start->column);
    }
    const bool goes_on = is_result(headings);
    std::vector<bool> is_numeric;
    Problems problems;
    for (const Node& heading : headings) {
      problems.check([&] {
        const TableColumn& column =
            columns_.emplace_back(goes_on ? of_result(heading, states) : of_plain_table(heading));
        is_numeric.push_back(column.use == Use::setting);
        if (!is_numeric.back()) return;
        variables_.vary(*column.setting, heading);
        members_.inputs.push_back(input_of(*column.setting));
      });
    }
    problems.throw_if_any();
    if (members_.inputs.empty()) {
      for (const Node& heading : headings) problems.check([&] { refuse(heading, ""); });
      problems.throw_if_any();
    }
    members_.source = MemberTable(members_.inputs.size());
    return is_numeric;
  }

  /// A column with a number may be a misspelt setting. It is refused once.
  void check_label(TableColumn& column, const Node& cell) {
    static const std::vector<std::string> summaries = {"total", "sum", "mean", "average"};
    if (match_name(cell.text(), summaries)) {
      warnings_.add(cell.where(), "a row that may sum up the others counts as a member", in_quotes(cell.text()));
    }
    if (column.use != Use::text || !looks_like_number(cell)) return;
    column.use = Use::label;
    refuse(column.node, " (A column of labels that has numbers needs the heading 'label'.)");
  }

  /// A member that has failed has no state to go on from.
  bool shows_failure(const Node& status) {
    if (match_name(status.text(), {name(Status::ok), name(Status::event)})) return false;
    warnings_.add(status.where(), "a member of the result has not succeeded, and fails again",
                  in_quotes(status.text()));
    return true;
  }

  void take_row(const std::vector<Node>& cells) {
    bool has_failed = false;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (columns_[i].use == Use::status) {
        has_failed = shows_failure(cells[i]);
      } else if (columns_[i].use != Use::setting) {
        check_label(columns_[i], cells[i]);
      }
    }
    row_.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (columns_[i].use != Use::setting) continue;
      const Setting& setting = *columns_[i].setting;
      const double value = has_failed && !setting.column.empty() ? NAN : setting.read(cells[i], Setting::Source::cell);
      members_.inputs[row_.size()].admit(value);
      row_.push_back(value);
    }
    std::get<MemberTable>(members_.source).add(row_);
  }

  [[noreturn]] void refuse(const Node& heading, const std::string& note) {
    heading.fail("unknown setting '" + heading.key() + "' among the members" + variables_.hint_for(heading.key()) +
                 note);
  }

  Variables& variables_;
  Members& members_;
  Warnings& warnings_;
  std::vector<TableColumn> columns_;
  std::vector<double> row_;
};

}  // namespace

void read_members_table(const std::string& path, const Location& named_at, Variables& variables, Members& members,
                        Warnings& warnings) {
  MembersTable(variables, members, warnings).read(path, named_at);
}

}  // namespace hemiola::detail
