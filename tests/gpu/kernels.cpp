// The main kernels, for scripts/lib/gpu_resources.py to compile. Nothing runs them. Each is marked by a type in the
// namespace `measured`, whose name the compiler's report then shows.

#include <hemiola/detail/chemistry/reactor_evaluator.hpp>
#include <hemiola/detail/driver/run_ensemble.hpp>

namespace measured {

using namespace hemiola::detail;
using hemiola::In, hemiola::Out;

/// Lorenz's ring of 1996. It has no sine, whose range reduction would bring a stack frame of its own.
template <int Size>
struct Ring {
  static constexpr int states = Size;
  static constexpr int parameters = 1;

  template <class Real>
  KOKKOS_FUNCTION void fast(Real /*t*/, In<Real> y, In<Real> /*p*/, Out<Real> dydt) const {
    for (int i = 0; i < Size; ++i) dydt[i] = (y[(i + 1) % Size] - y[(i + Size - 2) % Size]) * y[(i + Size - 1) % Size];
  }

  template <class Real>
  KOKKOS_FUNCTION void slow(Real /*t*/, In<Real> y, In<Real> p, Out<Real> dydt) const {
    for (int i = 0; i < Size; ++i) dydt[i] = p[0] - y[i];
  }
};

struct Bs3Of4 : UnrolledRkFamily<4> {};
struct Bs3Of8 : UnrolledRkFamily<4> {};
struct Tsit5Of4 : UnrolledRkFamily<7> {};
struct Tsit5Of8 : UnrolledRkFamily<7> {};
struct ReactorInThread : RosenbrockFamily {};

void launch_those_with_budgets(const Job& job, const Reactor& reactor) {
  const Kokkos::DefaultExecutionSpace space;
  run_family<Bs3Of4, double>(space, Ring<4>(), job);
  run_family<Bs3Of8, double>(space, Ring<8>(), job);
  run_family<Tsit5Of4, double>(space, Ring<4>(), job);
  run_family<Tsit5Of8, double>(space, Ring<8>(), job);
  run_family<ReactorInThread, double>(space, reactor, job);
}

struct Dp8Of4 : ExplicitRkFamily {};
struct RosenbrockOf4 : RosenbrockFamily {};
struct MultirateOf4 : MultirateFamily {};
struct ReactorInTeam : RosenbrockFamily {};

/// These take minutes to compile, so only the script instantiates them, and only when asked to.
template <class Space>
void launch_the_others(const Space& space, const Job& job, const Reactor& reactor) {
  run_family<Dp8Of4, double>(space, Ring<4>(), job);
  run_family<RosenbrockOf4, double>(space, Ring<4>(), job);
  run_family<MultirateOf4, double>(space, Ring<4>(), job);
  run_family_in_teams<ReactorInTeam>(space, reactor, job, largest_for_one_thread);
}

#ifdef HEMIOLA_ALL_KERNELS
template void launch_the_others(const Kokkos::DefaultExecutionSpace&, const Job&, const Reactor&);
#endif

}  // namespace measured
