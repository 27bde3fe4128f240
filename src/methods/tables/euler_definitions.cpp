// The multirate Euler methods (section 4), as MR-GARK tables of one stage.

#include "methods/tables/gark_definitions.hpp"

namespace hemiola::detail {

std::vector<TableDefinition> euler_definitions() {
  using Share = double (*)(double m, double l);

  // How much of the slow step micro-step l sees, and how much of that micro-step the slow step sees.
  const Share none = [](double /*m*/, double /*l*/) { return 0.0; };
  const Share all = [](double /*m*/, double /*l*/) { return 1.0; };
  const Share until_start = [](double m, double l) { return (l - 1) / m; };
  const Share until_end = [](double m, double l) { return l / m; };
  const Share if_first = [](double /*m*/, double l) { return l == 1 ? 1.0 : 0.0; };

  const auto euler = [](const std::string& name, double diagonal, Share fast_slow, Share slow_fast, bool predicts) {
    const GarkBase base{Matrix{{diagonal}}, {1}};
    const auto couple = [=](double m, double l) {
      return GarkMicroStep{Matrix{{fast_slow(m, l)}}, Matrix{{slow_fast(m, l)}}};
    };
    return TableDefinition{{name, 1, std::nullopt, Table::MrGark{base, base, couple, predicts}},
                           survey_section(diagonal == 0 ? "4.1" : "4.2")};
  };
  const std::string backward = "mr-backward-euler-";
  return {euler("mr-forward-euler", 0, none, none, false),
          euler("mr-forward-euler-linear", 0, until_start, none, false),
          euler(backward + "fully-coupled", 1, all, all, false),
          euler(backward + "fully-coupled-linear", 1, until_end, all, false),
          euler(backward + "slowest-first", 1, all, none, false),
          euler(backward + "slowest-first-linear", 1, until_end, none, false),
          euler(backward + "fastest-first", 1, none, all, false),
          euler(backward + "coupled-slowest-first", 1, all, none, true),
          euler(backward + "coupled-slowest-first-linear", 1, until_end, none, true),
          euler(backward + "coupled-first-step", 1, all, if_first, false)};
}

}  // namespace hemiola::detail
