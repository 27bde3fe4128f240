#pragma once

#include "cases/chunk.hpp"
#include "results/output_file.hpp"
#include "results/totals.hpp"
#include "summary/summary.hpp"

namespace hemiola::detail {

/// All that a run keeps of some consecutive members, apart from the bytes of its result.
struct RunStatistics {
  Totals totals;
  std::map<std::int64_t, std::string> ignition_cells;  ///< See IgnitionTable.
  Summary summary;

  void append(const RunStatistics& next) {
    totals.append(next.totals);
    ignition_cells.insert(next.ignition_cells.begin(), next.ignition_cells.end());
    summary.append(next.summary);
  }

  template <class Archive>
  void fields(Archive& archive) {
    archive(totals, ignition_cells, summary);
  }
};

/// Some finished members, as they travel to the rank that writes and wait there for their turn.
struct EncodedChunk {
  MemberSpan span;
  RunStatistics statistics;
  std::vector<std::string> bytes;  ///< For the regions of the OutputFile.

  template <class Archive>
  void fields(Archive& archive) {
    archive(span, statistics, bytes);
  }
};

/// A kind of result. Any rank encodes members; one rank begins and ends the file, and appends their bytes in order.
/// The bytes must not depend on how the members were divided into chunks.
class Format {
 public:
  Format() = default;
  virtual ~Format() = default;
  Format(const Format&) = delete;
  Format& operator=(const Format&) = delete;
  Format(Format&&) = delete;
  Format& operator=(Format&&) = delete;

  /// Tells apart all results that differ, for the same case.
  virtual std::string description() const = 0;

  /// Those of a result that keeps only a summary of the members.
  virtual const SummaryOptions* summary_options() const { return nullptr; }

  virtual void begin(OutputFile& /*out*/) const {}

  /// The chunk has been through `show_as_columns`.
  virtual void encode(const Chunk& chunk, EncodedChunk& encoded) const = 0;

  virtual void end(OutputFile& /*out*/, const RunStatistics& /*all*/) const {}
};

}  // namespace hemiola::detail
