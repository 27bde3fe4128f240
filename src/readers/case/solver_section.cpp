#include "readers/case/solver_section.hpp"

#include <hemiola/solver.hpp>

#include "readers/units.hpp"

#include <algorithm>

namespace hemiola::detail {

void read_solver(const Node& section, Options& options) {
  section.allow_only({"method", "inner", "rtol", "atol", "step", "ratio", "max-step", "max-steps"},
                     {"max-ratio", "slow-on", "partition"});
  Problems problems;
  const auto read = [&](const char* key, const auto& assign) {
    if (const Node* node = section.find(key)) problems.check([&] { assign(*node); });
  };
  read("method", [&](const Node& node) { options.method = node.text(); });
  read("inner", [&](const Node& node) { options.inner = node.text(); });
  read("rtol", [&](const Node& node) { options.rtol = node.number(); });
  read("atol", [&](const Node& node) { options.atol = node.number(); });
  read("step", [&](const Node& node) { options.step = in_si(node, si::second); });
  read("ratio", [&](const Node& node) { options.ratio = static_cast<int>(node.whole_number(1, 1'000'000'000)); });
  read("max-step", [&](const Node& node) { options.max_step = in_si(node, si::second); });
  read("max-steps", [&](const Node& node) { options.max_steps = node.whole_number(1, 1'000'000'000'000'000); });
  problems.throw_if_any();

  try {
    make_plan(options);
  } catch (const OptionError& error) {
    std::string key = error.option();
    std::replace(key.begin(), key.end(), '_', '-');
    const Node* node = section.find(key);
    (node != nullptr ? *node : section).fail(error.what());
  }
}

}  // namespace hemiola::detail
