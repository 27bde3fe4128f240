#pragma once

// This header belongs to the library hemiola::chemistry. The headers that `hemiola generate` writes include it.

#include <hemiola/detail/chemistry/placed_chemistry.hpp>
#include <hemiola/kernels/chemistry/generated.hpp>

namespace hemiola {
namespace detail {

void check_fingerprint(const Gas& gas, std::uint64_t fingerprint);

template <class Kernels>
struct GeneratedReactor : Reactor {};

template <class Kernels, class Space>
struct EvaluatorFor<GeneratedReactor<Kernels>, Space> {
  using Real = typename Space::Real;
  using Type = ReactorEvaluator<Real, Solo, GeneratedMassAction<Real, Kernels>, GeneratedBlock<Real, Kernels>>;
};

}  // namespace detail

/// A Chemistry whose kernels were generated for the reactions of its gas. Kernels in the format of another release are
/// passed over, which costs only their gain in speed.
template <class Kernels>
struct GeneratedChemistry : Chemistry {
  /// Throws std::invalid_argument if the gas has other species or reactions than those of the kernels.
  GeneratedChemistry(Gas its_gas, Held constant) : Chemistry(std::move(its_gas), constant) {
    if (Kernels::format == detail::generated_format) detail::check_fingerprint(gas, Kernels::fingerprint);
  }
};

namespace detail {

template <class Kernels>
struct CellRunnerFor<GeneratedChemistry<Kernels>> {
  template <class ExecutionSpace>
  static std::unique_ptr<CellRunner> make(const ExecutionSpace& space, const Chemistry& chemistry, std::int64_t cells,
                                          const Options& options) {
    if constexpr (Kernels::format == generated_format) {
      return make_reactor_cells<GeneratedReactor<Kernels>>(space, chemistry, cells, options);
    } else {
      return CellRunnerFor<Chemistry>::make(space, chemistry, cells, options);
    }
  }
};

}  // namespace detail
}  // namespace hemiola
