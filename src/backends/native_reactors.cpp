#include <hemiola/kernels/platform/portability.hpp>

#ifndef HEMIOLA_DEVICE_PASS

#include <hemiola/detail/chemistry/native_reactor_evaluator.hpp>
#include <hemiola/kernels/memory/in_place.hpp>

#include "backends/native_code.hpp"
#include "native/cache.hpp"
#include "native/factor_routines.hpp"
#include "native/rate_routines.hpp"

namespace hemiola::detail {
namespace {

class ReactorRoutines {
 public:
  ReactorRoutines(const Reactor& reactor, bool is_split)
      : factors_(native::FactorRoutines::of<Pack>(reactor.tables.jacobian, reactor.states)) {
    // Longer code would arrive from the cache more slowly than the tables are walked.
    constexpr int most_reactions = native::layout_of<Pack>.has_avx512() ? 1000 : 700;
    if (reactor.tables.elementary_reactions + reactor.tables.global_reactions > most_reactions) return;
    rates_.emplace(native::layout_of<Pack>, [&](const native::Module::Add& add) {
      native::record_rates(reactor, part::all, native::Functions::shortened, add);
      if (is_split) native::record_rates(reactor, part::all_fast, native::Functions::shortened, add);
    });
  }

  void attach_to(Reactor& reactor) const {
    factors_.attach_to(reactor.tables.jacobian);
    if (!rates_) return;
    const std::vector<NativeRoutine>& routines = rates_->routines();
    if (std::count(routines.begin(), routines.end(), nullptr) > 0) return;
    reactor.native_whole = {routines[0], routines[1]};
    if (routines.size() > 2) reactor.native_chemistry = {routines[2], routines[3]};
  }

 private:
  native::FactorRoutines factors_;
  std::optional<native::Module> rates_;
};

}  // namespace

RunnableReactor with_native_code(const std::shared_ptr<const ReactorCode>& code, const PlanData& plan) {
  const InPlace in_place;
  const bool is_split = plan.plan.rates > 1;
  const std::string key = {static_cast<char>(code->kind), static_cast<char>(is_split)};
  const auto routines = native::cached<ReactorRoutines>(code->mechanism, key, code->placed(in_place), is_split);
  return {code, [routines](Reactor& placed) { routines->attach_to(placed); }};
}

}  // namespace hemiola::detail

#endif
