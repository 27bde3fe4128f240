#pragma once

#include <hemiola/detail/plan/monitor.hpp>

#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>

namespace hemiola::detail {

/// Draws a bar on standard error for as long as it lives, if that is a terminal, and then erases it.
class ProgressBar {
 public:
  /// The monitor counts on from `done`.
  ProgressBar(const Monitor& monitor, std::int64_t done, std::int64_t total);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ProgressBar(ProgressBar&&) = delete;
  ProgressBar& operator=(ProgressBar&&) = delete;

 private:
  void draw_until_stopped();

  const Monitor& monitor_;
  std::int64_t done_;
  std::int64_t total_;
  bool stopped_ = false;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread painter_;
};

}  // namespace hemiola::detail
