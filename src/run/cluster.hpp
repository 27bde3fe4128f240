#pragma once

// The program's one door to MPI. A process that no launcher has started is a cluster of one, and never starts MPI.

#include <hemiola/kernels/system/ranks.hpp>

#include <memory>
#include <optional>

namespace hemiola::detail {

/// Calls may come from any thread, but from one at a time. None of them spins while it waits.
class Cluster {
 public:
  enum class Tag { request, order, leaving, halt };

  struct Message {
    int sender;
    Tag tag;
    std::string bytes;
  };

  /// Throws if a launcher has started several processes of a build without MPI, unless each `stays_alone`.
  explicit Cluster(bool stays_alone = false);
  ~Cluster();  // NOLINT(performance-trivially-destructible): it is with MPI.
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  Cluster(Cluster&&) = delete;
  Cluster& operator=(Cluster&&) = delete;

  const Ranks& ranks() const { return ranks_; }

  /// Among the ranks of its machine, if there are any others anywhere.
  std::optional<int> place_on_machine() const { return place_on_machine_; }

  /// This rank's share of the cores that it has in common with others, or 0 if it has its own.
  int fair_threads() const { return fair_threads_; }

  static void send(int receiver, Tag tag, const std::string& bytes);

  /// A message from any rank, with this tag if one is given. `receive` waits for it.
  static std::optional<Message> poll(std::optional<Tag> tag = std::nullopt);
  static Message receive(Tag tag);

 private:
  Ranks ranks_{0, 1, {}};
  std::optional<int> place_on_machine_;
  int fair_threads_ = 0;
};

/// Sleeps between the polls of one wait: hardly at first, and then for some milliseconds.
class Backoff {
 public:
  void pause();

 private:
  int microseconds_ = 0;
};

/// Whether a launcher such as mpirun or srun may have started this process as one of several.
bool is_launched_with_others();

}  // namespace hemiola::detail
