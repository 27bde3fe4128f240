#pragma once

// The bodies of the native kernels that give each member of an ensemble a thread. Their Code has
//
//   Real, Family, Model
//   wants                         what its members may need
//   bytes_in_registers            as in a Footprint
//   plan()                        as constants, if anything is in registers

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/gpu/warp_loop.hpp>
#include <hemiola/kernels/memory/own_memory.hpp>

namespace hemiola::detail {

/// The arrays, without what the compiler may leave out.
template <class Code>
struct ArraysFor : EnsembleArrays {
  HEMIOLA_INLINE int room_for_occurrences() const { return Code::wants.occurrences ? room : 0; }
  HEMIOLA_INLINE double start(std::int64_t /*member*/) const { return Code::wants.other_start ? start_time : 0; }
};

template <class Code>
inline constexpr Wants wants_of<ArraysFor<Code>> = Code::wants;

template <class Code>
using EnsembleArguments = Arguments<typename Code::Model, ArraysFor<Code>>;

/// Registers are for what each step of the fastest rate works on. The vectors of slow steps and of events lie in the
/// workspace.
template <class Code>
HEMIOLA_INLINE void integrate_in_registers(const EnsembleArguments<Code>& arguments) {
  using Space = MemberSpace<typename Code::Real, 0>;
  using Bound = BoundModel<typename Code::Model, Space>;
  const Launch& launch = arguments.launch;
  const typename Code::Model model = arguments.model.known();
  const Space space(model.states);
  OwnMemory<Code::bytes_in_registers> memory;
  Arena registers = memory.arena();
  Arena workspace = arena_of_thread<Code>(launch);
  constexpr bool is_multirate = Code::plan().family == Family::multirate;

  Bound bound(Code::plan(), model, space, is_multirate || Bound::has_events ? workspace : registers);
  bound.tolerances = {launch.rtol, launch.atol, launch.least_rtol};
  Driver<typename Code::Family, Lent<Bound>, Space, ArraysFor<Code>> driver(
      Code::plan(), {bound, model.parameters}, space, arguments.work, is_multirate ? workspace : registers);
  if (registers.overdrawn() || workspace.overdrawn()) abort_kernel();
  work_in_warp<!is_multirate>(launch, driver);
}

template <class Code>
HEMIOLA_INLINE void integrate_in_workspace(const EnsembleArguments<Code>& arguments) {
  using Space = MemberSpace<typename Code::Real, 0>;
  const Launch& launch = arguments.launch;
  const auto& model = arguments.model.known();
  Arena arena = arena_of_thread<Code>(launch);
  Driver<typename Code::Family, typename Code::Model, Space, ArraysFor<Code>> driver(
      *launch.plan, model, Space(model.states), arguments.work, arena);
  if (arena.overdrawn()) abort_kernel();
  work_in_warp<false>(launch, driver);
}

}  // namespace hemiola::detail
