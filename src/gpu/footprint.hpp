#pragma once

#include <hemiola/detail/chemistry/reactor.hpp>
#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

namespace hemiola::detail::gpu {

/// Who works on a member, or on a cell.
enum class Layout { threads, teams, cells };

/// Where a native kernel keeps its vectors, in bytes.
struct Footprint {
  std::size_t in_registers = 0;  ///< Those of a single-rate method, or of a fast solve.

  // The others.
  std::size_t of_thread = 0;
  std::size_t of_team = 0;
  std::size_t on_chip = 0;  ///< A team's, if they fit there.

  std::size_t of_paused_worker = 0;  ///< The object itself.
};

/// `is_short` says whether the code of a step may be written out.
Footprint footprint_of(const Equations& equations, const PlanData& plan, bool is_short);
Footprint footprint_of(const Reactor& reactor, const PlanData& plan, Layout layout);

}  // namespace hemiola::detail::gpu
