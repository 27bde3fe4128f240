// What a multirate method gains over Hemiola's own single-rate ones, on a PDE with a costly slow part.

#include "equal_error.hpp"
#include "plate.hpp"

namespace bench {
namespace {

/// Both terms have their patterns, for the implicit methods.
///
/// A single-rate method differences the sum of the terms, twice for each colour of conduction's pattern and twice for
/// time. Each of those moves few cells or none, so radiation is computed only where the temperature has changed.
Trial cool_plate(const std::string& method, const std::string& inner, double rtol, bool is_tight_inside = false) {
  using Space = Kokkos::DefaultHostExecutionSpace;
  constexpr int size = plate::n * plate::n;
  hemiola::System system(Space(), size);
  auto& fast = system.set_fast([](double /*t*/, auto T, auto dTdt) {
    for (int cell = 0; cell < size; ++cell) dTdt(cell) = plate::conduction(T, cell);
  });
  std::vector<double> last_T(size, NAN);
  std::vector<double> radiation(size);
  auto& slow = system.set_slow([&](double /*t*/, auto T, auto dTdt) {
    for (int cell = 0; cell < size; ++cell) {
      if (T(cell) != last_T[cell]) radiation[cell] = plate::radiation(T(cell));
      last_T[cell] = T(cell);
      dTdt(cell) = radiation[cell];
    }
  });
  std::vector<double> T;
  for (int cell = 0; cell < size; ++cell) {
    using plate::neighbour;
    fast.pattern.add_row({cell, neighbour(cell, 0), neighbour(cell, 1), neighbour(cell, 2), neighbour(cell, 3)});
    slow.pattern.add_row({cell});
    T.push_back(plate::initial_temperature(cell));
  }

  hemiola::Options options;
  options.method = method;
  options.inner = inner;
  options.rtol = rtol;
  if (is_tight_inside) options.inner_rtol = 1e-8;
  hemiola::Integrator integrator(system, options);
  hemiola::Report report;
  const double seconds = seconds_for(
      [&] { report = integrator.advance(0, plate::duration, Kokkos::View<double*, Space>(T.data(), T.size())); });
  if (is_failure(report.status)) T.front() = NAN;
  return {seconds, T};
}

/// Conduction holds an explicit single-rate method to thousands of evaluations, so none is tried.
Comparison plate_beside_single_rate() {
  constexpr double error = 1e-6;
  static Reference reference{cool_plate("rodas5p", "", 1e-10).finals, 0};
  reference.field_sizes = {*std::max_element(reference.finals.begin(), reference.finals.end())};
  const auto candidate = [](const std::string& method, const std::string& inner, bool is_tight_inside = false) {
    return Candidate{method + (inner.empty() ? "" : " around " + inner) + (is_tight_inside ? ", inner rtol 1e-8" : ""),
                     [=](double rtol) { return cool_plate(method, inner, rtol, is_tight_inside); }, &reference};
  };
  std::vector<Candidate> multirate;
  for (const char* method : {"mri-gark-erk33a", "mri-gark-erk45a", "mri-ab3", "mri-ab4"}) {
    multirate.push_back(candidate(method, "bs3", true));
    for (const char* inner : {"bs3", "rodas4"}) multirate.push_back(candidate(method, inner));
  }
  std::vector<Candidate> single_rate;
  for (const hemiola::MethodInfo& method : hemiola::methods()) {
    if (method.family == "single-rate" && method.stiff)
      single_rate.insert(single_rate.begin(), candidate(method.name, ""));
  }
  return {fastest_at_error(multirate, error, error).side, fastest_at_error(single_rate, error, error).side, {}};
}

}  // namespace

std::vector<Benchmark> plate_gain_benchmarks() {
  return {{"multirate-gain", "the best single rate on a glowing plate", 4, plate_beside_single_rate}};
}

}  // namespace bench
