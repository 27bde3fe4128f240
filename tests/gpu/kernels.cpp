// The main kernels, for scripts/lib/gpu_resources.py to compile. Nothing runs them. Each is marked by a type in the
// namespace `measured`, whose name the compiler's report then shows.

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/detail/driver/ensemble_kernels.hpp>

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

void launch_those_with_budgets(const PlanData& plan, const Reactor& reactor) {
  const Kokkos::DefaultExecutionSpace space;
  thread_kernel<Bs3Of4, double>(space, code_of(Ring<4>()), plan);
  thread_kernel<Bs3Of8, double>(space, code_of(Ring<8>()), plan);
  thread_kernel<Tsit5Of4, double>(space, code_of(Ring<4>()), plan);
  thread_kernel<Tsit5Of8, double>(space, code_of(Ring<8>()), plan);
  thread_kernel<ReactorInThread, double>(space, code_of(reactor), plan);
}

struct Dp8Of4 : ExplicitRkFamily {};
struct RosenbrockOf4 : RosenbrockFamily {};
struct MultirateOf4 : MultirateFamily {};
struct ReactorInTeam : RosenbrockFamily {};

/// These take minutes to compile, so only the script instantiates them, and only when asked to.
template <class Space>
void launch_the_others(const Space& space, const PlanData& plan, const Reactor& reactor) {
  thread_kernel<Dp8Of4, double>(space, code_of(Ring<4>()), plan);
  thread_kernel<RosenbrockOf4, double>(space, code_of(Ring<4>()), plan);
  thread_kernel<MultirateOf4, double>(space, code_of(Ring<4>()), plan);
  const TeamEnsembleKernel<ReactorInTeam, Space, GivenModel<Reactor>> in_teams(space, code_of(reactor), plan,
                                                                               threads_of_gpu_team);
}

#ifdef HEMIOLA_ALL_KERNELS
template void launch_the_others(const Kokkos::DefaultExecutionSpace&, const PlanData&, const Reactor&);
#endif

}  // namespace measured
