#pragma once

#include <hemiola/kernels/expression/code.hpp>
#include <hemiola/kernels/memory/arena.hpp>
#include <hemiola/kernels/simd/composed_math.hpp>

namespace hemiola::detail {

/// Runs a Program. All lanes, and all threads of a warp, follow the same instructions, so decoding is paid once for
/// them.
template <class Real>
class Machine {
 public:
  /// What a routine reads and writes. It touches only what its instructions name.
  struct Call {
    Real t = 0.0;
    Vector<const Real> y = {};
    Vector<Real> values = {};
    Vector<Real> time_slopes = {};
    Vector<Real> entries = {};
    Real dt = 0.0;
    Vector<const Real> dy = {};
  };

  KOKKOS_FUNCTION Machine(const Program& program, int parameters, Arena& arena)
      : program_(program),
        registers_(arena.take<Real>(program.registers > parameters ? program.registers : parameters)) {}

  HEMIOLA_INLINE Vector<Real> parameters() const { return registers_; }
  HEMIOLA_INLINE void prepare() const { run(program_.setup, {}); }

  HEMIOLA_INLINE void evaluate_events(Real t, Vector<const Real> y, Vector<Real> g) const {
    run(program_.events, {t, y, g});
  }

  HEMIOLA_OUTLINED void run(Routine routine, const Call& call) const {
    if constexpr (lanes<Real> != 1) {
      if (program_.native != nullptr && program_.native[routine.number] != nullptr) {
        program_.native[routine.number](anchors(call).at);
        return;
      }
    }
    const Vector<Real> r = registers_;
    const Instruction* next = program_.instructions + routine.first;
    for (const Instruction* const end = next + routine.count; next != end; ++next) {
      const Instruction& i = *next;
      switch (i.opcode) {
        case Opcode::add: r[i.target] = r[i.a] + r[i.b]; break;
        case Opcode::subtract: r[i.target] = r[i.a] - r[i.b]; break;
        case Opcode::multiply: r[i.target] = r[i.a] * r[i.b]; break;
        case Opcode::divide: r[i.target] = r[i.a] / r[i.b]; break;
        case Opcode::negate: r[i.target] = -r[i.a]; break;
        case Opcode::multiply_add: r[i.target] = fused(r[i.a], r[i.b], r[i.c]); break;
        case Opcode::multiply_subtract: r[i.target] = fused(r[i.a], r[i.b], -r[i.c]); break;
        case Opcode::subtract_product: r[i.target] = fused(-r[i.a], r[i.b], r[i.c]); break;
        case Opcode::sqrt: r[i.target] = strict_sqrt(r[i.a]); break;
        case Opcode::denoised_sqrt: r[i.target] = denoised_sqrt(r[i.a], r[i.b]); break;
        case Opcode::exp: r[i.target] = exp(r[i.a]); break;
        case Opcode::expm1: r[i.target] = expm1(r[i.a]); break;
        case Opcode::exprel: r[i.target] = composed::exprel(r[i.a]); break;
        case Opcode::sin: r[i.target] = sin(r[i.a]); break;
        case Opcode::cos: r[i.target] = cos(r[i.a]); break;
        case Opcode::abs: r[i.target] = abs(r[i.a]); break;
        case Opcode::min: r[i.target] = composed::minimum(r[i.a], r[i.b]); break;
        case Opcode::max: r[i.target] = composed::maximum(r[i.a], r[i.b]); break;
        case Opcode::bounded: r[i.target] = finite_or_zero(r[i.a]); break;
        case Opcode::denoised: r[i.target] = composed::denoised(r[i.a], r[i.b]); break;
        case Opcode::both: r[i.target] = min(r[i.a], r[i.b]); break;
        case Opcode::either: r[i.target] = max(r[i.a], r[i.b]); break;
        case Opcode::less: r[i.target] = where(r[i.a] < r[i.b], 1.0, 0.0); break;
        case Opcode::less_equal: r[i.target] = where(r[i.a] <= r[i.b], 1.0, 0.0); break;
        case Opcode::equal: r[i.target] = where(r[i.a] == r[i.b], 1.0, 0.0); break;
        case Opcode::negation: r[i.target] = 1.0 - r[i.a]; break;
        case Opcode::select: r[i.target] = where(r[i.a] > 0.0, r[i.b], r[i.c]); break;
        case Opcode::constant: r[i.target] = program_.constants[i.a]; break;
        case Opcode::state: r[i.target] = call.y[i.a]; break;
        case Opcode::direction: r[i.target] = call.dy[i.a]; break;
        case Opcode::time: r[i.target] = call.t; break;
        case Opcode::time_direction: r[i.target] = call.dt; break;
        case Opcode::store_value: call.values[i.target] = r[i.a]; break;
        case Opcode::store_time_slope: call.time_slopes[i.target] = r[i.a]; break;
        case Opcode::store_entry: call.entries[i.target] = r[i.a]; break;
        default: r[i.target] = long_function(i.opcode, r[i.a], r[i.b]);
      }
    }
    discard(r.from(program_.first_temporary).data(), program_.registers - program_.first_temporary);
  }

  struct Anchors {
    const void* at[8];
  };

  HEMIOLA_INLINE Anchors anchors(const Call& call) const {
    return {{registers_.data(), &call.t, call.y.data(), call.values.data(), call.time_slopes.data(),
             call.entries.data(), &call.dt, call.dy.data()}};
  }

 private:
  /// Behind a branch that is rarely taken, the root does not wait for the denoising.
  HEMIOLA_INLINE static Real denoised_sqrt(const Real& x, const Real& noise) {
    const Real root = strict_sqrt(x);
    return any(x < 0.0) ? where(x < 0.0 && x > -noise, 0.0, root) : root;
  }

  /// These take so long that a call costs nothing, and their code would crowd the loop.
  HEMIOLA_OUTLINED static Real long_function(Opcode opcode, Real a, Real b) {
    switch (opcode) {
      case Opcode::power: return pow(a, b);
      case Opcode::log: return log(a);
      case Opcode::log1p: return log1p(a);
      case Opcode::exprel_slope: return composed::exprel_slope(a);
      case Opcode::erf: return erf(a);
      case Opcode::erfc: return erfc(a);
      case Opcode::tan: return tan(a);
      case Opcode::asin: return asin(a);
      case Opcode::acos: return acos(a);
      case Opcode::atan: return atan(a);
      case Opcode::sinh: return sinh(a);
      case Opcode::cosh: return cosh(a);
      case Opcode::tanh: return tanh(a);
      case Opcode::floor: return floor(a);
      default: return not_a_number;
    }
  }

  const Program& program_;
  Vector<Real> registers_;
};

}  // namespace hemiola::detail
