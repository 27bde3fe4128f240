#include "results/csv.hpp"

#include "results/summary_format.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <cmath>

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
  std::array<char, 32> digits{','};
  text.append(digits.data(),
              fmt::format_to(&digits[1], FMT_COMPILE("{}"), std::isnan(value) ? std::abs(value) : value));
}

/// What did not come about is left empty.
void append_if_known(std::string& text, double value) {
  if (std::isnan(value)) {
    text += ',';
  } else {
    append(text, value);
  }
}

class MembersAsCsv final : public Format {
 public:
  explicit MembersAsCsv(const Case& definition) : definition_(definition) {}

  std::string description() const override { return "members in CSV"; }

  void begin(OutputFile& out) const override {
    std::string text = "member,t";
    for (const Members::Input& input : definition_.members.inputs) text += "," + quoted("in_" + input.name);
    for (const std::string& column : definition_.model->column_names()) text += "," + quoted(column);
    for (const std::string& event : definition_.event_names) text += "," + quoted(event);
    const std::vector<std::string> delay_columns = definition_.model->delay_columns();
    for (const std::string& column : delay_columns) text += "," + quoted(column);
    out.write(text + ",status\n");
  }

  void encode(const Chunk& chunk, EncodedChunk& encoded) const override {
    std::string& text = encoded.bytes.emplace_back();
    std::string inputs;
    std::string ending;
    for (std::int64_t row = 0; row < chunk.span.count; ++row) {
      inputs.clear();
      ending.clear();
      const std::size_t count = definition_.members.inputs.size();
      for (std::size_t i = 0; i < count; ++i) append(inputs, chunk.inputs[row * count + i]);
      for (int e = 0; e < chunk.result.events(); ++e) append_if_known(ending, chunk.result.event_time(row, e));
      const std::size_t reactions = chunk.delay_sensitivities.size() / chunk.span.count;
      for (std::size_t r = 0; r < reactions; ++r)
        append_if_known(ending, chunk.delay_sensitivities[row * reactions + r]);
      ending.append(",").append(name(chunk.result.report(row).status)).append("\n");
      append_rows(text, chunk, row, inputs, ending);
    }
  }

 private:
  static void append_rows(std::string& text, const Chunk& chunk, std::int64_t row, const std::string& inputs,
                          const std::string& ending) {
    const Result& result = chunk.result;
    const Report& report = result.report(row);
    const auto append_row = [&](double t, const auto& value_of) {
      text += std::to_string(chunk.span.first + row);
      append(text, t);
      text += inputs;
      for (int i = 0; i < Access::data(result).states; ++i) append(text, value_of(i));
      text += ending;
    };

    int saved = 0;
    for (; saved < result.saves() && !std::isnan(result.saved_time(row, saved)); ++saved) {
      append_row(result.saved_time(row, saved), [&](int i) { return result.saved(row, saved, i); });
    }
    // The state reached closes the rows of a member that failed, was stopped, or ended before its last saved time.
    const bool is_complete = report.status == Status::ok && saved > 0 && saved == result.saves();
    if (!is_complete && (saved == 0 || result.saved_time(row, saved - 1) != report.t)) {
      append_row(report.t, [&](int i) { return result.reached(row, i); });
    }
  }

  const Case& definition_;
};

class SummaryAsCsv final : public SummaryFormat {
 public:
  SummaryAsCsv(const Case& of, const SummaryOptions& options) : SummaryFormat(of, options) {}

  std::string description() const override { return describe("CSV"); }

  void end(OutputFile& out, const RunStatistics& all) const override {
    std::string text = "save,t,name,count,mean,variance,min,max";
    for (const double share : shares()) text += fmt::format(",q{0},q{0}_error", share);
    text += '\n';

    std::size_t quantity = 0;
    const auto append_rows = [&](const std::string& when, const std::vector<std::string>& names) {
      for (const std::string& name : names) append_row(text += when + "," + quoted(name), all.summary, quantity++);
    };
    const std::optional<std::vector<double>> times = definition().shared_times();
    for (int save = 0; save < definition().times_shown(); ++save) {
      std::string when = std::to_string(save);
      append_if_known(when, times ? (*times)[save] : NAN);
      append_rows(when, columns());
    }
    append_rows(",", definition().event_names);
    append_rows(",", rate_columns());
    out.write(text);
  }

 private:
  void append_row(std::string& text, const Summary& summary, std::size_t quantity) const {
    const Moments moments = summary.moments(quantity);
    text += "," + std::to_string(moments.count);
    for (const double value : {moments.mean, moments.variance(), moments.least, moments.most}) {
      append_if_known(text, value);
    }
    for (const double share : shares()) {
      const Summary::Quantile quantile = summary.quantile(quantity, share);
      append_if_known(text, quantile.value);
      append_if_known(text, quantile.error);
    }
    text += '\n';
  }
};

}  // namespace

std::unique_ptr<Format> members_as_csv(const Case& definition) { return std::make_unique<MembersAsCsv>(definition); }

std::unique_ptr<Format> summary_as_csv(const Case& definition, const SummaryOptions& options) {
  return std::make_unique<SummaryAsCsv>(definition, options);
}

}  // namespace hemiola::detail
