#include "cases/chunk.hpp"

#include <cmath>

namespace hemiola::detail {
namespace {

bool has_ended(const Report& report) { return !std::isnan(report.t); }

/// Without the costs of the launch.
Chunk part_of(const Chunk& whole, std::int64_t begin, std::int64_t end) {
  const auto rows = [&](const auto& values) {
    const auto width = static_cast<std::int64_t>(values.size()) / whole.span.count;
    return std::vector(values.begin() + begin * width, values.begin() + end * width);
  };
  const ResultData& data = Access::data(whole.result);
  Chunk part{{whole.span.first + begin, end - begin}, rows(whole.inputs), {}, rows(whole.delay_sensitivities), 0};
  Access::data(part.result) = {data.states,
                               data.saves,
                               data.events,
                               rows(data.final),
                               rows(data.saved_times),
                               rows(data.saved),
                               rows(data.event_times),
                               {},
                               {},
                               rows(data.reports),
                               0,
                               data.lanes,
                               0,
                               {}};
  return part;
}

/// It works in place and from the back, since there may be more columns than states.
void rewrite_rows(const CompiledModel& model, const Chunk& chunk, std::size_t states, std::vector<double>& values) {
  const std::size_t width = model.columns.size();
  const std::size_t rows = values.size() / states / chunk.span.count;
  values.resize(values.size() / states * width);
  std::vector<double> inputs(chunk.inputs.size() / chunk.span.count);
  std::vector<double> state(states);
  for (std::int64_t member = chunk.span.count - 1; member >= 0 && rows > 0; --member) {
    std::copy_n(chunk.inputs.data() + member * inputs.size(), inputs.size(), inputs.begin());
    for (std::size_t row = (member + 1) * rows; row-- > member * rows;) {
      std::copy_n(&values[row * states], states, state.begin());
      const bool is_unreached = std::all_of(state.begin(), state.end(), [](double x) { return std::isnan(x); });
      double* shown = &values[row * width];
      for (const ColumnInfo& column : model.columns) {
        *shown++ = !column.output ? state[column.state] : is_unreached ? NAN : column.output(inputs, state);
      }
    }
  }
}

}  // namespace

std::vector<Chunk> finished_parts(Chunk chunk) {
  const ResultData& data = Access::data(chunk.result);
  const std::vector<Report>& reports = data.reports;
  std::vector<Chunk> parts;
  if (!reports.empty() && std::all_of(reports.begin(), reports.end(), has_ended)) {
    parts.push_back(std::move(chunk));
    return parts;
  }
  for (auto end = reports.begin(), begin = end;
       (begin = std::find_if(end, reports.end(), has_ended)) != reports.end();) {
    end = std::find_if_not(begin, reports.end(), has_ended);
    parts.push_back(part_of(chunk, begin - reports.begin(), end - reports.begin()));
  }
  if (parts.empty()) return parts;
  ResultData& bearer = Access::data(parts.front().result);
  parts.front().seconds = chunk.seconds;
  bearer.fast_capacity = data.fast_capacity;
  bearer.evaluations_by_component = data.evaluations_by_component;
  return parts;
}

void show_as_columns(const CompiledModel& model, Chunk& chunk) {
  ResultData& data = Access::data(chunk.result);
  for (std::vector<double>* values : {&data.saved, &data.final}) rewrite_rows(model, chunk, data.states, *values);
  data.states = size_of(model.columns);
}

}  // namespace hemiola::detail
