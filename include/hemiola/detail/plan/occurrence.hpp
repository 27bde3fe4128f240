#pragma once

namespace hemiola::detail {

/// The layout of a row that describes one occurrence of an event.
struct Occurrence {
  enum Field : int { event, time, first_state };
};

}  // namespace hemiola::detail
