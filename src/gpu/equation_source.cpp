#include "gpu/equation_source.hpp"

#include "gpu/factor_source.hpp"
#include "gpu/footprint.hpp"
#include "gpu/unavailable.hpp"
#include "support/cpp_number.hpp"

#include <hemiola/kernels/memory/in_place.hpp>

namespace hemiola::detail::gpu {
namespace {

/// What Machine does for an opcode, of the registers {0}, {1} and {2}.
const char* formula_of(Opcode opcode) {
  switch (opcode) {
    case Opcode::add: return "{0} + {1}";
    case Opcode::subtract: return "{0} - {1}";
    case Opcode::multiply: return "{0} * {1}";
    case Opcode::divide: return "{0} / {1}";
    case Opcode::negate: return "-{0}";
    case Opcode::multiply_add: return "fused({0}, {1}, {2})";
    case Opcode::multiply_subtract: return "fused({0}, {1}, -{2})";
    case Opcode::subtract_product: return "fused(-{0}, {1}, {2})";
    case Opcode::denoised_sqrt: return "sqrt(composed::denoised({0}, {1}))";
    case Opcode::power: return "pow({0}, {1})";
    case Opcode::sqrt: return "sqrt({0})";
    case Opcode::exp: return "exp({0})";
    case Opcode::log: return "log({0})";
    case Opcode::expm1: return "expm1({0})";
    case Opcode::log1p: return "log1p({0})";
    case Opcode::exprel: return "composed::exprel({0})";
    case Opcode::exprel_slope: return "composed::exprel_slope({0})";
    case Opcode::erf: return "erf({0})";
    case Opcode::erfc: return "erfc({0})";
    case Opcode::sin: return "sin({0})";
    case Opcode::cos: return "cos({0})";
    case Opcode::tan: return "tan({0})";
    case Opcode::asin: return "asin({0})";
    case Opcode::acos: return "acos({0})";
    case Opcode::atan: return "atan({0})";
    case Opcode::sinh: return "sinh({0})";
    case Opcode::cosh: return "cosh({0})";
    case Opcode::tanh: return "tanh({0})";
    case Opcode::abs: return "abs({0})";
    case Opcode::floor: return "floor({0})";
    case Opcode::min: return "composed::minimum({0}, {1})";
    case Opcode::max: return "composed::maximum({0}, {1})";
    case Opcode::bounded: return "finite_or_zero({0})";
    case Opcode::denoised: return "composed::denoised({0}, {1})";
    case Opcode::less: return "where({0} < {1}, 1.0, 0.0)";
    case Opcode::less_equal: return "where({0} <= {1}, 1.0, 0.0)";
    case Opcode::equal: return "where({0} == {1}, 1.0, 0.0)";
    case Opcode::both: return "min({0}, {1})";
    case Opcode::either: return "max({0}, {1})";
    case Opcode::negation: return "1.0 - {0}";
    case Opcode::select: return "where({0} > 0.0, {1}, {2})";
    case Opcode::state: return "call.y[{3}]";
    case Opcode::direction: return "call.dy[{3}]";
    case Opcode::time: return "call.t";
    case Opcode::time_direction: return "call.dt";
    case Opcode::store_value: return "call.values[{4}] = {0}";
    case Opcode::store_time_slope: return "call.time_slopes[{4}] = {0}";
    case Opcode::store_entry: return "call.entries[{4}] = {0}";
    case Opcode::constant:
    case Opcode::parameter: break;
  }
  throw std::logic_error("hemiola: a routine has an opcode without a formula");
}

/// Gives each value a name of its own. Only the registers that outlive a routine stay in memory, as `r`.
class RoutineWriter {
 public:
  explicit RoutineWriter(const Program& program) : program_(program), names_(program.registers) {
    for (int k = 0; k < program.first_temporary; ++k) names_[k] = fmt::format("r[{}]", k);
  }

  /// The setup must come first, since it tells which registers are constants.
  std::string function(Routine routine) {
    std::string text = fmt::format(
        "HEMIOLA_ROUTINE void routine_{}(Out<Real> registers, [[maybe_unused]] const Machine<Real>::Call& call) {{\n"
        "  [[maybe_unused]] const auto r = in_arena(registers);\n",
        routine.number);
    for (int k = 0; k < routine.count; ++k) text += statement(program_.instructions[routine.first + k], k);
    return text + "}\n";
  }

