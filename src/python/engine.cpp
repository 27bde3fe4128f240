#include "python/engine.hpp"

#include "backends/backends.hpp"

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <set>
#include <thread>
#include <utility>

namespace hemiola::detail::python {

constexpr std::chrono::milliseconds between_looks(50);

/// Says when it is time to look up from a loop. It reads the clock less often while the turns are short.
class Alarm {
 public:
  bool is_due() {
    using namespace std::chrono_literals;
    if (++turns_ < stride_) return false;
    const Clock::time_point now = Clock::now();
    stride_ = now - std::exchange(read_, now) < 1ms ? std::min(2 * stride_, 64) : 1;
    turns_ = 0;
    if (now - rung_ < between_looks) return false;
    rung_ = now;
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point read_ = Clock::now();
  Clock::time_point rung_ = read_;
  int turns_ = 0;
  int stride_ = 1;
};

class Engine {
 public:
  /// It is never destroyed, since a forked child has a copy without the thread. The GIL guards its creation.
  static inline Engine* instance = nullptr;

  bool is_inherited() const { return getpid() != process_; }

  void run(const std::function<void(Caller&)>& work, const std::function<void(const Monitor&)>& watch) {
    Caller caller;
    caller.work_ = &work;
    admit([&] {
      queue_.push_back(&caller);
      changed_.notify_all();
    });

    std::exception_ptr interruption;
    for (News news = wait_for(caller); !news.is_done; news = wait_for(caller)) {
      try {
        if (!interruption) attend(caller, news, watch);
      } catch (...) {
        interruption = std::current_exception();
        caller.monitor.is_cancelled = true;
      }
      if (news.request != nullptr) announce([&] { caller.request_ = nullptr; });
    }
    conclude(caller, interruption);
  }

  void run_beside(const std::function<void(Monitor&)>& work, const std::function<void(const Monitor&)>& watch) {
    if (!has_started_) run([](Caller& /*caller*/) {}, watch);
    has_started_ = true;
    Caller caller;
    std::exception_ptr interruption;
    Alarm alarm;
    caller.monitor.after_attempt = [&](Monitor::Milestone /*reached*/) {
      if (interruption || !alarm.is_due()) return;
      const nanobind::gil_scoped_acquire held;
      try {
        attend(caller, {}, watch);
      } catch (...) {
        interruption = std::current_exception();
        caller.monitor.is_cancelled = true;
      }
    };

    admit([&] { beside_.insert(&caller); });
    try {
      const nanobind::gil_scoped_release released;
      work(caller.monitor);
    } catch (...) {
      caller.failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    beside_.erase(&caller);
    if (is_stopping_) changed_.notify_all();
    conclude(caller, interruption);
  }

  void relay(Caller& caller, const std::function<void()>& request) {
    announce([&] { caller.request_ = &request; });
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return caller.request_ == nullptr; });
  }

  /// Those who work beside the engine leave with the GIL, so none of them asks for it once Python is finalised.
  void stop() {
    announce([&] {
      is_stopping_ = true;
      for (Caller* caller : queue_) caller->monitor.is_cancelled = true;
      for (Caller* caller : beside_) caller->monitor.is_cancelled = true;
    });
    const nanobind::gil_scoped_release released;
    if (thread_.joinable()) thread_.join();
  }

 private:
  static constexpr const char* exiting = "Hemiola has stopped, since Python is exiting";

  struct News {
    bool is_done;
    const std::function<void()>* request;
  };

  template <class Change>
  void announce(const Change& change) {
    const std::lock_guard lock(mutex_);
    change();
    changed_.notify_all();
  }

  static void conclude(const Caller& caller, const std::exception_ptr& interruption) {
    if (interruption) std::rethrow_exception(interruption);
    if (caller.monitor.is_cancelled) throw std::runtime_error(exiting);
    if (caller.failure_) std::rethrow_exception(caller.failure_);
  }

  /// Calls `enter` under the lock, unless no work may start now.
  template <class Enter>
  void admit(const Enter& enter) {
    if (is_inherited()) {
      throw std::runtime_error(
          "Hemiola's threads do not survive fork(). It uses all cores by itself; if you need processes too, start "
          "them with multiprocessing.get_context('spawn')");
    }
    const std::lock_guard lock(mutex_);
    if (is_stopping_) throw std::runtime_error(exiting);
    if (!queue_.empty() && queue_.front()->request_ != nullptr && attendant_ == std::this_thread::get_id()) {
      throw std::runtime_error("a slow part cannot start another integration, which would wait for this one");
    }
    enter();
  }

  News wait_for(const Caller& caller) {
    const nanobind::gil_scoped_release released;
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, between_looks, [&] { return caller.is_done_ || caller.request_ != nullptr; });
    if (caller.request_ != nullptr) attendant_ = std::this_thread::get_id();
    return {caller.is_done_, caller.request_};
  }

  static void attend(const Caller& caller, const News& news, const std::function<void(const Monitor&)>& watch) {
    if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
    if (news.request != nullptr) (*news.request)();
    watch(caller.monitor);
  }

  Caller* next_in_line() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return (is_stopping_ && beside_.empty()) || !queue_.empty(); });
    return queue_.empty() ? nullptr : queue_.front();
  }

  void serve() {
    std::optional<Runtime> runtime;
    while (Caller* caller = next_in_line()) {
      try {
        if (!runtime) runtime.emplace();
        (*caller->work_)(*caller);
      } catch (...) {
        caller->failure_ = std::current_exception();
      }
      announce([&] {
        queue_.pop_front();
        attendant_ = {};
        caller->is_done_ = true;
      });
    }
  }

  pid_t process_ = getpid();
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Caller*> queue_;  ///< The first is being served.
  std::thread::id attendant_;  ///< The thread that answers its requests.
  std::set<Caller*> beside_;   ///< Those who work on their own threads.
  bool is_stopping_ = false;
  bool has_started_ = false;  ///< Kokkos is running. The GIL guards this.
  std::thread thread_{[this] { serve(); }};
};

void Caller::call(const std::function<void()>& request) {
  if (!monitor.is_cancelled) Engine::instance->relay(*this, request);
  if (monitor.is_cancelled) throw std::runtime_error("the work was cancelled");
}

void run_on_engine(const std::function<void(Caller&)>& work, const std::function<void(const Monitor&)>& watch) {
  if (Engine::instance == nullptr) Engine::instance = new Engine();
  Engine::instance->run(work, watch);
}

void run_beside_engine(const std::function<void(Monitor&)>& work, const std::function<void(const Monitor&)>& watch) {
  if (Engine::instance == nullptr) Engine::instance = new Engine();
  Engine::instance->run_beside(work, watch);
}

void stop_engine() {
  if (Engine::instance != nullptr && !Engine::instance->is_inherited()) Engine::instance->stop();
}

}  // namespace hemiola::detail::python
