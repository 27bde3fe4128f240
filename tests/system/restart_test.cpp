#include "paths.hpp"
#include "support/checksum.hpp"
#include "support/kpr_copies.hpp"
#include "support/problems.hpp"
#include "support/temporary_folder.hpp"

#include <gmock/gmock.h>

namespace restart_test {

using namespace support;
using Fast = KprCopies::Fast;
using Slow = KprCopies::Slow;
using hemiola::detail::TemporaryFolder;

std::string content_of(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

void expect_same_continuation(const hemiola::Options& options, Fast fast) {
  SCOPED_TRACE(options.method);
  const KprCopies kpr({17, 20, 60});
  const TemporaryFolder folder;
  const DeviceVector y = on_device(kpr.exact(0));
  hemiola::Integrator first(kpr.system(fast, Slow::on_device), options);
  for (const double t : {0.0, 0.05}) ASSERT_EQ(first.advance(t, t + 0.05, y).status, hemiola::Status::ok);
  first.save(folder.path_of("state"), 0.1, y);
  const hemiola::Report expected = first.advance(0.1, 0.2, y);

  const DeviceVector restored = on_device(std::vector<double>(6));
  hemiola::Integrator second(kpr.system(fast, Slow::on_device), options);
  const hemiola::Report report = second.advance(second.restore(folder.path_of("state"), restored), 0.2, restored);
  EXPECT_EQ(from_device(restored), from_device(y));
  EXPECT_EQ(report.counters.steps, expected.counters.steps);
  EXPECT_EQ(report.counters.inner_steps, expected.counters.inner_steps);
}

TEST(SystemRestart, EveryMethodGoesOnToTheSameBits) {
  const OneOfEachFamily few;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (method.name == "murx") continue;
    hemiola::Options options = adaptive(method.name, "", 1e-3);
    if (!method.embedded_order && is_single_rate(method)) options.step = 0.01;
    expect_same_continuation(options, Fast::with_pattern);
    if (takes_inner(method) && !is_coupled(method)) expect_same_continuation(options, Fast::in_cells);
  }
}

TEST(SystemRestart, AFileThatIsDamagedOrDoesNotFitChangesNothing) {
  const KprCopies kpr({17, 20, 60});
  const TemporaryFolder folder;
  const DeviceVector y = on_device(kpr.exact(0));
  hemiola::Integrator integrator(kpr.system(Fast::in_cells, Slow::on_host));
  integrator.save(folder.path_of("state"), 1, on_device(kpr.exact(1)));
  const std::string whole = content_of(folder.path_of("state"));
  for (std::size_t i = 0; i < whole.size(); ++i) {
    std::string changed = whole;
    changed[i] ^= 4;
    for (const std::string& bytes : {changed, whole.substr(0, i)}) {
      EXPECT_THAT([&] { (void)integrator.restore(folder.write("bad", bytes), y); },
                  testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("damaged")));
    }
  }
  hemiola::Integrator without_cells(kpr.system(Fast::with_pattern, Slow::on_host));
  EXPECT_THAT([&] { (void)without_cells.restore(folder.path_of("state"), y); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("holds 6 states and 3 cells")));
  EXPECT_THROW(integrator.save(folder.path_of("nowhere/state"), 0, y), std::runtime_error);
  EXPECT_EQ(from_device(y), kpr.exact(0));
}

TEST(SystemRestart, AStateOfFormat1StillOpens) {
  const KprCopies kpr({17, 20, 60});
  const DeviceVector y = on_device(std::vector<double>(6));
  hemiola::Integrator integrator(kpr.system(Fast::in_cells, Slow::on_host), adaptive("mri-gark-erk33a", "", 1e-7));
  const double t = integrator.restore(std::string(test_data) + "stored/kpr-1.state", y);
  EXPECT_EQ(t, 0.5);
  EXPECT_EQ(integrator.advance(t, 1, y).status, hemiola::Status::ok);
  EXPECT_LT(kpr.error(y, 1), 1e-5);
}

// The check value of CRC-32, from the catalogue of Greg Cook, and a common example that fills whole blocks.
TEST(Checksum, IsThatOfZlib) {
  using hemiola::detail::checksum;
  EXPECT_EQ(checksum("123456789"), 0xCBF43926);
  EXPECT_EQ(checksum("quick brown fox jumps over the lazy dog", checksum("The ")), 0x414FA339U);
  EXPECT_EQ(checksum({}, 7), 7U);
}

}  // namespace restart_test
