#include <hemiola/kernels/launch/workspace.hpp>

#include <gmock/gmock.h>

namespace workspace_test {

TEST(Workspace, AGpuRefusesAMemberBeyondTheReachOfItsOffsets) {
  constexpr std::size_t gibibyte = std::size_t{1} << 30U;
  EXPECT_NO_THROW(hemiola::detail::check_addressable(8 * gibibyte - sizeof(float)));
  EXPECT_THAT([] { hemiola::detail::check_addressable(8 * gibibyte); },
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("too large for a GPU")));
}

}  // namespace workspace_test
