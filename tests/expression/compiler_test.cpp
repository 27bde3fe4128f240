#include <hemiola/kernels/expression/machine.hpp>
#include <hemiola/kernels/simd/dual.hpp>

#include "expression/compiler.hpp"
#include "expression/derivative.hpp"
#include "expression/parser.hpp"
#include "model/equations/state_order.hpp"

#include <gtest/gtest.h>

namespace compiler_test {

using namespace hemiola::detail;

/// Expressions of the states x and y, the parameter k and the time t.
class Expressions : public testing::Test {
 protected:
  static constexpr double k = 1.5;

  Expression parse(const std::string& text) {
    const std::map<std::string, Expression> names = {{"x", graph().input(Opcode::state, 0)},
                                                     {"y", graph().input(Opcode::state, 1)},
                                                     {"k", graph().input(Opcode::parameter, 0)},
                                                     {"t", graph().input(Opcode::time)}};
    return parse_expression(tokens_of(text), graph(), [&](const std::string& name) { return names.at(name); });
  }

  CompiledProgram compile(const std::vector<Expression>& values) {
    return {graph(), 1, {stores_of(Opcode::store_value, values)}};
  }

  /// At (x, y, t), and along the direction (1, 2, 3).
  template <class Real = double>
  double run(Expression value, std::array<double, 3> point) {
    const CompiledProgram compiled = compile({value});
    const InPlace in_place;
    const Program program = compiled.placed(in_place);
    std::vector<Real> memory(program.registers, not_a_number);
    Arena arena(reinterpret_cast<char*>(memory.data()), memory.size() * sizeof(Real), 1, 0);
    const Machine<Real> machine(program, 1, arena);
    machine.parameters()[0] = k;
    machine.prepare();
    Real numbers[] = {point[0], point[1], 1.0, 2.0, not_a_number};
    const Vector<Real> all(numbers);
    machine.run(program.events, {point[2], all, all.from(4), {}, {}, 3.0, all.from(2)});
    return get_lane(numbers[4], lanes<Real> - 1);
  }

  Graph& graph() const { return *system_.graph; }
  EquationSystem& system() { return system_; }

 private:
  EquationSystem system_;
};

constexpr double x = 0.3;
constexpr double y = -0.7;
constexpr double t = 2.5;

const std::vector<std::pair<std::string, double>>& samples() {
  static const std::vector<std::pair<std::string, double>> all = {
      {"-x^2", -x * x},
      {"2^-x + 2**3**x", std::pow(2, -x) + std::pow(2, std::pow(3, x))},
      {"x - y - t + x/y/t*k", x - y - t + x / y / t * 1.5},
      {"x*y - t - (t - x*x) - -y*-t/-x", x * y - t - (t - x * x) + y * t / x},
      {"y^3 + y^-2 + x^0.5 + x^k + t^x + x^0",
       y * y * y + 1 / (y * y) + std::sqrt(x) + std::pow(x, 1.5) + std::pow(t, x) + 1},
      {"y^(2*k)", y * y * y},
      {"exp(x*y) * log(t) + ln(x) + log10(t) + log2(x)",
       std::exp(x * y) * std::log(t) + std::log(x) + std::log10(t) + std::log2(x)},
      {"sin(x*t) * cos(y) + tan(x + t)", std::sin(x * t) * std::cos(y) + std::tan(x + t)},
      {"asin(x) + 2*acos(y) + atan(t*x)", std::asin(x) + 2 * std::acos(y) + std::atan(t * x)},
      {"sinh(x) * cosh(y) + tanh(t*y)", std::sinh(x) * std::cosh(y) + std::tanh(t * y)},
      {"abs(y) + min(x, y, t) * max(x, t) + sign(y)*x", -y + y * t - x},
      {"floor(t)*x + ceil(y) + mod(-t, k) + hypot(x, y)", 2 * x + 0.5 + std::hypot(x, y)},
      {"atan2(y, x) + 2*atan2(x, y) + 3*atan2(y, -t) + 4*atan2(t, y)",
       std::atan2(y, x) + 2 * std::atan2(x, y) + 3 * std::atan2(y, -t) + 4 * std::atan2(t, y)},
      {"if(y < 0, x*t, sqrt(y)) + if(x >= t or y == 1, 5, y) + if(not (x != x) and t > k, t, 0)", x * t + y + t},
      {"pi * 1.5e-1 + .5 \xE2\x88\x92 x", 3.141592653589793 * 0.15 + 0.5 - x}};
  return all;
}

TEST_F(Expressions, HaveTheirValuesOnLanesAndAlone) {
  for (const auto& [text, expected] : samples()) {
    EXPECT_NEAR(run(parse(text), {x, y, t}), expected, 1e-14) << text;
    EXPECT_NEAR(run<Pack>(parse(text), {x, y, t}), expected, 1e-14) << text;
  }
}

TEST_F(Expressions, HaveDerivativesThatMatchDifferences) {
  constexpr double h = 1e-6;
  for (const auto& sample : samples()) {
    SCOPED_TRACE(sample.first);
    const Expression f = parse(sample.first);
    const Gradient gradient = gradients({f}, 2)[0];
    double along = 0;
    for (int i = 0; i < 3; ++i) {
      std::array<double, 3> ahead = {x, y, t};
      std::array<double, 3> behind = ahead;
      ahead[i] += h;
      behind[i] -= h;
      const double difference = (run(f, ahead) - run(f, behind)) / (2 * h);
      const auto slope = gradient.find(i < 2 ? i : by_time);
      EXPECT_NEAR(slope == gradient.end() ? 0 : run(slope->second, {x, y, t}), difference, 1e-7);
      along += (i + 1) * difference;
    }
    EXPECT_NEAR(run(directional_derivatives({f})[0], {x, y, t}), along, 1e-6);
  }
}

TEST_F(Expressions, HaveFiniteDerivativesWhereARootBegins) {
  for (const char* text : {"sqrt(max(x, 0))", "x^0.3", "x^k", "x^t"}) {
    const Gradient gradient = gradients({parse(text)}, 2)[0];
    for (const auto& entry : gradient) EXPECT_EQ(run(entry.second, {0, y, t}), 0) << text;
  }
}

TEST_F(Expressions, ShareWhatTheyHaveInCommonAndHoistWhatIsConstant) {
  const CompiledProgram compiled = compile({parse("sin(x*y) + exp(k)"), parse("2*sin(y*x) / exp(k)")});
  const auto begin = compiled.instructions().begin() + compiled.routine(0).first;
  const auto count = [&](Opcode opcode) {
    return std::count_if(begin, compiled.instructions().end(),
                         [&](const Instruction& i) { return i.opcode == opcode; });
  };
  EXPECT_EQ(count(Opcode::sin), 1);
  EXPECT_EQ(count(Opcode::exp), 0);
  EXPECT_EQ(gradients({parse("x*t + k")}, 2)[0].count(1), 0);
}

TEST_F(Expressions, TheFastRateHoldsOnlyWhatItChangesOrReads) {
  system().states = {"x", "y", "slow", "fast"};
  system().parts[part::slow] = {{0, parse("y")}, {1, parse("x")}, {2, parse("x*y")}};
  system().parts[part::fast] = {{3, parse("y*t")}};
  const StateOrder order(system());
  EXPECT_EQ(order.state, (std::vector{1, 3, 0, 2}));
  EXPECT_EQ(order.states_at[0], 4);
  EXPECT_EQ(order.states_at[1], 2);
}

}  // namespace compiler_test
