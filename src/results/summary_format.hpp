#pragma once

#include "results/format.hpp"

namespace hemiola::detail {

/// What the results with statistics in place of members share. Their quantities are each column at the first time that
/// is shown, at the second and so on; then the events' times; and then the sensitivities to reactions.
class SummaryFormat : public Format {
 public:
  const SummaryOptions* summary_options() const final { return &options_; }
  void encode(const Chunk& chunk, EncodedChunk& encoded) const final;

 protected:
  SummaryFormat(const Case& definition, SummaryOptions options);

  std::string describe(const char* kind) const;

  const Case& definition() const { return definition_; }
  const std::vector<double>& shares() const { return options_.quantiles; }
  const std::vector<std::string>& columns() const { return columns_; }
  const std::vector<std::string>& rate_columns() const { return rate_columns_; }
  std::size_t first_event() const { return definition_.times_shown() * columns_.size(); }
  std::size_t first_rate() const { return first_event() + definition_.event_names.size(); }

 private:
  const Case& definition_;
  SummaryOptions options_;
  std::vector<std::string> columns_;
  std::vector<std::string> rate_columns_;
};

}  // namespace hemiola::detail
