#include "analysis/subject.hpp"

#include "catalog/option_checks.hpp"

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
  } else {
    check_ratio(*options.ratio, chain.levels(), "ratio");
    levels = chain.levels();
    formulas = chain.formulas_at(*options.ratio);
  }
}

}  // namespace hemiola::detail
