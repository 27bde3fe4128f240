#include <hemiola/solve.hpp>

#include "support/kpr.hpp"
#include "support/problems.hpp"
#include "support/same_results.hpp"
#include "support/traffic.hpp"

namespace slow_on_host_test {

using namespace support;
using hemiola::In;
using hemiola::Out;

struct FastKpr : Small {
  template <class Real>
  KOKKOS_FUNCTION void fast(Real t, In<Real> y, In<Real> w, Out<Real> dydt) const {
    Kpr().fast(t, y, w, dydt);
  }

  template <class Real>
  KOKKOS_FUNCTION void event(Real t, In<Real> y, In<Real> /*p*/, Out<Real> g) const {
    g[0] = y[0] - event_level;
    g[1] = t - event_time;
  }
};

void slow_kpr(double t, In<double> y, In<double> w, Out<double> dydt) { Kpr().slow(t, y, w, dydt); }

hemiola::Result solve_with(const hemiola::SlowOnHost& host, const hemiola::Ensemble& ensemble,
                           const hemiola::Options& options) {
  return hemiola::solve(Kokkos::DefaultExecutionSpace(), FastKpr(), host, ensemble, options);
}

std::vector<double> frequencies(int count) {
  std::vector<double> values(count);
  for (int m = 0; m < count; ++m) values[m] = 5 + 30.0 * m / count;
  return values;
}

TEST(SlowOnHost, EveryExplicitMethodMatchesTheEnsembleThatStaysOnTheDevice) {
  hemiola::Ensemble ensemble = Kpr::ensemble(frequencies(7), 0, 1);
  ensemble.save_evenly(4);
  ensemble.end(2) = -0.2;
  ensemble.end(5) = 0;
  ensemble.initial(4, 1) = NAN;
  for (const hemiola::MethodInfo& method : catalog()) {
    if (!takes_inner(method) || method.stiff) continue;
    for (const char* inner : {"tsit5", "rodas4"}) {
      for (const auto& [options, bound] : adaptive_and_fixed(adaptive(method.name, inner, 1e-4))) {
        SCOPED_TRACE(describe(options));
        expect_same(solve_with({slow_kpr, true}, ensemble, options),
                    solve(Shape::threads, Equation::kpr, ensemble, options), bound);
      }
    }
  }
}

TEST(SlowOnHost, MembersThatWaitForASlotAreTheSameToTheBitAsAlone) {
  const std::vector<double> all = frequencies(2500);
  const hemiola::Options options = adaptive("", "tsit5", 1e-3);
  const hemiola::Result together = solve_with({slow_kpr}, Kpr::ensemble(all, 0, 0.3), options);
  for (const int m : {0, 700, 2499}) {
    EXPECT_EQ(fingerprint(solve_with({slow_kpr}, Kpr::ensemble({all[m]}, 0, 0.3), options), 0),
              fingerprint(together, m));
  }
}

// Each of the two batches has half the members. Its last copy down says only that they have all ended.
TEST(SlowOnHost, AStageCopiesOneStateDownAndOneTendencyUpAndNothingIsAllocatedWhileStepping) {
  const auto traffic_for = [](int steps, int ratio) {
    hemiola::Options options = without_events(adaptive("mri-gark-erk33a", "bs3", 1e-6));
    options.step = 0.01 / steps;
    options.ratio = ratio;
    const Traffic traffic =
        Traffic::of([&] { solve_with({slow_kpr}, Kpr::ensemble(frequencies(200), 0, 0.01), options); });
    EXPECT_EQ(traffic.states_down, 2 * (3 * steps + 1));
    EXPECT_EQ(traffic.tendencies_up, 2 * 3 * steps);
    EXPECT_EQ(traffic.largest_copy, 100 * (2 + 2) * sizeof(double));  // With each member's number and time.
    return traffic;
  };
  const Traffic brief = traffic_for(1, 3);
  const Traffic long_run = traffic_for(20, 60);
  EXPECT_EQ(long_run.other_copies, brief.other_copies);
  EXPECT_EQ(long_run.allocations, brief.allocations);
}

TEST(SlowOnHost, OtherMethodsAreRefusedAndExceptionsReachTheCaller) {
  const hemiola::Ensemble ensemble = Kpr::ensemble(frequencies(9), 0, 1);
  for (const char* method : {"tsit5", "mri-gark-irk21a", "mri-gark-row2"}) {
    EXPECT_THROW(solve_with({slow_kpr}, ensemble, adaptive(method, "", 1e-6)), hemiola::OptionError);
  }
  const auto bounded = [](double t, In<double> /*y*/, In<double> /*p*/, Out<double> /*dydt*/) {
    if (t > 0.5) throw std::domain_error("off the table");
  };
  EXPECT_THROW(solve_with({bounded, true}, ensemble, {}), std::domain_error);
}

}  // namespace slow_on_host_test
