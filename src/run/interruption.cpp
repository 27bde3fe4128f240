#include "run/interruption.hpp"

#include <csignal>

namespace hemiola::detail {
namespace {

Monitor interruptible;
std::atomic<int> caught_signal{0};

void on_signal(int signal) {
  caught_signal = signal;
  interruptible.is_cancelled = true;
}

}  // namespace

Monitor& catch_interruptions() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGTERM, &action, nullptr);
  action.sa_flags |= SA_RESETHAND;
  sigaction(SIGINT, &action, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
  return interruptible;
}

int interruption() { return caught_signal; }

}  // namespace hemiola::detail
