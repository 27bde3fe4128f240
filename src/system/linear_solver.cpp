#include "system/linear_solver.hpp"

#include "system/colouring.hpp"
#include "system/host_lu.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

class DirectSolver final : public LinearSolver {
 public:
  DirectSolver(const SolverContext& context, const Pattern& pattern)
      : device_(context.device),
        jacobian_(context, pattern),
        lu_(pattern),
        entries_(device_.host_buffer("hemiola::host_jacobian", pattern.columns.size())),
        right_(device_.host_buffer("hemiola::host_right_side", device_.size())) {}

  void linearize(const Point& point) override {
    jacobian_.update(point);
    device_.download(entries_, jacobian_.entries());
  }

  Pivots<double> factor(double shift) override {
    sign_ = lu_.factor(entries_.data(), shift);
    const double flips = sign_ < 0 ? 1 : 0;
    return {sign_ != 0, flips, flips};
  }

  bool solve(double* b) override {
    if (sign_ == 0) return false;
    device_.download(right_, b);
    lu_.solve(right_.data());
    device_.upload(b, right_);
    return true;
  }

 private:
  Device& device_;
  SparseJacobian jacobian_;
  HostLu lu_;
  HostBuffer entries_;
  HostBuffer right_;
  int sign_ = 0;
};

class OwnSolver final : public LinearSolver {
 public:
  OwnSolver(Device& device, const TermData& term) : device_(device), term_(term) {
    if (term.on_host) {
      host_state_ = device.host_buffer("hemiola::host_linearization", device.size());
      host_right_ = device.host_buffer("hemiola::host_right_side", device.size());
    }
    state_ = term.on_host ? host_state_.data() : device.allocate(device.size());
  }

  void linearize(const Point& point) override {
    t_ = point.t;
    if (term_.on_host) return device_.download(host_state_, point.y);
    device_.assign(state_, WeightedSum().add(1, point.y));
  }

  Pivots<double> factor(double shift) override {
    gamma_ = 1 / shift;
    is_prepared_ = device_.ranks().all(term_.prepare(t_, state_, gamma_));
    return {is_prepared_};
  }

  bool solve(double* b) override {
    if (!is_prepared_) return false;
    device_.assign(b, WeightedSum().add(gamma_, b));
    if (!term_.on_host) return device_.ranks().all(term_.solve(b));
    device_.download(host_right_, b);
    const bool is_solved = term_.solve(host_right_.data());
    device_.upload(b, host_right_);
    return device_.ranks().all(is_solved);
  }

 private:
  Device& device_;
  const TermData& term_;
  HostBuffer host_state_;
  HostBuffer host_right_;
  double* state_;
  double t_ = 0;
  double gamma_ = 0;
  bool is_prepared_ = false;
};

}  // namespace

SparseJacobian::SparseJacobian(const SolverContext& context, const Pattern& pattern)
    : differences_(context.differences), entries_(context.device.allocate(pattern.columns.size())) {
  const std::vector<int> colours = colour_columns(pattern);
  colours_ = *std::max_element(colours.begin(), colours.end()) + 1;
  pattern_ = {context.device.place(pattern.row_start), context.device.place(pattern.columns),
              context.device.place(colours)};
}

bool shares_default_memory(const CompiledSpace& space) {
  return space.index() == 0 || runs_on_host<Kokkos::DefaultExecutionSpace>;
}

std::unique_ptr<LinearSolver> make_linear_solver(const SolverContext& context, const SystemData& system, Parts parts) {
  std::vector<const TermData*> terms;
  std::vector<const Pattern*> patterns;
  for (const auto& [one, term] : system.terms) {
    if ((parts & one) == 0) continue;
    terms.push_back(&term);
    if (!term.pattern.row_start.empty()) patterns.push_back(&term.pattern);
  }

  if (std::any_of(terms.begin(), terms.end(), [](const TermData* term) { return bool(term->solve); })) {
    if (terms.size() == 1) return std::make_unique<OwnSolver>(context.device, *terms.front());
    throw OptionError("method", "this method solves several terms together, which one term's own solver cannot do");
  }
  if (patterns.empty()) return make_matrix_free_solver(context);
  if (system.ranks.count() > 1) {
    throw OptionError(
        "method", "a pattern cannot show how ranks are coupled; leave it out, or give the term a solver of its own");
  }
  if (patterns.size() < terms.size()) {
    throw OptionError("method", "this method solves several terms together, so all or none of them need a pattern");
  }
  const Pattern pattern = merged(patterns, context.device.size());
  const bool is_on_host = std::all_of(terms.begin(), terms.end(), [](const TermData* term) { return term->on_host; });
  if (is_on_host || !shares_default_memory(context.space)) return std::make_unique<DirectSolver>(context, pattern);
  return make_preconditioned_solver(context, pattern);
}

}  // namespace hemiola::detail
