#pragma once

#include "resident/effort.hpp"
#include "run/work_queue.hpp"

namespace hemiola::detail {

/// Finds the size of a worker's chunks from what the earlier ones cost.
class Pace {
 public:
  struct Machine {
    double fill;                ///< The members that give every lane or thread one run.
    double numbers_per_member;  ///< In memory, while it is integrated.
    bool is_gpu;
    int ranks;
  };

  explicit Pace(const Machine& machine) : machine_(machine) {}

  void learn_from(const std::vector<Report>& reports, double seconds);
  void learn_from(const Effort& effort, double seconds);
  bool has_learned() const { return seconds_ > 0; }
  BatchSize batch_size() const;

 private:
  /// A GPU's launch ends with most of its threads idle, so each is to have had several members by then.
  double least_fills() const { return machine_.is_gpu ? 8 : 2; }

  Machine machine_;
  double members_per_second_ = 0;  ///< In the latest chunk.
  double seconds_ = 0;             ///< In all chunks.
  double ample_fills_ = least_fills();
};

}  // namespace hemiola::detail
