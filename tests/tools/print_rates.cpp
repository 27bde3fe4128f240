// Usage: print_rates CASE.yaml [LOCALE]
// Prints the chemical part of each member's initial derivatives as JSON, once from doubles and once from packs.

#include "model/reactors/reactor_model.hpp"
#include "readers/case/case_file.hpp"
#include "support/single_reactor.hpp"

#include <nlohmann/json.hpp>

#include <iostream>
#include <locale>

namespace {

using namespace hemiola::detail;

template <class Real>
std::vector<std::vector<double>> rates_of(const Case& reactors) {
  const ReactorCode& code = *std::get<ReactorModel>(reactors.model->rhs).code();
  const hemiola::Ensemble ensemble = reactors.ensemble(0, reactors.members.size());
  support::SingleReactor<Real> reactor(*code.mechanism, code.kind);
  std::vector<std::vector<double>> rates;
  for (std::int64_t m = 0; m < ensemble.size(); ++m) {
    const std::vector<double> initial = reactor.adopt(ensemble, m);
    const std::vector<Real> y(initial.begin(), initial.end());
    std::vector<Real> f(y.size());
    reactor.evaluate(part::fast, y.data(), f.data());
    rates.emplace_back();
    for (const Real rate : f) rates.back().push_back(get_lane(rate, lanes<Real> - 1));
  }
  return rates;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc > 2) std::locale::global(std::locale(argv[2]));
    const Case reactors = read_case(argc > 1 ? argv[1] : "");
    std::cout << nlohmann::json::array({rates_of<double>(reactors), rates_of<Pack>(reactors)}) << '\n';
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
