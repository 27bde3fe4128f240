#pragma once

#include <hemiola/detail/plan/monitor.hpp>

namespace hemiola::detail {

/// From now on SIGINT and SIGTERM cancel the launches that have the monitor which this returns, and no longer end the
/// process. A second SIGINT does. A file that outgrows its limit is an error to the writer, and no signal.
Monitor& catch_interruptions();

/// The signal that has come, or 0.
int interruption();

}  // namespace hemiola::detail
