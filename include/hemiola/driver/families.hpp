#pragma once

#include <hemiola/methods/explicit_rk.hpp>
#include <hemiola/methods/mri_gark.hpp>
#include <hemiola/methods/rosenbrock.hpp>

namespace hemiola::detail {

template <template <class> class MethodTemplate>
struct FamilyOf {
  template <class System>
  using Method = MethodTemplate<System>;
};

/// The one place where a family becomes a type: returns `visitor(FamilyOf<...>{})`.
HEMIOLA_CALLS_EITHER_SIDE
template <class Visitor>
KOKKOS_FUNCTION auto visit_family(Family family, const Visitor& visitor) {
  switch (family) {
    case Family::explicit_rk: return visitor(FamilyOf<ExplicitRk>{});
    case Family::rosenbrock: return visitor(FamilyOf<Rosenbrock>{});
    case Family::mri_gark: break;
  }
  return visitor(FamilyOf<MriGark>{});
}

}  // namespace hemiola::detail
