#include "run/dispatcher.hpp"

#include <gtest/gtest.h>

#include <random>

namespace dispatcher_test {

using namespace hemiola::detail;
using namespace std::chrono_literals;

EncodedChunk piece_for(MemberSpan span, std::size_t bytes = 0) { return {span, {}, {std::string(bytes, 'x')}}; }

TEST(Dispatcher, AThousandRanksInAnyOrderGiveEveryMemberOnceAndInOrder) {
  constexpr int ranks = 1000;
  constexpr std::int64_t members = 200'000;
  Dispatcher dispatcher(members, ranks, 10, {piece_for({15, 5}), piece_for({20, 1}), piece_for({500, 70})});
  std::mt19937 random(1);
  std::vector<MemberSpan> in_hand(ranks);
  std::int64_t written = 10;
  std::int64_t handed_out = 0;
  while (written < members) {
    MemberSpan& span = in_hand[random() % ranks];
    Request request{{}, {4, 64, 500}, 0};
    if (span.count > 0) request.chunks.push_back(piece_for(span));
    span = dispatcher.exchange(std::move(request)).span;
    handed_out += span.count;
    for (; const Dispatcher::Held encoded = dispatcher.next(0ms); dispatcher.mark_written()) {
      ASSERT_EQ(std::exchange(written, encoded->span.end()), encoded->span.first);
    }
  }
  EXPECT_EQ(handed_out, members - 10 - 76);
}

TEST(Dispatcher, WorkBehindASlowMemberPausesBeforeMemoryFills) {
  constexpr std::size_t megabyte = 1 << 20;
  Dispatcher dispatcher(1000, 2, 0, {});
  const MemberSpan slow = dispatcher.exchange({}).span;
  std::size_t held = 0;
  for (MemberSpan span = dispatcher.exchange({}).span; span.count > 0; held += 16) {
    span = dispatcher.exchange({{piece_for(span, 16 * megabyte)}, {}, 0}).span;
  }
  EXPECT_GT(held, 100U);
  EXPECT_LE(held, 192U + 2 * 16);
  EXPECT_EQ(dispatcher.stranded().size(), held / 16);

  dispatcher.exchange({{piece_for(slow)}, {}, 0});
  while (dispatcher.next(0ms)) dispatcher.mark_written();
  EXPECT_EQ(dispatcher.exchange({}).span.count, 1);
}

}  // namespace dispatcher_test
