#include "python/engine.hpp"

#include "backends/backends.hpp"

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace hemiola::detail::python {

class Engine {
 public:
  /// It is never destroyed, since a forked child has a copy without the thread. The GIL guards its creation.
  static inline Engine* instance = nullptr;

  bool is_inherited() const { return getpid() != process_; }

  void run(const std::function<void(Caller&)>& work, const std::function<void(const Monitor&)>& watch) {
    Caller caller;
    caller.work_ = &work;
    submit(caller);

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
    if (interruption) std::rethrow_exception(interruption);
    if (caller.monitor.is_cancelled) throw std::runtime_error(exiting);
    if (caller.failure_) std::rethrow_exception(caller.failure_);
  }

  void relay(Caller& caller, const std::function<void()>& request) {
    announce([&] { caller.request_ = &request; });
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return caller.request_ == nullptr; });
  }

  void stop() {
    announce([&] {
      is_stopping_ = true;
      for (Caller* caller : queue_) caller->monitor.is_cancelled = true;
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

  void submit(Caller& caller) {
    if (is_inherited()) {
      throw std::runtime_error(
          "Hemiola's threads do not survive fork(). It uses all cores by itself; if you need processes too, start "
          "them with multiprocessing.get_context('spawn')");
    }
    announce([&] {
      if (is_stopping_) throw std::runtime_error(exiting);
      if (!queue_.empty() && queue_.front()->request_ != nullptr && attendant_ == std::this_thread::get_id()) {
        throw std::runtime_error("a slow part cannot start another integration, which would wait for this one");
      }
      queue_.push_back(&caller);
    });
  }

  News wait_for(const Caller& caller) {
    const nanobind::gil_scoped_release released;
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::milliseconds(50),
                      [&] { return caller.is_done_ || caller.request_ != nullptr; });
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
    changed_.wait(lock, [&] { return is_stopping_ || !queue_.empty(); });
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
  bool is_stopping_ = false;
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

void stop_engine() {
  if (Engine::instance != nullptr && !Engine::instance->is_inherited()) Engine::instance->stop();
}

}  // namespace hemiola::detail::python
