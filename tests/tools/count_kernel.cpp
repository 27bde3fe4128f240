// Usage: count_kernel NAME [MECHANISM]
// Runs one of the main kernels on one thread, inside the function `counted`, whose instructions valgrind counts.

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/detail/driver/ensemble_kernels.hpp>
#include <hemiola/kernels/system/device_on.hpp>

#include "chemistry/compiled_mechanism.hpp"
#include "readers/gas/mechanism_file.hpp"
#include "support/kpr.hpp"

#include <cstdio>
#include <functional>

namespace {

using namespace hemiola::detail;

__attribute__((noinline)) void counted(const std::function<void()>& work) { work(); }

hemiola::Options options_for(const char* method) {
  hemiola::Options options;
  options.method = method;
  return options;
}

template <class FamilyType, class Model>
bool integrate(const Model& model, const hemiola::Ensemble& ensemble, const hemiola::Options& options) {
  const PlanData plan = make_plan(options, {model.states, model.parameters, 0, part::slow | part::fast});
  const auto kernel = thread_kernel<FamilyType, Pack>(SerialIfPresent(), code_of(model), plan);
  ResultData result = prepare_result(Access::data(ensemble), plan.model);
  counted([&] { kernel->run(Access::data(ensemble), result, nullptr); });
  return std::none_of(result.reports.begin(), result.reports.end(),
                      [](const hemiola::Report& report) { return is_failure(report.status); });
}

template <class FamilyType>
bool oscillate(const hemiola::Options& options) {
  return integrate<FamilyType>(support::Kpr(), support::Kpr::ensemble({20, 23, 26, 29, 32, 35, 38, 41}, 0, 8), options);
}

bool oscillate_at_two_rates() {
  hemiola::Options options = options_for("mri-gark-erk33a");
  options.inner = "bs3";
  options.step = 1.0 / 32;
  options.ratio = 24;
  return oscillate<MultirateFamily>(options);
}

/// Methane in air, for 1 ms from four temperatures.
template <class FamilyType>
bool ignite(const std::string& file, const char* method) {
  Warnings warnings;
  const Mechanism mechanism = read_mechanism({file, {}}, warnings);
  const CompiledMechanism compiled(mechanism);
  InPlace in_place;
  const Reactor reactor(ReactorKind::constant_pressure, compiled.tables(in_place));
  hemiola::Ensemble ensemble(reactor, 4, 0, 1e-3);
  for (int m = 0; m < ensemble.size(); ++m) {
    ensemble.initial(m, 0) = 1600 + 100 * m;
    for (int k = 1; k < reactor.states; ++k) {
      const std::string& name = mechanism.species[k - 1].name;
      ensemble.initial(m, k) = name == "CH4" ? 0.055 : name == "O2" ? 0.22 : name == "N2" ? 0.725 : 0;
    }
    for (int k = 0; k < reactor.parameters; ++k) ensemble.parameter(m, k) = 0;
    ensemble.parameter(m, Reactor::pressure_or_density) = one_atmosphere;
  }
  return integrate<FamilyType>(reactor, ensemble, options_for(method));
}

/// y0 (exp(t) - sin(t) y0) / (y0 + t), with most kinds of instruction.
bool interpret() {
  const Instruction code[] = {
      {Opcode::state, 0, 0, 0, 0},    {Opcode::time, 1, 0, 0, 0},   {Opcode::exp, 2, 1, 0, 0},
      {Opcode::sin, 3, 1, 0, 0},      {Opcode::add, 1, 0, 1, 0},    {Opcode::subtract_product, 2, 3, 0, 2},
      {Opcode::multiply, 2, 2, 0, 0}, {Opcode::divide, 2, 2, 1, 0}, {Opcode::store_value, 0, 2, 0, 0}};
  const Program program{code, nullptr, 0, 4, {}, {}};
  Pack registers[4];
  Arena arena(reinterpret_cast<char*>(registers), sizeof registers, 1, 0);
  const Machine<Pack> machine(program, 0, arena);
  Pack y = 1.0;
  counted([&] {
    for (int i = 0; i < 10000; ++i) machine.run({0, 9}, {0.5, Vector<Pack>(&y), Vector<Pack>(&y)});
  });
  return std::isfinite(get_lane(y, 0));
}

/// What a step of a large system does besides its terms.
bool add_vectors() {
  constexpr int size = 100000;
  DeviceOn<SerialIfPresent> device(SerialIfPresent(), size);
  WeightedSum sum;
  for (int j = 0; j < 4; ++j) {
    double* const term = device.allocate(size);
    device.fill(term, j);
    sum.add(0.5, term);
  }
  double* const x = device.allocate(size);
  const double tolerance = 1e-6;
  bool is_sound = false;
  counted([&] {
    device.assign(x, sum);
    is_sound = device.is_finite(x) && device.norm(sum, {&tolerance, &tolerance, 1}, 1, x, x) > 0;
  });
  return is_sound;
}

bool run(const std::string& name, const std::string& mechanism) {
  if (name == "explicit") return oscillate<ExplicitRkFamily>(options_for("dp8"));
  if (name == "multirate") return oscillate_at_two_rates();
  if (name == "rosenbrock-reactors") return ignite<RosenbrockFamily>(mechanism, "rodas5p");
  if (name == "bdf-reactors") return ignite<BdfFamily>(mechanism, "bdf");
  if (name == "expressions") return interpret();
  if (name == "vectors") return add_vectors();
  throw std::invalid_argument("unknown kernel '" + name + "'");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const Kokkos::ScopeGuard kokkos(argc, argv);
    return run(argc > 1 ? argv[1] : "", argc > 2 ? argv[2] : "") ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
