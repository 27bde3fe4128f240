#include "output/csv.hpp"

#include <fmt/format.h>

#include <cmath>
#include <iterator>

namespace hemiola::detail {
namespace {

/// Some species have commas in their names.
std::string quoted(const std::string& name) {
  if (name.find_first_of(",\"\n") == std::string::npos) return name;
  std::string text = "\"";
  for (const char c : name) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

void append(std::string& text, double value) {
  fmt::format_to(std::back_inserter(text), ",{}", std::isnan(value) ? unset : value);
}

void append_member(std::string& text, const ReactorCase& reactors, std::int64_t member, const Result& result,
                   std::int64_t index) {
  const Report& report = result.report(index);
  const ReactorSettings settings = reactors.settings_of(member);
  const double ignition = Access::data(result).event_times[index];
  std::vector<double> state(reactors.mechanism.species.size() + 1);

  const auto append_row = [&](double t, const auto& value_of) {
    for (std::size_t i = 0; i < state.size(); ++i) state[i] = value_of(static_cast<int>(i));
    text += std::to_string(member);
    append(text, t);
    for (std::size_t input = 0; input < reactors.places.size(); ++input) {
      append(text, reactors.members.value(member, input));
    }
    append(text, state[0]);
    append(text, pressure_of(reactors.mechanism, settings, state));
    for (std::size_t i = 1; i < state.size(); ++i) append(text, state[i]);
    if (std::isnan(ignition)) {
      text += ',';
    } else {
      append(text, ignition);
    }
    text.append(",").append(name(report.status)).append("\n");
  };

  int saved = 0;
  for (; saved < result.saves() && !std::isnan(result.saved_time(index, saved)); ++saved) {
    append_row(result.saved_time(index, saved), [&](int i) { return result.saved(index, saved, i); });
  }
  // The state reached closes the rows of a member that failed, or that ended before its last saved time.
  const bool is_complete = report.status == Status::ok && saved > 0 && saved == result.saves();
  if (!is_complete && (saved == 0 || result.saved_time(index, saved - 1) != report.t)) {
    append_row(report.t, [&](int i) { return result.reached(index, i); });
  }
}

}  // namespace

void write_csv_header(OutputFile& out, const ReactorCase& reactors) {
  std::string text = "member,t";
  for (const Members::Input& input : reactors.members.inputs) text += "," + quoted("in_" + input.name);
  text += ",T,P";
  for (const Species& species : reactors.mechanism.species) text += "," + quoted("Y_" + species.name);
  out.write(text + ",ignition,status\n");
}

void write_csv_rows(OutputFile& out, const ReactorCase& reactors, std::int64_t first, const Result& result) {
  constexpr std::size_t buffer_size = 1U << 20U;
  std::string text;
  for (std::int64_t index = 0; index < result.size(); ++index) {
    append_member(text, reactors, first + index, result, index);
    if (text.size() < buffer_size) continue;
    out.write(text);
    text.clear();
  }
  out.write(text);
}

}  // namespace hemiola::detail