 private:
  std::string statement(const Instruction& i, int place) {
    if (i.opcode == Opcode::constant) {
      names_[i.target] = fmt::format("Real({})", cpp_number(program_.constants[i.a]));
      return "";
    }
    const auto name = [&](int index) { return static_cast<std::size_t>(index) < names_.size() ? names_[index] : ""; };
    const std::string value =
        fmt::format(fmt::runtime(formula_of(i.opcode)), name(i.a), name(i.b), name(i.c), i.a, i.target);
    if (i.opcode >= Opcode::store_value) return fmt::format("  {};\n", value);
    if (i.target < program_.first_temporary) return fmt::format("  r[{}] = {};\n", i.target, value);
    names_[i.target] = fmt::format("v{}", place);
    return fmt::format("  const Real v{} = {};\n", place, value);
  }

  Program program_;
  std::vector<std::string> names_;
};

/// Of the instructions in one step, roughly, once its stages are written out.
std::int64_t length_of_step(const Equations& equations, const PlanData& data) {
  const Plan& plan = data.plan;
  const Equations::Sum& last = equations.sums[equations.sum_of[parts_from(plan.rates - 1)]];
  const std::int64_t solve = std::int64_t{last.jacobian.entries} * (1 + last.tangents.directions);
  const int stages = plan.explicit_rk.stages + plan.rosenbrock.stages;
  // The first step, events and poles evaluate the model too.
  constexpr int evaluations_elsewhere = 4;
  return stages * (last.evaluate.count + solve) + last.linearize.count +
         evaluations_elsewhere * std::int64_t{equations.sums[equations.sum_of[part::all]].evaluate.count};
}

}  // namespace

KernelSource source_of(const EquationCode& code, const PlanData& plan) {
  constexpr std::int64_t most_instructions = 60'000;
  constexpr std::int64_t longest_step_in_registers = 4000;
  constexpr int most_kept = 128;
  const InPlace in_place;
  std::vector<Routine> routines = {code.placed(in_place).program.setup};
  routines.insert(routines.end(), code.routines().begin(), code.routines().end());
  std::int64_t instructions = 0;
  for (const Routine routine : routines) instructions += routine.count;
  if (instructions > most_instructions) {
    throw Unavailable(
        fmt::format("its equations have {} operations, and at most {} are compiled", instructions, most_instructions));
  }

  Constants constants;
  Equations equations = code.placed(constants);
  RoutineWriter writer(equations.program);
  equations.program.registers = equations.program.first_temporary;
  constants.define(equations);
  ModelSource model{"written_equations", "", "  using Model = WrittenEquations<Code>;\n"};
  std::string cases;
  for (const Routine routine : routines) {
    if (routine.count == 0) continue;
    model.definitions += writer.function(routine);
    cases += fmt::format("      case {0}: return routine_{0}(registers, call);\n", routine.number);
  }
  model.members += fmt::format(
      "  HEMIOLA_INLINE static constexpr const Equations& equations() {{ return the_equations; }}\n"
      "  HEMIOLA_INLINE static void run(Routine routine, Out<Real> registers, const Machine<Real>::Call& call) {{\n"
      "    if (routine.count == 0) return;\n    switch (routine.number) {{\n{}    }}\n  }}\n",
      cases);

  std::vector<PatternToWrite> patterns;
  bool has_tangents = false;
  for (const Equations::Sum& sum : equations.sums) {
    if (sum.jacobian.size == 0) continue;
    has_tangents = has_tangents || sum.tangents.directions > 0;
    patterns.push_back({sum.jacobian, "pattern.diagonal == " + constants.pointer_to(sum.jacobian.diagonal)});
  }
  add_factors(model, patterns, has_tangents);
  unsigned foresight = 0;
  for (unsigned kind = 0; kind < kinds_of_foresight; ++kind)
    foresight |= equations.foresight[kind].count > 0 ? 1U << kind : 0U;
  model.members +=
      fmt::format("  static constexpr unsigned foresight = {};\n  static constexpr bool has_tangents = {};\n",
                  foresight, has_tangents);

  const bool is_small = length_of_step(equations, plan) <= longest_step_in_registers &&
                        equations.parameters + equations.fixed_poles <= most_kept;
  return assemble(model, std::move(constants), plan, Layout::threads, footprint_of(equations, plan, is_small));
}

}  // namespace hemiola::detail::gpu
