#pragma once

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

#include "chemistry/compiled_mechanism.hpp"

#include <hemiola/ensemble.hpp>

namespace support {

namespace detail = hemiola::detail;

/// A reactor's equations outside any integrator, on the host, for any number type.
template <class Real>
class SingleReactor {
 public:
  using Evaluator = detail::ReactorEvaluator<Real>;

  SingleReactor(const detail::CompiledMechanism& mechanism, detail::ReactorKind kind)
      : reactor_(kind, mechanism.tables(in_place_)),
        memory_(numbers_needed(), detail::not_a_number),
        arena_(reinterpret_cast<char*>(memory_.data()), memory_.size() * sizeof(Real), 1, 0),
        evaluator_(reactor_, space(), arena_),
        matrix_(evaluator_.matrix(arena_, detail::part::all)),
        unused_(2 * reactor_.states) {}

  int states() const { return reactor_.states; }
  typename Evaluator::Matrix& matrix() { return matrix_; }

  void set_parameter(int k, double value) { evaluator_.parameters()[k] = value; }

  /// Takes on a member's parameters, and returns its initial state.
  std::vector<double> adopt(const hemiola::Ensemble& ensemble, std::int64_t member) {
    const detail::EnsembleData& data = detail::Access::data(ensemble);
    for (int k = 0; k < data.parameters; ++k) {
      evaluator_.parameters()[k] = data.parameter_values[member * data.parameters + k];
    }
    return {data.initial.begin() + member * states(), data.initial.begin() + (member + 1) * states()};
  }

  void evaluate(detail::Parts parts, const Real* y, Real* f) const {
    evaluator_.evaluate(parts, 0.0, hemiola::In<Real>(y), hemiola::Out<Real>(f));
  }

  void differentiate_slow_part(const Real* y, const Real* dy, Real* out) const {
    evaluator_.differentiate(detail::part::slow, 0.0, hemiola::In<Real>(y), 0.0, hemiola::In<Real>(dy),
                             hemiola::Out<Real>(out));
  }

  /// Leaves the Jacobian in `matrix()`, and writes it out in full, column by column.
  void jacobian(detail::Parts parts, const Real* y, Real* dense, double fast_weight = 1) {
    const hemiola::Out<Real> unused(unused_.data());
    evaluator_.linearize(parts, 0.0, hemiola::In<Real>(y), unused, unused.from(states()), matrix_, fast_weight);

    const detail::SparsePattern& p = reactor_.tables.jacobian;
    const auto J = matrix_.values();
    const int border = p.states;
    for (int i = 0; i < p.states; ++i) {
      const auto entry = [&](int j) -> Real& { return dense[p.state[j] * p.states + p.state[i]]; };
      const int by_border = p.row_start[i + 1] - 1;
      for (int j = 0; j < p.states; ++j) {
        entry(j) = J[by_border] * J[p.row_start[border] + j] * (p.scale[i] * p.inverse_scale[j]);
      }
      for (int e = p.row_start[i]; e < by_border; ++e)
        entry(p.column[e]) += J[e] * (p.scale[i] * p.inverse_scale[p.column[e]]);
    }
  }

 private:
  detail::MemberSpace<double, 0> space() const { return detail::MemberSpace<double, 0>(states()); }

  std::size_t numbers_needed() const {
    detail::Arena measure;
    Evaluator(reactor_, space(), measure).matrix(measure, detail::part::all);
    return measure.bytes() / sizeof(Real);
  }

  detail::InPlace in_place_;
  detail::Reactor reactor_;
  std::vector<Real> memory_;
  detail::Arena arena_;
  Evaluator evaluator_;
  typename Evaluator::Matrix matrix_;
  std::vector<Real> unused_;
};

}  // namespace support
