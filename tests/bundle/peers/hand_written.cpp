// Usage: hand_written PROBLEM MEMBERS FILE.json [--emulate], or hand_written PROBLEM --compile ARCH [FILE]
// Times a hand-written kernel at some tolerances, and writes each run's seconds and last member. The results stay on
// the device. It exits with 3 if the kernel is not in the cache, and cannot be compiled.

#include <hemiola/kernels/platform/gpu.hpp>

#include "gpu/kernel_cache.hpp"
#include "gpu/module.hpp"
#include "gpu/unavailable.hpp"
#include "hand_written_kernels.hpp"
#include "runtime/runtime.hpp"

#include <nlohmann/json.hpp>

#include <fstream>
#include <iostream>

namespace hand_written {

using namespace hemiola::detail;

struct Problem {
  const char* kernel;
  const char* real;
  int states;
  std::vector<double> settings;  ///< Tolerances, or a step.

  gpu::KernelSource source() const {
    return {std::string("#include <hemiola/kernels/platform/warp.hpp>\nusing Real = ") + real + ";\n" + kernel,
            {"hand_written"},
            {},
            {}};
  }
};

/// As the kernels declare it.
struct Sweep {
  double* finals;
  std::int64_t members;
  double setting;
};

Problem problem_named(const std::string& name) {
  if (name == "kpr") return {kpr_kernel, "double", 2, {1.0 / 32}};
  if (name == "lorenz-single") return {lorenz_kernel, "float", 3, {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5}};
  return {lorenz_kernel, "double", 3, {1e-6, 3e-7, 1e-7, 3e-8, 1e-8, 3e-9, 1e-9}};
}

template <class Space>
nlohmann::json time_on(const Problem& problem, std::int64_t members) {
  constexpr int repetitions = 3;
  const gpu::Module& module = gpu::module_of(problem.source(), runs_on_host<Space>);
  const Kokkos::View<double*, typename Space::memory_space> finals("finals", members * problem.states);
  const auto warps = static_cast<int>((members + module.threads_of_warp() - 1) / module.threads_of_warp());
  nlohmann::json runs;
  for (const double setting : problem.settings) {
    Sweep sweep{finals.data(), members, setting};
    double seconds = HUGE_VAL;
    for (int k = 0; k < repetitions; ++k) {
      const Kokkos::Timer timer;
      module.start(0, stream_of(Space()), warps, &sweep);
      wait_for(Space());
      seconds = std::min(seconds, timer.seconds());
    }
    std::vector<double> last(problem.states);
    Kokkos::deep_copy(Kokkos::View<double*, Kokkos::HostSpace>(last.data(), last.size()),
                      Kokkos::subview(finals, std::pair(finals.size() - last.size(), finals.size())));
    runs.push_back({{"seconds", seconds}, {"last", last}});
  }
  return runs;
}

void run(const std::vector<std::string>& arguments) {
  const Problem problem = problem_named(arguments.at(1));
  if (arguments.at(2) == "--compile") {
    const gpu::CachedBinary binary = gpu::compile_once(whole_text(problem.source()), gpu::Target(arguments.at(3)));
    if (arguments.size() > 4) std::ofstream(arguments[4], std::ios::binary) << binary.image;
    return;
  }
  const std::int64_t members = std::stoll(arguments.at(2));
  const bool is_emulated = arguments.back() == "--emulate";
  start_kokkos(0);
  if (!is_emulated) start_gpu();
  std::ofstream(arguments.at(3)) << (is_emulated ? time_on<Kokkos::DefaultHostExecutionSpace>(problem, members)
                                                 : time_on<Kokkos::DefaultExecutionSpace>(problem, members));
  Kokkos::finalize();
}

}  // namespace hand_written

int main(int argc, char** argv) {
  try {
    hand_written::run({argv, argv + argc});
    return 0;
  } catch (const hemiola::detail::gpu::Unavailable& error) {
    std::cerr << "error: " << error.what() << '\n';
    std::_Exit(3);
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    std::_Exit(2);
  }
}
