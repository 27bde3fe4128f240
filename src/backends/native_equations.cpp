#include <hemiola/kernels/platform/portability.hpp>

#ifndef HEMIOLA_DEVICE_PASS

#include "backends/native_code.hpp"
#include "backends/native_rounds.hpp"
#include "native/cache.hpp"
#include "native/factor_routines.hpp"
#include "support/size_of.hpp"

namespace hemiola::detail {
namespace {

std::string name_of(Parts parts) {
  if (parts == part::all) return "";
  constexpr const char* names[] = {"_slow_implicit", "_slow", "_fast", "_faster", "_fastest"};
  std::string name;
  for (unsigned bit = 0; bit < std::size(names); ++bit) name += (parts >> bit & 1U) != 0 ? names[bit] : "";
  return name;
}

/// In the order of their numbers.
std::vector<native::NamedRoutine> routines_of(const EquationCode& code, const Equations& equations) {
  std::vector<native::NamedRoutine> all;
  for (const Routine routine : code.routines()) all.push_back({routine, "one_state"});
  all.push_back({equations.program.setup, "setup"});
  all[equations.program.events.number].name = "events";
  all[equations.pole_values.number].name = "foresight";
  for (const Routine routine : equations.foresight) all[routine.number].name = "foresight";
  for (const Parts parts : code.sums()) {
    const Equations::Sum& sum = equations.sums[equations.sum_of[parts]];
    all[sum.evaluate.number].name = "evaluate" + name_of(parts);
    all[sum.linearize.number].name = "linearize" + name_of(parts);
    all[sum.differentiate.number].name = "differentiate" + name_of(parts);
  }
  return all;
}

/// Each routine and each factorisation by itself, which serve every method.
template <class Live>
class Pieces {
 public:
  explicit Pieces(const EquationCode& code) {
    const InPlace in_place;
    const Equations equations = code.placed(in_place);
    int longest = std::max({equations.states, equations.events, equations.fixed_poles, int{FrontView::size}});
    for (std::size_t i = 0; i < code.sums().size(); ++i) {
      longest = std::max(longest, equations.sums[i].jacobian.entries);
      if constexpr (!is_single_precision<Live>) {
        factors_.push_back(native::FactorRoutines::of<Live>(equations.sums[i].jacobian, equations.states));
      }
    }
    routines_.emplace(native::layout_of<Live>, [&](const native::Module::Add& add) {
      native::record_routines<Live>(equations.program, equations.parameters, longest, routines_of(code, equations),
                                    add);
    });
  }

  void attach_to(Equations& equations) const {
    equations.program.native = routines_->routines().data();
    for (std::size_t i = 0; i < factors_.size(); ++i) factors_[i].attach_to(equations.sums[i].jacobian);
  }

 private:
  std::optional<native::Module> routines_;
  std::vector<native::FactorRoutines> factors_;
};

/// A round is written out stage by stage. Once that outgrows the cache, the pieces are faster.
bool has_rounds(const PlanData& data, const Equations& equations) {
  constexpr std::int64_t most_work = 60'000;
  const Plan& plan = data.plan;
  const int stages = plan.explicit_rk.stages + plan.rosenbrock.stages;
  if (stages == 0 || plan.rosenbrock_starts_bdf || data.partitions) return false;
  const Equations::Sum& sum = equations.sums[equations.sum_of[parts_from(plan.rates - 1)]];
  const std::int64_t states = equations.states_at[plan.rates - 1];
  const std::int64_t solve = std::int64_t{sum.jacobian.entries} * (1 + sum.tangents.directions);
  const std::int64_t work = stages * (sum.evaluate.count + solve + states * stages / 2) + sum.linearize.count;
  return work <= most_work && work + sum.jacobian.work_of_factors() <= most_work;
}

template <class Live>
class Rounds {
 public:
  Rounds(const PlanData& data, const Equations& equations) {
    const native::Listing listing = record(data, equations);
    // A refill takes about as long as this many operations on each pack.
    constexpr int refill = 2000;
    rounds_.cost_of_refill = lanes<Live> * refill / size_of(listing.nodes);
    native::Layout layout = native::layout_of<Live>;
    const int packs = layout.packs;
    for (layout.packs = 1; layout.packs <= packs; layout.packs *= 2) {
      modules_.emplace_back(layout, [&](const native::Module::Add& add) { add(listing); });
    }
    for (std::size_t k = 0; k < modules_.size(); ++k) rounds_.routines[k] = modules_[k].routines().front();
    if (std::count(rounds_.routines, rounds_.routines + modules_.size(), nullptr) > 0) rounds_ = {};
  }

  void attach_to(Equations& equations) const { equations.rounds = rounds_; }

 private:
  native::Listing record(const PlanData& data, const Equations& equations) {
    using Recorder = RoundRecorder<Live>;
    const InPlace in_place;
    const Plan plan = data.placed(in_place);
    const auto of = [&](auto family) { return Recorder::template record<decltype(family)>(plan, equations, rounds_); };
    if constexpr (is_single_precision<Live>) {
      return of(ExplicitRkFamily());
    } else if constexpr (std::is_same_v<Live, PackQuad>) {
      return of(RosenbrockFamily());
    } else {
      if (plan.family == Family::multirate) return of(MultirateFamily());
      return plan.family == Family::rosenbrock ? of(RosenbrockFamily()) : of(ExplicitRkFamily());
    }
  }

  std::vector<native::Module> modules_;
  NativeRounds rounds_;
};

/// All of a plan that rounds hold as constants. Its padding can only cause a miss.
std::string key_of(const PlanData& data) {
  std::string key(reinterpret_cast<const char*>(&data.plan), sizeof data.plan);
  key.append(reinterpret_cast<const char*>(data.tolerances.data()), data.tolerances.size() * sizeof(double));
  for (const Event& event : data.events) key += {static_cast<char>(event.direction), static_cast<char>(event.stop)};
  for (const Sign sign : data.signs) key += static_cast<char>(sign);
  return key;
}

template <class Live>
RunnableEquations with_code_on(const std::shared_ptr<const EquationCode>& code, const PlanData& plan, char tag) {
  const InPlace in_place;
  const Equations equations = code->placed(in_place);
  const auto pieces = native::cached<Pieces<Live>>(code, {tag}, *code);
  std::shared_ptr<const Rounds<Live>> rounds;
  if (has_rounds(plan, equations)) rounds = native::cached<Rounds<Live>>(code, tag + key_of(plan), plan, equations);
  return {code, [pieces, rounds](Equations& placed) {
            pieces->attach_to(placed);
            if (rounds) rounds->attach_to(placed);
          }};
}

}  // namespace

RunnableEquations with_native_code(const std::shared_ptr<const EquationCode>& code, const PlanData& plan, Packs packs) {
  const auto tag = static_cast<char>(packs);
  if (packs == Packs::single_precision) return with_code_on<SinglePack>(code, plan, tag);
  if (packs == Packs::quad) return with_code_on<PackQuad>(code, plan, tag);
  return packs == Packs::pair ? with_code_on<PackPair>(code, plan, tag) : with_code_on<Pack>(code, plan, tag);
}

}  // namespace hemiola::detail

#endif
