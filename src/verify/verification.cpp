#include "verify/verification.hpp"

#include "tune/sample.hpp"
#include "verify/discrepancy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace hemiola::detail {
namespace {

/// A way to find a reference solution.
struct Recipe {
  std::string method;
  double rtol;
  std::int64_t max_steps;
};

/// Those to try in turn. An explicit method is the most accurate where it serves, and is given up early, since the
/// problem may be stiff.
std::vector<Recipe> recipes_for(const PlanData& plan, const Options& options, const Counters& most_work) {
  constexpr double tightest = 1e-14;
  const Family family = plan.plan.family;
  const std::int64_t ample = std::max(options.max_steps, Options().max_steps);
  const std::int64_t brief = std::min(ample, 2000 + 20 * (most_work.steps + most_work.inner_steps));
  const double tight = std::clamp(1e-4 * options.rtol, tightest, 1e-9);
  const double tighter = std::max(1e-3 * tight, tightest);

  std::vector<Recipe> recipes;
  for (const double rtol : {tight, tighter}) {
    if (family != Family::explicit_rk) recipes.push_back({"dp8", rtol, brief});
    if (family != Family::rosenbrock) recipes.push_back({"rodas5p", rtol, ample});
    if (family != Family::bdf) recipes.push_back({"bdf", rtol, ample});
    if (tight == tighter) break;
  }
  return recipes;
}

Counters most_work_in(const Result& result) {
  Counters most;
  for (const Report& report : Access::data(result).reports) {
    if (is_failure(report.status)) continue;
    most.steps = std::max(most.steps, report.counters.steps);
    most.inner_steps = std::max(most.inner_steps, report.counters.inner_steps);
  }
  return most;
}

class Verifier {
 public:
  Verifier(const Case& definition, const Backend& backend, std::int64_t members, Monitor& monitor)
      : definition_(definition),
        backend_(backend),
        monitor_(monitor),
        yardstick_(definition),
        members_(distinct(spread_over(definition.members.size(), members))) {}

  Verification run() {
    const PlanData plan = definition_.plan();
    tested_ = solve(plan, definition_.ensemble(members_));
    for (std::int64_t row = 0; row < tested_.size(); ++row) {
      if (!is_failure(tested_.report(row).status)) doubts_[row];
    }
    for (const Recipe& recipe : recipes_for(plan, definition_.solver.options, most_work_in(tested_))) {
      if (!doubts_.empty() && !monitor_.is_cancelled) consult(recipe);
    }
    if (monitor_.is_cancelled) return {NAN, "verified   nothing, since that was interrupted\n"};
    return {verified_ > 0 && doubts_.empty() ? largest_.size : NAN, findings() + reservations()};
  }

 private:
  static std::vector<std::int64_t> distinct(std::vector<std::int64_t> members) {
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  Result solve(const PlanData& plan, const Ensemble& ensemble) const {
    return launch(*make_kernel(*definition_.model, plan, backend_), ensemble, &monitor_);
  }

  Result solve(const Recipe& recipe, double slack, const Ensemble& ensemble) const {
    SolverSettings settings;
    settings.options = with_rtol(without_method(definition_.solver.options), slack * recipe.rtol);
    settings.options.method = recipe.method;
    settings.options.max_steps = recipe.max_steps;
    if (!settings.options.max_step) settings.options.max_step = definition_.model->longest_step;
    return solve(settings.plan(definition_.model->traits), ensemble);
  }

  /// A reference counts if the same at ten times its tolerances differs from it by less than the error that it shows,
  /// or by less than one unit.
  void consult(const Recipe& recipe) {
    std::vector<std::int64_t> rows;
    std::vector<std::int64_t> members;
    for (const auto& entry : doubts_) members.push_back(members_[rows.emplace_back(entry.first)]);
    const Ensemble ensemble = definition_.ensemble(members);
    const Result reference = solve(recipe, 1, ensemble);
    const Result looser = reference.failed() < reference.size() ? solve(recipe, 10, ensemble) : reference;

    for (std::int64_t k = 0; k < ensemble.size(); ++k) {
      const std::int64_t row = rows[k];
      const Report& report = (is_failure(reference.report(k).status) ? reference : looser).report(k);
      if (is_failure(report.status)) {
        doubts_[row][recipe.method] = fmt::format("ends with {} at t = {:.6g}", name(report.status), report.t);
        continue;
      }
      const Discrepancy error = yardstick_.between({tested_, row}, {reference, k}, ensemble, k);
      const double doubt = yardstick_.between({looser, k}, {reference, k}, ensemble, k).size;
      if (doubt > std::max(error.size, 1.0)) {
        doubts_[row][recipe.method] = fmt::format("is uncertain by {:.3g} times the tolerance", doubt);
        continue;
      }
      doubts_.erase(row);
      references_.insert(fmt::format("{} at rtol {:.3g}", recipe.method, recipe.rtol));
      if (verified_++ > 0 && error.size <= largest_.size) continue;
      largest_ = error;
      worst_member_ = members[k];
    }
  }

  std::string findings() const {
    if (verified_ == 0) return "verified   no member\n";
    const std::string place = largest_.size > 0 ? fmt::format(", in {} of member {} at t = {:.6g}", largest_.quantity,
                                                              worst_member_, largest_.t)
                                                : "";
    return fmt::format("verified   {} member{} against {}\nerror      {:.3g} times atol + rtol |y|{}\n", verified_,
                       verified_ == 1 ? "" : "s", fmt::join(references_, " and "), largest_.size, place);
  }

  std::string reservations() const {
    std::string text;
    if (tested_.failed() > 0)
      text += fmt::format("left out   {} of the sample, which failed in the run\n", tested_.failed());
    if (doubts_.empty()) return text;
    const auto& [row, reasons] = *doubts_.begin();
    text += fmt::format("unverified {} of the sample, for want of a reference, so the error is unknown; in member {}\n",
                        doubts_.size(), members_[row]);
    for (const auto& [method, reason] : reasons) text += fmt::format("  {} {}\n", method, reason);
    return text;
  }

  const Case& definition_;
  const Backend& backend_;
  Monitor& monitor_;
  Yardstick yardstick_;
  std::vector<std::int64_t> members_;
  Result tested_;

  /// The rows of the sample that still lack a reference, with what each method has come to.
  std::map<std::int64_t, std::map<std::string, std::string>> doubts_;

  std::set<std::string> references_;
  std::int64_t verified_ = 0;
  Discrepancy largest_;
  std::int64_t worst_member_ = 0;
};

}  // namespace

Verification verify(const Case& definition, const Backend& backend, std::int64_t members, Monitor& monitor) {
  return Verifier(definition, backend, members, monitor).run();
}

}  // namespace hemiola::detail
