#include "run/pace.hpp"

#include <algorithm>

namespace hemiola::detail {

void Pace::learn_from(const std::vector<Report>& reports, double seconds) {
  Effort effort;
  for (const Report& report : reports) effort.add(Effort::of(report));
  learn_from(effort, seconds);
}

/// At the end of a launch, the costliest member may have just begun, while the other lanes are halfway through theirs.
/// Their wait is to waste little, but a chunk may take only half a minute for that, or a twentieth of the time so far.
void Pace::learn_from(const Effort& effort, double seconds) {
  constexpr double waste = 0.02;
  const auto members = static_cast<double>(effort.members);
  seconds_ += seconds;
  members_per_second_ = members / seconds;
  const double mean = 1 + static_cast<double>(effort.all) / members;
  const double wanted = std::clamp((static_cast<double>(effort.most) / mean - 0.5) / waste, least_fills(), 128.0);
  const double in_time = std::max(30.0, seconds_ / 20) * members_per_second_ / machine_.fill;
  ample_fills_ = std::max(std::min(wanted, in_time), 2.0);
}

/// A chunk is what a kill can lose, and what holds memory. But each gives rank 0 some work. So it takes a fraction of a
/// second, or longer among many ranks, unless its lanes need more.
BatchSize Pace::batch_size() const {
  const double most_numbers = machine_.is_gpu ? 1 << 26 : 1 << 24;
  const double usual_numbers = machine_.is_gpu ? most_numbers : 1 << 21;
  const double usual_seconds = std::max(0.25, 0.01 * machine_.ranks);

  const double ample = ample_fills_ * machine_.fill;
  const double usual = std::min(usual_seconds * members_per_second_, usual_numbers / machine_.numbers_per_member);
  const auto count = [&](double members) {
    return static_cast<std::int64_t>(std::max(std::min(members, most_numbers / machine_.numbers_per_member), 1.0));
  };
  return {count(machine_.fill), count(ample), count(std::max(ample, usual)), machine_.is_gpu ? 8 : 1};
}

}  // namespace hemiola::detail
