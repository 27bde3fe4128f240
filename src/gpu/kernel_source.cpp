#include "gpu/kernel_source.hpp"

#include "embedded_headers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

namespace hemiola::detail::gpu {
namespace {

struct Entry {
  const char* name;
  const char* arguments;
  const char* body;
};

struct Shape {
  const char* header;
  std::vector<Entry> entries;
};

Shape shape_of(const PlanData& plan, Layout layout, const Footprint& bytes) {
  if (layout == Layout::cells) {
    return {"cell_entry",
            {{"hemiola_cells", "CellArguments", "advance_cells"},
             {"hemiola_cell_slopes", "CellArguments", "evaluate_cells"}}};
  }
  if (layout == Layout::teams) return {"team_entry", {{"hemiola_teams", "EnsembleArguments", "integrate_in_teams"}}};
  if (plan.slow_on_host) return {"host_slow_entry", {{"hemiola_batch", "HostSlowArguments", "resume_members"}}};
  const char* body = bytes.in_registers > 0 ? "integrate_in_registers" : "integrate_in_workspace";
  return {"ensemble_entry", {{"hemiola_ensemble", "EnsembleArguments", body}}};
}

std::string family_of(const PlanData& data, const Footprint& bytes) {
  const Plan& plan = data.plan;
  if (data.partitions) return "PartitionedFamily";
  switch (plan.family) {
    case Family::rosenbrock: return "RosenbrockFamily";
    case Family::bdf: return "BdfFamily";
    case Family::murx: return "MurxFamily";
    case Family::multirate:
      if (bytes.in_registers == 0) return "MultirateFamily";
      return fmt::format("TransientMultirateFamily<{}>", bytes.in_registers);
    case Family::explicit_rk: break;
  }
  const int stages = plan.explicit_rk.stages;
  const bool is_unrolled = bytes.in_registers > 0 && data.signs.empty() && is_unrollable(plan.explicit_rk, stages);
  return is_unrolled ? fmt::format("UnrolledRkFamily<{}>", stages) : "ExplicitRkFamily";
}

/// In the order of a Repertoire's fields.
std::string repertoire_for(const PlanData& data, const Footprint& bytes) {
  const Plan& plan = data.plan;
  const auto has = [&](auto... kinds) {
    return std::any_of(data.operations.begin(), data.operations.end(),
                       [&](const Operation& op) { return ((op.kind == kinds) || ...); });
  };
  const auto has_choice = [](const Scheme& scheme) { return scheme.schedules > 1; };
  using Kind = Operation::Kind;
  const bool is_written_out = bytes.in_registers > 0;
  return fmt::format("{{{}, {}, {}, {}, {}, {}, {}, {}, {}}}", plan.explicit_rk.stages > 0,
                     plan.rosenbrock.stages > 0 && !plan.rosenbrock_starts_bdf, plan.rosenbrock_starts_bdf,
                     has(Kind::implicit, Kind::linearize, Kind::linear, Kind::repeat), has(Kind::past_slopes),
                     std::any_of(plan.schemes, plan.schemes + plan.rates - 1, has_choice), data.model.events,
                     is_written_out ? data.model.parameters : 0,
                     is_written_out ? plan.explicit_rk.stages + plan.rosenbrock.stages : 0);
}

/// Of the source's own lines, and then of each header's.
class Inliner {
 public:
  std::string inlined(const std::string& text, bool has_libraries) {
    constexpr std::string_view own = "#include <hemiola/";
    std::string all;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (begins_with(line, own)) {
        all += header(line.substr(own.size(), line.find('>') - own.size()));
      } else if (line != "#pragma once" && (has_libraries || !begins_with(line, "#include"))) {
        all += line + '\n';
      }
    }
    return all;
  }

