// Native code beside the interpreter, on random graphs.

#include <hemiola/kernels/platform/portability.hpp>

#ifndef HEMIOLA_DEVICE_PASS

#include <hemiola/kernels/memory/in_place.hpp>

#include "expression/compiler.hpp"
#include "native/machine_routines.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <random>
#include <set>

namespace routines_test {

using namespace hemiola::detail;

constexpr int states = 6;
constexpr int parameters = 3;

double random_number(std::mt19937& random) {
  constexpr double special[] = {0.0, -0.0, 1, -1, 2, 0.5, 1e-310, -1e-310, 1e-40, 3e9, 800, -800, 1e300};
  constexpr double not_finite[] = {infinity, -infinity, not_a_number};
  const unsigned kind = random() % 32;
  if (kind == 0) return not_finite[random() % std::size(not_finite)];
  return kind < 5 ? special[random() % std::size(special)] : std::normal_distribution(0.0, 2.0)(random);
}

int operands_of(Opcode opcode) {
  using O = Opcode;
  const std::set binary = {O::add,  O::subtract, O::multiply,   O::divide, O::power, O::min,   O::max,
                           O::less, O::denoised, O::less_equal, O::equal,  O::both,  O::either};
  return opcode == O::select ? 3 : 1 + static_cast<int>(binary.count(opcode));
}

/// Every vertex that is drawn may be stored, so that one NaN does not hide the rest. Operands come from anywhere
/// before, which leaves far more values alive than there are registers.
Stores random_stores(Graph& graph, std::mt19937& random, int size) {
  std::vector<Expression> drawn = {graph.input(Opcode::time), graph.input(Opcode::time_direction)};
  for (int i = 0; i < states; ++i) drawn.push_back(graph.input(i % 2 == 0 ? Opcode::state : Opcode::direction, i));
  for (int k = 0; k < parameters; ++k) drawn.push_back(graph.input(Opcode::parameter, k));
  const auto operand = [&] {
    if (random() % 8 == 0) return graph.constant(random_number(random));
    return random() % 3 == 0 ? drawn.back() : drawn[random() % (random() % 2 == 0 ? drawn.size() : 11)];
  };
  Stores stores;
  while (static_cast<int>(stores.size()) < size) {
    const unsigned choices = random() % 2 == 0 ? 3 : static_cast<unsigned>(Opcode::select) + 1;
    const auto opcode = static_cast<Opcode>(random() % choices);
    // The compiler makes these itself.
    if (opcode >= Opcode::multiply_add && opcode <= Opcode::denoised_sqrt) continue;
    Expression operands[3];
    for (int k = 0; k < operands_of(opcode); ++k) operands[k] = operand();
    drawn.push_back(graph.apply(opcode, operands[0], operands[1], operands[2]));
    if (opcode == Opcode::denoised && random() % 2 == 0) drawn.back() = apply(Opcode::sqrt, drawn.back());
    const auto store = static_cast<Opcode>(static_cast<unsigned>(Opcode::store_value) + random() % 3);
    if (random() % 2 == 0) stores.push_back({store, static_cast<int>(stores.size()), drawn.back()});
  }
  return stores;
}

/// The three outputs of a program's first routine, for inputs that follow from the seed.
template <class Real>
std::vector<double> outputs_of(const Program& program, int size, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Real> registers(program.registers, not_a_number);
  std::vector<Real> inputs(2 + 2 * states + parameters, 0.0);
  for (Real& input : inputs) {
    for (int lane = 0; lane < lanes<Real>; ++lane) set_lane(input, lane, random_number(random));
  }
  Arena arena(reinterpret_cast<char*>(registers.data()), registers.size() * sizeof(Real), 1, 0);
  const Machine<Real> machine(program, parameters, arena);
  std::copy(inputs.end() - parameters, inputs.end(), registers.begin());
  machine.prepare();
  std::vector<Real> outputs(3 * size, 7.0);
  const Vector<Real> in(inputs.data());
  const Vector<Real> out(outputs.data());
  machine.run(program.events, {in[0], in.from(2), out, out.from(size), out.from(2 * size), in[1], in.from(2 + states)});
  std::vector<double> numbers;
  for (const Real& output : outputs) {
    for (int lane = 0; lane < lanes<Real>; ++lane) numbers.push_back(get_lane(output, lane));
  }
  return numbers;
}

template <class Real>
native::Module module_of(const Program& program, int size, int pack_bytes) {
  const native::Layout layout{pack_bytes, static_cast<int>(sizeof(Real)) / pack_bytes, is_single_precision<Real>};
  return native::Module(layout, [&](const native::Module::Add& add) {
    native::record_routines<Real>(program, parameters, std::max(size, states),
                                  {{program.events, "random"}, {program.setup, "setup"}}, add);
  });
}

/// Returns the number of widths that this machine has for it.
template <class Real>
int compare_on_random_graphs() {
  int widths = 0;
  for (const int pack_bytes : {32, 64}) {
    if (!packs_are_fused || !native::can_run(pack_bytes) || pack_bytes > static_cast<int>(sizeof(Real))) continue;
    ++widths;
    std::set<Opcode> met;
    std::ptrdiff_t nans = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
      std::mt19937 random(seed);
      const int size = seed % 20 == 0 ? 1500 : 2 + 3 * static_cast<int>(seed);
      Graph graph;
      const CompiledProgram compiled(graph, parameters, {random_stores(graph, random, size)});
      for (const Instruction& instruction : compiled.instructions()) met.insert(instruction.opcode);
      const InPlace in_place;
      Program program = compiled.placed(in_place);
      const std::vector<double> expected = outputs_of<Real>(program, size, seed);

      const native::Module module = module_of<Real>(program, size, pack_bytes);
      EXPECT_EQ(std::count(module.routines().begin(), module.routines().end(), nullptr), 0);
      program.native = module.routines().data();
      const std::vector<double> found = outputs_of<Real>(program, size, seed);
      const auto are_same = [](double a, double b) {
        return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
      };
      const auto [wanted, given] = std::mismatch(expected.begin(), expected.end(), found.begin(), are_same);
      EXPECT_TRUE(wanted == expected.end())
          << "seed " << seed << ", packs of " << pack_bytes << " bytes, output "
          << (wanted - expected.begin()) / lanes<Real> % size << ": " << std::hexfloat << *given << " for " << *wanted;
      nans += std::count_if(expected.begin(), expected.end(), [](double x) { return std::isnan(x); });
    }
    // Parameters are never loaded.
    EXPECT_EQ(met.size(), static_cast<std::size_t>(Opcode::store_entry));
    EXPECT_GT(nans, 100);
  }
  return widths;
}

