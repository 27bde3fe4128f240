#include "run/pace.hpp"

#include "reports/account.hpp"
#include "run/dispatcher.hpp"

#include <gmock/gmock.h>

namespace pace_test {

using namespace hemiola::detail;

/// An H100 has 132 multiprocessors.
constexpr int gpu_threads = 132 * 512;

/// The sizes of the first chunks of a long run, whose members all cost the same and each write 200 bytes.
std::vector<std::int64_t> chunks_of(const Pace::Machine& machine, double members_per_second) {
  Pace pace(machine);
  Dispatcher dispatcher(std::int64_t{1} << 40U, 1, 0, {});
  std::vector<std::int64_t> sizes;
  std::vector<EncodedChunk> solved;
  while (sizes.size() < 2) {
    const MemberSpan span = dispatcher.exchange({std::exchange(solved, {}), pace.batch_size(), 0}).span;
    sizes.push_back(span.count);
    pace.learn_from(std::vector<hemiola::Report>(span.count), static_cast<double>(span.count) / members_per_second);
    solved.push_back({span, {}, {std::string(200 * span.count, 'x')}});
  }
  return sizes;
}

TEST(Pace, EachThreadOfAGpuGetsSeveralMembersFromTheFirstChunkOn) {
  for (const double members_per_second : {1e5, 1e8}) {
    EXPECT_THAT(chunks_of({gpu_threads, 50, true, 1}, members_per_second), testing::Each(testing::Ge(8 * gpu_threads)));
  }
}

TEST(Pace, AChunkOfCostlyMembersKeepsToHalfAMinute) {
  constexpr int teams = gpu_threads / 32;
  EXPECT_EQ(chunks_of({teams, 200, true, 1}, teams / 9.9).back(), 3 * teams);
}

TEST(Pace, AChunkOfLongResultsKeepsToItsMemory) {
  EXPECT_THAT(chunks_of({gpu_threads, 1 << 16, true, 1}, 1e5), testing::Each(1 << 10));
}

TEST(Pace, ARunThatLeavesAGpuIdleNamesTheCpu) {
  EXPECT_THAT(note_on_idle_gpu(1, gpu_threads),
              testing::HasSubstr("for 1, the back end 'openmp' is likely to be faster"));
  EXPECT_EQ(note_on_idle_gpu(gpu_threads / 2, gpu_threads), "");
}

}  // namespace pace_test
