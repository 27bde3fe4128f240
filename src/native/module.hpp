#pragma once

#include <hemiola/kernels/platform/native_routine.hpp>

#include "native/listing.hpp"

#include <functional>
#include <memory>

namespace hemiola::detail::native {

/// Whether this processor and system can run code for packs of this size.
bool can_run(int pack_bytes);

/// Whether the system lets this process run code that it has written. It is asked once.
bool is_allowed();

/// Owns some routines. Their memory is writable first and executable afterwards, but never both.
class Module {
 public:
  /// Takes the next routine.
  using Add = std::function<void(Listing)>;

  Module(const Layout& layout, const std::function<void(const Add&)>& record);

  /// In the order in which they were added. One that would need too much of the stack, or reach too far, is null.
  const std::vector<NativeRoutine>& routines() const { return routines_; }

 private:
  std::shared_ptr<void> memory_;
  std::vector<NativeRoutine> routines_;
};

}  // namespace hemiola::detail::native