TEST(NativeCode, HasTheInterpretersBitsOnPairsOfPacks) {
  if (compare_on_random_graphs<PackPair>() == 0) GTEST_SKIP() << "this build has no native code";
}

TEST(NativeCode, HasTheInterpretersBitsOnOnePack) {
  if (compare_on_random_graphs<Pack>() == 0) GTEST_SKIP() << "this build has no native code";
}

TEST(NativeCode, HasTheInterpretersBitsInSinglePrecision) {
  if (compare_on_random_graphs<SinglePack>() == 0) GTEST_SKIP() << "this build has no native code";
}

TEST(NativeCode, LiesInPagesThatCannotBeWritten) {
  Graph graph;
  std::mt19937 random(1);
  const CompiledProgram compiled(graph, parameters, {random_stores(graph, random, 10)});
  const InPlace in_place;
  const native::Module module = module_of<PackPair>(compiled.placed(in_place), 10, 32);
  const auto address = reinterpret_cast<std::uintptr_t>(module.routines().front());

  std::ifstream maps("/proc/self/maps");
  std::string access;
  for (std::string line; std::getline(maps, line);) {
    std::istringstream fields(line);
    std::uintptr_t first = 0;
    std::uintptr_t end = 0;
    char dash = 0;
    std::string own;
    fields >> std::hex >> first >> dash >> end >> own;
    EXPECT_NE(own.substr(1, 2), "wx") << line;
    if (first <= address && address < end) access = own;
  }
  EXPECT_EQ(access, "r-xp");
}

}  // namespace routines_test

#endif
