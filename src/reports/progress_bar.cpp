#include "reports/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>

namespace hemiola::detail {

ProgressBar::ProgressBar(const Monitor& monitor, std::int64_t done, std::int64_t total)
    : monitor_(monitor), done_(done), total_(total) {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::thread([this] { draw_until_stopped(); });
}

ProgressBar::~ProgressBar() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

void ProgressBar::draw_until_stopped() {
  constexpr std::int64_t width = 40;
  std::unique_lock lock(mutex_);
  do {
    const std::int64_t done = done_ + monitor_.finished_so_far();
    const std::string bar(done * width / total_, '#');
    std::fputs(fmt::format("\r[{:<{}}] {:3}%  {} of {}", bar, width, done * 100 / total_, done, total_).c_str(),
               stderr);
  } while (!wake_.wait_for(lock, std::chrono::milliseconds(100), [this] { return stopped_; }));
  std::fputs("\r\033[K", stderr);
}

}  // namespace hemiola::detail
