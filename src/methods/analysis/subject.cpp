#include "methods/analysis/subject.hpp"

#include "methods/catalog/option_checks.hpp"
#include "methods/multistep/multistep.hpp"

namespace hemiola::detail {

Subject::Subject(const Options& options) {
  const MethodChain chain(options);
  const CatalogEntry& entry = chain.methods().front();
  info = entry.info;
  require(options.ratio.has_value() == info.finite_ratio, "ratio",
          "the analysis of '" + info.name + (info.finite_ratio ? "' needs a ratio" : "' takes no ratio"));

  if (const auto* infinitesimal = std::get_if<Formulas>(&entry.method)) {
    require(options.inner.empty(), "inner", "the analysis solves fast ODEs exactly, so it takes no inner method");
    formulas = *infinitesimal;
  } else if (const auto* table = std::get_if<BaseTable>(&entry.method)) {
    levels = 1;
    formulas.step = [base = *table](StepWriter& step) {
      const auto nothing = [](double /*x*/) { return Value(); };
      BaseStepper stepper(base, {step.whole(), nothing, nothing}, step);
      stepper.advance(1);
      return Outcome{step.y + stepper.increment(), {stepper.error()}};
    };
  } else if (is_of(entry, Family::bdf)) {
    // At the ratio 1, a coupled method is its base. Its estimate is not that of `bdf`.
    levels = 1;
    const Formulas own = formulas_of({MultistepBase::bdf, info.order, Multistep::Strategy::coupled_fastest_first}, 1);
    formulas = {[own](StepWriter& step) { return Outcome{own.step(step).result, {}}; }, own.start_up};
  } else if (is_of(entry, Family::murx)) {
    levels = 1;
    const EulerBase euler = euler_base_of({MultistepBase::adams_bashforth, 1, Multistep::Strategy::fastest_first}, 1);
    formulas.step = [euler, rows = info.order](StepWriter& step) { return extrapolate(euler, rows, step).outcome; };
  } else {
    check_ratio(*options.ratio, chain.levels(), "ratio");
    levels = chain.levels();
    formulas = chain.formulas_at(*options.ratio);
  }
}

}  // namespace hemiola::detail
