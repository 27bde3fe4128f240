#include "system/right_hand_side.hpp"

#include <hemiola/kernels/platform/phase.hpp>

#include <algorithm>

namespace hemiola::detail {

RightHandSide::RightHandSide(const SystemData& system, Device& device, CellRunner* cells)
    : system_(system), device_(device), cells_(cells) {
  for (const auto& [one, term] : system.terms) (term.on_host ? on_host_ : on_device_) |= one;
  if (on_host_ != 0) {
    host_state_ = device.host_buffer("hemiola::host_state", device.size());
    host_tendency_ = device.host_buffer("hemiola::host_tendency", device.size());
  }
  if (on_host_ == part::all_slow) host_term_.resize(device.size());
  device_term_ = device.allocate(device.size());
}

void RightHandSide::evaluate(Parts parts, double t, const double* y, double* f, double fast_weight) {
  counters_.slow_evaluations += (parts & part::all_slow) != 0 ? 1 : 0;
  counters_.fast_evaluations += (parts & part::fast) != 0 && cells_ == nullptr ? 1 : 0;
  bool is_written = evaluate_on_host(parts & on_host_, t, y, f);
  for (const Parts one : {part::slow, part::slow_implicit, part::fast}) {
    if ((parts & on_device_ & one) == 0) continue;
    evaluate_on_device(one, t, y, is_written ? device_term_ : f);
    if (is_written) device_.assign(f, WeightedSum().add(1, f).add(one == part::fast ? fast_weight : 1, device_term_));
    is_written = true;
  }
  if (!is_written) device_.fill(f, 0);
}

CellJob RightHandSide::cell_job(double* y) const {
  CellJob job;
  job.y = {y, system_.cells->states, 1};
  job.parameters = system_.cells->parameters;
  return job;
}

/// The download waits for the upload before it, so the buffer is free by the time that it is written.
bool RightHandSide::evaluate_on_host(Parts parts, double t, const double* y, double* f) {
  if (parts == 0) return false;
  const Phase phase("hemiola::slow_on_host");
  device_.download(host_state_, y);
  double* const sum = host_tendency_.data();
  double* out = sum;
  for (const auto& [one, term] : system_.terms) {
    if ((parts & one) == 0) continue;
    double* const end = out + device_.size();
    if (is_unchecked(one)) std::fill(out, end, not_a_number);
    term.evaluate(t, host_state_.data(), out);
    if (is_unchecked(one)) check(one, std::all_of(out, end, [](double x) { return std::isfinite(x); }));
    if (out != sum) std::transform(sum, sum + device_.size(), out, sum, std::plus());
    out = host_term_.data();
  }
  device_.upload(f, host_tendency_);
  return true;
}

void RightHandSide::evaluate_on_device(Parts part, double t, const double* y, double* f) {
  const Phase phase(part == part::fast ? "hemiola::fast" : "hemiola::slow");
  if (part == part::fast && cells_ != nullptr) {
    CellJob job = cell_job(const_cast<double*>(y));
    job.start = t;
    cells_->evaluate(job, cell_job(f).y);
  } else {
    if (is_unchecked(part)) device_.fill(f, not_a_number);
    system_.terms.at(part).evaluate(t, y, f);
    if (is_unchecked(part)) check(part, device_.is_finite(f));
  }
}

/// Until a term has once set every entry, its result starts as NaN, so that an entry which it leaves out ends the run.
/// Clearing every result would cost a pass over memory.
void RightHandSide::check(Parts part, bool is_finite) {
  if (is_finite) unchecked_ &= ~part;
}

}  // namespace hemiola::detail
