#pragma once

#include "backends/backends.hpp"
#include "resident/effort.hpp"
#include "results/format.hpp"

namespace hemiola::detail {

/// Makes members, integrates them and reduces them to a summary, all where the kernel works. Of each 256 members, the
/// host sees only a few sums.
class Summariser {
 public:
  struct Outcome {
    EncodedChunk chunk;
    Effort effort;
  };

  Summariser() = default;
  virtual ~Summariser() = default;
  Summariser(const Summariser&) = delete;
  Summariser& operator=(const Summariser&) = delete;
  Summariser(Summariser&&) = delete;
  Summariser& operator=(Summariser&&) = delete;

  /// After a cancellation, the chunk has only some of the first members, or none.
  virtual Outcome run(MemberSpan span, Monitor& monitor) = 0;
};

/// Null if the case or the kernel does not allow it. Both must outlive the result.
std::unique_ptr<Summariser> make_summariser(const Case& definition, Kernel& kernel, const Backend& backend,
                                            const SummaryOptions& options);

}  // namespace hemiola::detail
