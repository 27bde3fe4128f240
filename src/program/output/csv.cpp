#include "program/output/csv.hpp"

#include "models/reactors/rate_sensitivities.hpp"

#include <fmt/format.h>

#include <cmath>
#include <iterator>

namespace hemiola::detail {
namespace {

/// Some species have commas in their names. An apostrophe keeps a spreadsheet from taking a name for a formula, also
/// one that divides its cells at semicolons.
std::string quoted(const std::string& name) {
  std::string text;
  bool may_begin_cell = true;
  for (const char c : name) {
    if (may_begin_cell && std::string_view("=+-@").find(c) != std::string_view::npos) text += '\'';
    text.append(c == '"' ? 2 : 1, c);
    may_begin_cell = c == ';' || (may_begin_cell && (c == ' ' || c == '"'));
  }
  return name.find_first_of(",;\"") == std::string::npos ? text : '"' + text + '"';
}

void append(std::string& text, double value) {
  fmt::format_to(std::back_inserter(text), ",{}", std::isnan(value) ? std::abs(value) : value);
}

/// What did not come about is left empty.
void append_if_known(std::string& text, double value) {
  if (std::isnan(value)) {
    text += ',';
  } else {
    append(text, value);
  }
}

void append_member(std::string& text, const Case& definition, std::int64_t member, const Result& result,
                   std::int64_t index, const std::string& sensitivities) {
  const Report& report = result.report(index);
  const std::vector<double> inputs = definition.members.values(member);
  std::vector<double> state(Access::data(result).states);
  std::vector<double> columns;

  const auto append_row = [&](double t, const auto& value_of) {
    for (std::size_t i = 0; i < state.size(); ++i) state[i] = value_of(static_cast<int>(i));
    definition.model->fill_columns(inputs, state, columns);
    text += std::to_string(member);
    append(text, t);
    for (const double value : inputs) append(text, value);
    for (const double value : columns) append(text, value);
    for (int event = 0; event < result.events(); ++event) append_if_known(text, result.event_time(index, event));
    text.append(sensitivities).append(",").append(name(report.status)).append("\n");
  };

  int saved = 0;
  for (; saved < result.saves() && !std::isnan(result.saved_time(index, saved)); ++saved) {
    append_row(result.saved_time(index, saved), [&](int i) { return result.saved(index, saved, i); });
  }
  // The state reached closes the rows of a member that failed or was stopped, or that ended before its last saved time.
  const bool is_complete = report.status == Status::ok && saved > 0 && saved == result.saves();
  if (!is_complete && (saved == 0 || result.saved_time(index, saved - 1) != report.t)) {
    append_row(report.t, [&](int i) { return result.reached(index, i); });
  }
}

}  // namespace

void write_csv_header(OutputFile& out, const Case& definition) {
  std::string text = "member,t";
  for (const Members::Input& input : definition.members.inputs) text += "," + quoted("in_" + input.name);
  for (const std::string& column : definition.model->columns()) text += "," + quoted(column);
  for (const std::string& event : definition.event_names) text += "," + quoted(event);
  const RateSensitivities sensitivities(definition);
  for (const std::string& column : sensitivities.columns()) text += "," + quoted(column);
  out.write(text + ",status\n");
}

void write_csv_rows(OutputFile& out, const Case& definition, std::int64_t first, const Result& result,
                    const std::vector<double>& rate_sensitivities) {
  constexpr std::size_t buffer_size = 1U << 20U;
  std::string text;
  for (std::int64_t index = 0; index < result.size(); ++index) {
    const std::size_t reactions = rate_sensitivities.size() / result.size();
    std::string sensitivities;
    for (std::size_t r = 0; r < reactions; ++r)
      append_if_known(sensitivities, rate_sensitivities[index * reactions + r]);
    append_member(text, definition, first + index, result, index, sensitivities);
    if (text.size() < buffer_size) continue;
    out.write(text);
    text.clear();
  }
  out.write(text);
}

}  // namespace hemiola::detail
