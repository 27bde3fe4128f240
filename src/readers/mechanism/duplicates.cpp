#include "readers/mechanism/duplicates.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

namespace hemiola::detail {
namespace {

using Sides = std::pair<BySpecies, BySpecies>;

/// A reaction as it is compared with others.
struct Outline {
  Reaction* reaction;
  Sides sides;  ///< Without the collider, to a common scale, and in a common order.
  bool is_turned;
  std::optional<ThirdBody> third_body;

  bool names_collider() const { return third_body->default_efficiency == 0 && third_body->efficiencies.size() == 1; }
};

/// The species that a reaction such as H + O2 + AR = HO2 + AR has for its third body.
std::optional<int> named_collider(const Reaction& reaction) {
  if (reaction.third_body || (sum_of(reaction.reactants) != 3 && sum_of(reaction.products) != 3)) return std::nullopt;
  std::vector<int> on_both_sides;
  for (const auto& [k, coefficient] : reaction.reactants) {
    if (coefficient != std::floor(coefficient)) return std::nullopt;
    const double again = reaction.products.count(k) > 0 ? reaction.products.at(k) : 0;
    on_both_sides.insert(on_both_sides.end(),
                         static_cast<std::size_t>(std::clamp(again, 0.0, std::clamp(coefficient, 0.0, 2.0))), k);
  }
  return on_both_sides.size() == 1 ? std::optional(on_both_sides[0]) : std::nullopt;
}

Sides scaled(Sides sides) {
  const double unit = sides.first.empty() ? 1 : sides.first.begin()->second;
  for (BySpecies* side : {&sides.first, &sides.second}) {
    for (auto& entry : *side) entry.second = unit > 0 ? std::round(1e9 * entry.second / unit) : 0;
  }
  return sides;
}

Outline outline_of(Reaction& reaction) {
  Sides sides{reaction.reactants, reaction.products};
  std::optional<ThirdBody> third_body = reaction.third_body;
  if (const auto collider = named_collider(reaction)) {
    third_body = ThirdBody{0, {{*collider, 1}}};
    for (BySpecies* side : {&sides.first, &sides.second}) {
      if (--side->at(*collider) == 0) side->erase(*collider);
    }
  }
  const Sides forward = scaled(sides);
  const Sides backward = scaled({sides.second, sides.first});
  return {&reaction, std::min(forward, backward), backward < forward, third_body};
}

bool share_a_collider(const ThirdBody& a, const ThirdBody& b) {
  const auto is_shared = [&](const auto& entry) {
    return a.efficiency_of(entry.first) * b.efficiency_of(entry.first) != 0;
  };
  return a.default_efficiency * b.default_efficiency != 0 ||
         std::any_of(a.efficiencies.begin(), a.efficiencies.end(), is_shared) ||
         std::any_of(b.efficiencies.begin(), b.efficiencies.end(), is_shared);
}

/// For two reactions with the same sides. A three-body reaction is not the one that falls off.
bool overlap(const Outline& a, const Outline& b) {
  if (a.is_turned != b.is_turned && !a.reaction->reversible && !b.reaction->reversible) return false;
  const auto falls_off = [](const Outline& one) { return std::holds_alternative<Falloff>(one.reaction->rate); };
  const auto is_three_body = [&](const Outline& one) { return one.third_body && !falls_off(one); };
  if (is_three_body(a) != is_three_body(b)) return false;
  return !a.third_body || !b.third_body || share_a_collider(*a.third_body, *b.third_body);
}

bool have_one_law(const Outline& a, const Outline& b) {
  return a.reaction->rate.index() == b.reaction->rate.index() &&
         (!std::holds_alternative<Falloff>(a.reaction->rate) || kind_of(*a.reaction) == kind_of(*b.reaction));
}

void report_unmarked(Outline& earlier, Outline& later, const std::string& mark, NamedColliderTwins rule,
                     Warnings& warnings) {
  const Location& here = later.reaction->where;
  const Location& there = earlier.reaction->where;
  const std::string other = here.file == there.file ? "on line " + std::to_string(there.line) : "at " + there.text();
  if (!have_one_law(earlier, later)) {
    warnings.add(here, "a reaction is repeated with another rate law, and both count", "the other is " + other);
    return;
  }
  if (!earlier.third_body || earlier.names_collider() == later.names_collider() || rule == NamedColliderTwins::error) {
    throw InputError(here, "the reaction repeats that " + other + "; if both are meant, mark each with " + mark);
  }
  if (rule == NamedColliderTwins::warn) {
    warnings.add(here, "a named collider also counts in the same reaction with M", "the other is " + other);
  } else if (rule == NamedColliderTwins::modify_efficiency) {
    const int collider = (earlier.names_collider() ? earlier : later).third_body->efficiencies.begin()->first;
    Outline& general = earlier.names_collider() ? later : earlier;
    general.third_body->efficiencies[collider] = 0;
    general.reaction->third_body = general.third_body;
  }
}

/// The rate of a marked duplicate that could take in another's terms.
Plog* summable_plog(Reaction& reaction) {
  return reaction.duplicate && !reaction.reverse_rate ? std::get_if<Plog>(&reaction.rate) : nullptr;
}

bool has_negative_level(const Plog& plog) {
  const auto is_negative = [](const Arrhenius& summand) { return summand.A < 0; };
  return std::any_of(plog.levels.begin(), plog.levels.end(), [&](const auto& level) {
    return std::all_of(level.second.begin(), level.second.end(), is_negative);
  });
}

}  // namespace

void join_negative_plogs(std::vector<Reaction>& reactions, Warnings& warnings) {
  using Likeness = std::tuple<Sides, Sides, bool, std::vector<double>>;
  std::map<Likeness, std::vector<Reaction*>> groups;
  for (Reaction& reaction : reactions) {
    const Plog* plog = summable_plog(reaction);
    if (plog == nullptr) continue;
    std::vector<double> pressures;
    for (const auto& level : plog->levels) pressures.push_back(level.first);
    const Sides orders{reaction.orders, reaction.reverse_orders};
    groups[{{reaction.reactants, reaction.products}, orders, reaction.reversible, pressures}].push_back(&reaction);
  }

  std::set<const Reaction*> joined;
  for (const auto& [likeness, twins] : groups) {
    const auto needs_twin = [](Reaction* twin) { return has_negative_level(*summable_plog(*twin)); };
    if (std::none_of(twins.begin(), twins.end(), needs_twin)) continue;
    for (std::size_t t = 1; t < twins.size(); ++t) {
      for (const auto& [pressure, summands] : summable_plog(*twins[t])->levels) {
        std::vector<Arrhenius>& sum = summable_plog(*twins[0])->levels[pressure];
        sum.insert(sum.end(), summands.begin(), summands.end());
      }
      joined.insert(twins[t]);
      warnings.add(twins[t]->where,
                   "a PLOG rate is negative, so its duplicates are summed before they are interpolated",
                   "the first is at " + twins[0]->where.text());
    }
  }
  std::vector<Reaction> others;
  for (Reaction& reaction : reactions) {
    if (joined.count(&reaction) == 0) others.push_back(std::move(reaction));
  }
  reactions = std::move(others);
}

void check_duplicates(std::vector<Reaction>& reactions, const std::string& mark, NamedColliderTwins rule,
                      Problems& problems, Warnings& warnings) {
  // More twins than this are not compared pair by pair.
  constexpr std::ptrdiff_t reach = 100;
  std::map<Sides, std::vector<Outline>> by_sides;
  std::vector<bool> has_twin(reactions.size());
  for (Reaction& reaction : reactions) {
    Outline outline = outline_of(reaction);
    std::vector<Outline>& alike = by_sides[outline.sides];
    problems.check([&] {
      for (auto earlier = alike.rbegin(); earlier != alike.rend() && earlier - alike.rbegin() < reach; ++earlier) {
        if (reaction.duplicate && earlier->reaction->duplicate) {
          has_twin[&reaction - reactions.data()] = has_twin[earlier->reaction - reactions.data()] = true;
        } else if (overlap(*earlier, outline)) {
          has_twin[&reaction - reactions.data()] = has_twin[earlier->reaction - reactions.data()] = true;
          report_unmarked(*earlier, outline, mark, rule, warnings);
        }
      }
    });
    alike.push_back(std::move(outline));
  }
  for (std::size_t r = 0; r < reactions.size(); ++r) {
    if (reactions[r].duplicate && !has_twin[r]) warnings.add(reactions[r].where, "a marked duplicate has no twin");
  }
}

}  // namespace hemiola::detail
