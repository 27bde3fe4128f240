#include "cases/chunk.hpp"

#include "models/reactors/rate_sensitivities.hpp"

#include <chrono>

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
  Chunk part{{whole.span.first + begin, end - begin}, rows(whole.inputs), {}, rows(whole.by_rates), 0};
  Access::data(part.result) = {data.states,
                               data.saves,
                               data.events,
                               rows(data.final),
                               rows(data.saved_times),
                               rows(data.saved),
                               rows(data.event_times),
                               rows(data.reports),
                               0,
                               data.lanes,
                               0,
                               {}};
  return part;
}

/// It works in place and from the back, since there may be more columns than states.
void rewrite_rows(const CaseModel& model, const Chunk& chunk, std::size_t states, std::size_t width,
                  std::vector<double>& values) {
  const std::size_t rows = values.size() / states / chunk.span.count;
  values.resize(values.size() / states * width);
  std::vector<double> inputs(chunk.inputs.size() / chunk.span.count);
  std::vector<double> state(states);
  std::vector<double> columns;
  for (std::int64_t member = chunk.span.count - 1; member >= 0 && rows > 0; --member) {
    std::copy_n(chunk.inputs.data() + member * inputs.size(), inputs.size(), inputs.begin());
    for (std::size_t row = (member + 1) * rows; row-- > member * rows;) {
      std::copy_n(&values[row * states], states, state.begin());
      model.fill_columns(inputs, state, columns);
      const bool is_unreached = std::all_of(state.begin(), state.end(), [](double x) { return std::isnan(x); });
      if (is_unreached) columns.assign(width, NAN);
      std::copy(columns.begin(), columns.end(), &values[row * width]);
    }
  }
}

}  // namespace

void solve_chunk(const Case& definition, const Launch& launch, Chunk& chunk) {
  const auto began = std::chrono::steady_clock::now();
  chunk.result = definition.model->solve(launch);
  chunk.by_rates = RateSensitivities(definition).of(launch, chunk.result);
  chunk.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  if (chunk.by_rates.empty() || launch.monitor == nullptr || !launch.monitor->is_cancelled) return;
  // A sensitivity that was cut short looks like that of a reactor that did not ignite.
  for (Report& report : Access::data(chunk.result).reports) report.t = NAN;
}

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
  bearer.lone_evaluations = data.lone_evaluations;
  return parts;
}

void show_as_columns(const CaseModel& model, Chunk& chunk) {
  ResultData& data = Access::data(chunk.result);
  const std::size_t width = model.columns().size();
  for (std::vector<double>* values : {&data.saved, &data.final})
    rewrite_rows(model, chunk, data.states, width, *values);
  data.states = static_cast<int>(width);
}

}  // namespace hemiola::detail
