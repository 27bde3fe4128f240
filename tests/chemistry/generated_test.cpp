// The header in data/ is from `hemiola generate`. A change that makes it stale must raise `generated_format`.

#include "codegen/kernel_writer.hpp"
#include "data/rate_laws.hpp"
#include "paths.hpp"
#include "readers/gas/mechanism_file.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <random>

namespace generated_test {

using namespace hemiola::detail;

Mechanism read_test_mechanism(const std::string& name) {
  Warnings warnings;
  return read_mechanism({test_data + name, {}}, warnings);
}

/// Turns each state y into f(y), and then the solution x of (shift - J) x = f.
template <class Model>
struct Probe {
  using Space = MemberSpace<double, 0>;
  using Evaluator = typename EvaluatorFor<Model, Space>::Type;

  Model model;
  ArenaPool<Kokkos::DefaultExecutionSpace::memory_space> pool;
  const double* states;
  double* results;

  KOKKOS_FUNCTION void operator()(int point) const {
    const int n = model.states;
    Arena arena = pool.arena(point);
    const Evaluator evaluator(model, Space(n), arena);
    auto matrix = evaluator.matrix(arena, part::fast);
    const Vector<const double> y(states + point * n);
    const Vector<double> f(results + 2 * point * n);
    evaluator.parameters()[Reactor::pressure_or_density] = one_atmosphere;
    evaluator.linearize(part::fast, 0, y, f.from(n), f, matrix, 1);
    evaluator.evaluate(part::fast, 0, y, f);
    if (matrix.factor(1e8).sound) matrix.solve(f.from(n));
  }
};

template <class Model>
std::vector<double> probe(const CompiledMechanism& mechanism, const std::vector<double>& states) {
  const Kokkos::DefaultExecutionSpace space;
  const int points = static_cast<int>(states.size()) / (mechanism.species() + 1);
  std::vector<double> results(2 * states.size());
  Mirror<Kokkos::DefaultExecutionSpace> mirror(space, true);
  const Probe<Model> kernel{{Reactor(ReactorKind::constant_pressure, mechanism.tables(mirror))},
                            {space, static_cast<std::size_t>(points), std::size_t{1} << 16U, 2},
                            mirror.input(states),
                            mirror.output(results)};
  Kokkos::parallel_for("probe", points, kernel);
  mirror.download();
  return results;
}

// The tables are themselves compared with Cantera and with dual numbers.
TEST(GeneratedKernels, GiveTheRatesAndSolveTheSystemsOfTheTables) {
  const CompiledMechanism mechanism(read_test_mechanism("rate-laws.yaml"));
  ASSERT_EQ(mechanism.fingerprint(), RateLawsKernels::fingerprint);
  const int n = mechanism.species() + 1;
  std::mt19937 random(3);
  std::uniform_real_distribution<double> uniform(0, 1);
  std::vector<double> states(std::size_t{20} * n);
  for (std::size_t i = 0; i < states.size(); ++i) {
    states[i] = i % n == 0 ? 600 + 1500 * uniform(random) : std::pow(10, -3 * uniform(random));
  }
  states[0] = 120;

  const std::vector<double> expected = probe<Reactor>(mechanism, states);
  const std::vector<double> results = probe<GeneratedReactor<RateLawsKernels>>(mechanism, states);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_NEAR(results[i], expected[i], 1e-9 * std::abs(expected[i])) << "state " << i % n << " of vector " << i / n;
  }
}

TEST(GeneratedKernels, TheStoredHeaderIsWhatIsWrittenNow) {
  const Mechanism mechanism = read_test_mechanism("rate-laws.yaml");
  std::ifstream file(test_data + std::string("rate_laws.hpp"));
  EXPECT_TRUE(kernel_header(mechanism, CompiledMechanism(mechanism), "rate-laws.yaml") ==
              std::string(std::istreambuf_iterator<char>(file), {}));
}

TEST(GeneratedKernels, FitOtherFactorsButNotOtherReactions) {
  Mechanism mechanism = read_test_mechanism("corners.yaml");
  const std::uint64_t original = CompiledMechanism(mechanism).fingerprint();
  Reaction& reaction = mechanism.reactions.front();
  std::get<Arrhenius>(reaction.rate).A *= 2;
  EXPECT_EQ(CompiledMechanism(mechanism).fingerprint(), original);
  std::swap(reaction.reactants, reaction.products);
  EXPECT_NE(CompiledMechanism(mechanism).fingerprint(), original);
}

}  // namespace generated_test