 private:
  std::string header(const std::string& name) {
    constexpr const char* standalone = "kernels/platform/standalone.hpp";
    if (name == "kernels/platform/portability.hpp") return header(standalone);
    if (!seen_.insert(name).second) return "";
    for (const auto& [path, text] : embedded_headers) {
      if (name == path) return fmt::format("\n// hemiola/{}\n{}", name, inlined(text, name == standalone));
    }
    throw std::logic_error("hemiola: a native kernel includes " + name + ", which is not embedded");
  }

  std::set<std::string> seen_;
};

}  // namespace

KernelSource assemble(const ModelSource& model, Constants constants, const PlanData& plan, Layout layout,
                      Footprint footprint) {
  const bool has_registers = footprint.in_registers > 0;
  const bool is_all_in_registers = has_registers && !plan.slow_on_host;
  std::string members = model.members;
  if (has_registers) {
    constants.define(plan);
    members += "  HEMIOLA_INLINE static constexpr const Plan& plan() { return the_plan; }\n";
  }
  const Shape shape = shape_of(plan, layout, footprint);
  KernelSource source{"", {}, footprint, is_all_in_registers ? plan.wants : Wants()};
  std::string entries;
  for (const auto& [name, arguments, body] : shape.entries) {
    source.kernels.emplace_back(name);
    entries += fmt::format("HEMIOLA_KERNEL({}, {}<Code>) {{ {}<Code>(arguments); }}\n", name, arguments, body);
  }
  std::string mode;
  if (has_registers) {
    mode =
        fmt::format("#define HEMIOLA_{}IN_REGISTERS {}\n", plan.slow_on_host ? "FAST_SOLVE_" : "", plan.model.states);
  }
  if (is_all_in_registers && (plan.plan.rates > 1 || plan.model.events > 0)) mode += "#define HEMIOLA_SETS_ASIDE\n";

  source.text = fmt::format(
      R"(// The native kernels of one case, written by Hemiola. This is CUDA, HIP, or plain C++ for an emulated GPU.
{mode}
#include <hemiola/kernels/platform/approximate.hpp>
#include <hemiola/kernels/platform/warp.hpp>
#include <hemiola/detail/{methods}.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/methods/transient_solver.hpp>
#include <hemiola/detail/gpu/{model_header}.hpp>
#include <hemiola/detail/gpu/{shape_header}.hpp>

namespace hemiola::detail::written {{

using Real = {real};

{constants}
{definitions}
struct Code {{
  using Real = written::Real;
  using Family = {family};
  static constexpr Repertoire repertoire = {repertoire};
  static constexpr int rates = {rates};
  static constexpr Wants wants = {{{saves}, {occurrences}, {other_start}}};
  static constexpr std::size_t bytes_in_registers = {in_registers};
  static constexpr std::size_t bytes_of_thread = {of_thread};
  static constexpr std::size_t bytes_on_chip = {on_chip};
  static constexpr std::size_t bytes_of_paused_worker = {paused};
{members}}};

{entries}
}}  // namespace hemiola::detail::written
)",
      fmt::arg("mode", mode), fmt::arg("methods", plan.partitions ? "partition/partitioned" : "driver/driver"),
      fmt::arg("model_header", model.header), fmt::arg("shape_header", shape.header),
      fmt::arg("real", plan.is_single ? "Single" : "double"), fmt::arg("constants", constants.text()),
      fmt::arg("definitions", model.definitions), fmt::arg("family", family_of(plan, footprint)),
      fmt::arg("repertoire", repertoire_for(plan, footprint)), fmt::arg("rates", std::max(plan.plan.rates, 2)),
      fmt::arg("saves", source.offers.saves), fmt::arg("occurrences", source.offers.occurrences),
      fmt::arg("other_start", source.offers.other_start), fmt::arg("in_registers", footprint.in_registers),
      fmt::arg("of_thread", footprint.of_thread), fmt::arg("on_chip", footprint.on_chip),
      fmt::arg("paused", footprint.of_paused_worker), fmt::arg("members", members), fmt::arg("entries", entries));
  return source;
}

std::string whole_text(const KernelSource& source) { return Inliner().inlined(source.text, false); }

}  // namespace hemiola::detail::gpu
