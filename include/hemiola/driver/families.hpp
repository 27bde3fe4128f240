#pragma once

#include <hemiola/methods/explicit_rk.hpp>
#include <hemiola/methods/infinitesimal.hpp>
#include <hemiola/methods/rosenbrock.hpp>

namespace hemiola::detail {

struct ExplicitRkFamily {
  template <class System>
  using Method = ExplicitRk<System>;
};

struct RosenbrockFamily {
  template <class System>
  using Method = Rosenbrock<System>;
};

struct InfinitesimalFamily {
  template <class System>
  using Method = Infinitesimal<System>;
};

/// The one place where a family becomes a type: returns `visitor(SomeFamily{})`.
HEMIOLA_CALLS_EITHER_SIDE
template <class Visitor>
KOKKOS_FUNCTION auto visit_family(Family family, const Visitor& visitor) {
  switch (family) {
    case Family::explicit_rk: return visitor(ExplicitRkFamily{});
    case Family::rosenbrock: return visitor(RosenbrockFamily{});
    case Family::infinitesimal: break;
  }
  return visitor(InfinitesimalFamily{});
}

}  // namespace hemiola::detail
