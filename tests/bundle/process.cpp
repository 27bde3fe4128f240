#include "bundle/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <system_error>
#include <thread>

namespace bundle {
namespace {

/// The first line that tells of an error, or else the last.
std::string telling_line(const std::filesystem::path& log) {
  std::ifstream file(log);
  std::string last;
  for (std::string line; std::getline(file, line);) {
    if (line.find("error: ") != std::string::npos || line.rfind("[  FAILED  ]", 0) == 0) return line;
    if (!line.empty()) last = line;
  }
  return last;
}

}  // namespace

Process::Process(std::vector<std::string> arguments, std::filesystem::path log) : log_(std::move(log)) {
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);

  id_ = fork();
  if (id_ < 0) throw std::system_error(errno, std::generic_category(), arguments.front() + " cannot start");
  if (id_ > 0) return;

  // Some steps never end by themselves, and must not outlive a check that is killed.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const int file = open(log_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file >= 0 && dup2(file, STDOUT_FILENO) >= 0 && dup2(file, STDERR_FILENO) >= 0) execv(words.front(), words.data());
  std::perror(words.front());
  _exit(127);
}

/// One that hangs in the GPU's driver may not die, and is then left behind.
Process::~Process() {
  if (status_) return;
  signal(SIGKILL);
  ends_by(Clock::now() + std::chrono::seconds(5));
}

bool Process::ends_by(Clock::time_point deadline) {
  for (int status = 0; !status_; std::this_thread::sleep_for(std::chrono::milliseconds(2))) {
    if (waitpid(id_, &status, WNOHANG) == id_) status_ = status;
    if (Clock::now() > deadline) break;
  }
  return status_.has_value();
}

void Process::signal(int number) const {
  if (!status_) kill(id_, number);
}

bool Process::exits_with(int status, Clock::time_point deadline) {
  return ends_by(deadline) && WIFEXITED(status_.value_or(-1)) && WEXITSTATUS(status_.value_or(-1)) == status;
}

void Process::expect_exit(int expected, Clock::time_point deadline) {
  if (!ends_by(deadline)) throw std::runtime_error("it did not end within its time limit");
  if (WIFEXITED(*status_) && WEXITSTATUS(*status_) == expected) return;
  const std::string end = WIFEXITED(*status_) ? fmt::format("exit status {}", WEXITSTATUS(*status_))
                                              : fmt::format("it crashed ({})", strsignal(WTERMSIG(*status_)));
  throw std::runtime_error(end + ": " + telling_line(log_));
}

}  // namespace bundle
