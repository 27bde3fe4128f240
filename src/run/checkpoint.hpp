#pragma once

#include "backends/backends.hpp"
#include "results/format.hpp"
#include "support/sealed_file.hpp"

namespace hemiola::detail {

/// What a run's result depends on.
struct Identity {
  struct Source {
    std::string name;
    std::int64_t checksum = -1;  ///< -1 for a pipe, which cannot be read again.

    template <class Archive>
    void fields(Archive& archive) {
      archive(name, checksum);
    }
  };

  std::string document;
  std::vector<Source> sources;  ///< The files that the case names.
  std::string format;
  std::string build;  ///< Another one gives results as right, but not the same to the bit.

  /// What keeps the members of this run from joining those of an earlier one, or nothing.
  std::string difference_from(const Identity& earlier) const;

  /// Equal where there is no difference.
  std::uint32_t digest() const;

  template <class Archive>
  void fields(Archive& archive) {
    archive(document, sources, format, build);
  }
};

/// Needs a Runtime.
Identity identity_of(const Case& definition, const Format& format, const Backend& backend);

/// How far a run has come.
struct Checkpoint {
  RunStatistics statistics;  ///< Of the members that are written, which are the first ones.
  std::vector<OutputFile::Region> regions;
  std::vector<EncodedChunk> waiting;  ///< Finished members after a gap, in order.
  Identity identity;

  /// Of all finished members.
  Totals totals() const;

  template <class Archive>
  void fields(Archive& archive) {
    archive(statistics, regions, waiting, identity);
  }
};

/// That of the result at this path.
SealedFile checkpoint_file(const std::string& result);

}  // namespace hemiola::detail
