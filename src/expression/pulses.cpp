#include "expression/pulses.hpp"

#include "expression/derivative.hpp"
#include "expression/enclosure.hpp"

#include <optional>

namespace hemiola::detail {
namespace {

constexpr int highest_plain_degree = 6;

struct Phase {
  /// It is the argument itself, or else the logarithm of the argument's size over the least or most that that can be.
  enum class Kind { argument, over_least, over_most };

  Expression argument;
  Kind kind;
  double bound;  ///< Nothing happens further from 0 than this.
  Expression is_live;
  bool needs_scale = false;  ///< It does not count if the argument can reach 0.
};

std::optional<Phase> phase_of(const LiveTerm& term, Dependence& dependence) {
  using Kind = Phase::Kind;
  const Expression x = term.value;
  const Expression a = x.operand(0);
  const Expression b = x.operand(1);
  if (x.opcode() == Opcode::divide && dependence.flows(b)) return Phase{b, Kind::over_least, 60, term.is_live};
  if (dependence.time_degree(x) == 0) return std::nullopt;
  switch (x.opcode()) {
    case Opcode::exp:
    case Opcode::expm1:
    case Opcode::exprel:
    case Opcode::sinh:
    case Opcode::cosh: return Phase{a, Kind::argument, 750, term.is_live};
    case Opcode::erf:
    case Opcode::erfc:
    case Opcode::tanh: return Phase{a, Kind::argument, 30, term.is_live};
    case Opcode::atan: return Phase{a, Kind::argument, 1e16, term.is_live};
    default: break;
  }
  if (!dependence.flows(x)) return std::nullopt;
  switch (x.opcode()) {
    case Opcode::sqrt: return Phase{a, Kind::over_least, 60, term.is_live, true};
    case Opcode::multiply:
      if (dependence.time_degree(x) <= highest_plain_degree || !dependence.flows(a) || !dependence.flows(b)) break;
      return Phase{x, Kind::over_most, 30, term.is_live};
    case Opcode::power: {
      if (dependence.flows(b)) return Phase{b * apply(Opcode::log, a), Kind::argument, 750, term.is_live};
      const Expression is_steep =
          apply(Opcode::either, b < x.graph->constant(0), x.graph->constant(highest_plain_degree) < b);
      if (is_steep.is(0)) break;
      return Phase{x, Kind::over_most, 60, apply(Opcode::both, term.is_live, is_steep)};
    }
    default: break;
  }
  return std::nullopt;
}

/// From the bounds of its argument within the step, and at all times. Above 1, the phase changes too much.
Expression excess_of(const Phase& phase, Range now, const Range& ever) {
  Graph& graph = *phase.argument.graph;
  Expression is_live = phase.is_live;
  if (phase.kind != Phase::Kind::argument) {
    const Expression extreme = phase.kind == Phase::Kind::over_least ? magnitude(ever).low : magnitude(ever).high;
    const Expression has_scale = apply(Opcode::both, graph.constant(1e-100) < extreme, extreme < graph.constant(1e100));
    const Expression scale = select(has_scale, extreme, graph.constant(1));
    const Range size = magnitude(now);
    now = {apply(Opcode::log, size.low / scale), apply(Opcode::log, size.high / scale)};
    if (phase.needs_scale) is_live = apply(Opcode::both, is_live, has_scale);
  }
  const auto clipped = [&](Expression x) {
    return apply(Opcode::min, apply(Opcode::max, x, graph.constant(-phase.bound)), graph.constant(phase.bound));
  };
  now = {clipped(now.low), clipped(now.high)};
  const Expression allowed = graph.constant(3) + graph.constant(1.5) * magnitude(now).low;
  return select(is_live, (now.high - now.low) / allowed, graph.constant(0));
}

}  // namespace

std::vector<Expression> excess_of_phases(const std::vector<LiveTerm>& terms, Dependence& dependence) {
  std::vector<Phase> phases;
  std::vector<Expression> arguments;
  for (const LiveTerm& term : terms) {
    if (const std::optional<Phase> phase = phase_of(term, dependence)) {
      arguments.push_back(phases.emplace_back(*phase).argument);
    }
  }
  if (phases.empty()) return {};

  Graph& graph = *arguments.front().graph;
  // The states may shift a phase, but seldom move its pulse.
  arguments = with_inputs(arguments, [&](Expression x) { return x.opcode() == Opcode::state ? graph.constant(0) : x; });
  const std::vector<Range> now = enclosures(arguments, times_ahead(graph), dependence);
  const std::vector<Range> slope = enclosures(time_slopes(arguments), times_ahead(graph), dependence);
  const std::vector<Range> ever = enclosures(arguments, {graph.constant(0), graph.constant(1e150)}, dependence);
  Expression most = graph.constant(0);
  for (std::size_t k = 0; k < phases.size(); ++k) {
    if (!dependence.flows(arguments[k])) continue;
    const bool may_cancel = phases[k].kind == Phase::Kind::over_least;
    const Expression excess =
        excess_of(phases[k], may_cancel ? narrowed(now[k], arguments[k], slope[k]) : now[k], ever[k]);
    most = select(most < excess, excess, most);
  }
  return most.constant() ? std::vector<Expression>() : std::vector{most};
}

}  // namespace hemiola::detail
