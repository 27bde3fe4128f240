#include "results/summary_format.hpp"

#include <fmt/format.h>

namespace hemiola::detail {

SummaryFormat::SummaryFormat(const Case& definition, SummaryOptions options)
    : definition_(definition),
      options_(std::move(options)),
      columns_(definition.model->column_names()),
      rate_columns_(definition.model->delay_columns()) {}

/// The quantiles are read from the sketches at the end, so a resumed run may ask for others.
std::string SummaryFormat::describe(const char* kind) const {
  return fmt::format("a summary in {} with {} buckets", kind, options_.buckets);
}

void SummaryFormat::encode(const Chunk& chunk, EncodedChunk& encoded) const {
  const std::size_t events = first_event();
  const std::size_t rates = first_rate();
  const auto width = static_cast<int>(columns_.size());
  const auto value = [&](std::int64_t row, std::size_t quantity) {
    if (quantity >= rates) return chunk.delay_sensitivities[row * rate_columns_.size() + quantity - rates];
    if (quantity >= events) return chunk.result.event_time(row, static_cast<int>(quantity - events));
    return chunk.shown(row, static_cast<int>(quantity / width), static_cast<int>(quantity % width));
  };
  encoded.statistics.summary = Summary(chunk.span, rates + rate_columns_.size(), options_.buckets, value);
}

}  // namespace hemiola::detail
