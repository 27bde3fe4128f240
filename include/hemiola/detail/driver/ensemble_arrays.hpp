#pragma once

#include <hemiola/detail/plan/monitor.hpp>
#include <hemiola/ensemble.hpp>
#include <hemiola/kernels/simd/scalar.hpp>

namespace hemiola::detail {

/// An ensemble and its result as a kernel sees them: the Members of a Driver.
class EnsembleArrays {
 public:
  EnsembleArrays() = default;

  template <class Mirror>
  EnsembleArrays(const EnsembleData& ensemble, ResultData& result, Mirror& mirror, Monitor* monitor)
      : ends_(mirror.input(ensemble.ends)),
        initial_(mirror.input(ensemble.initial)),
        parameter_values_(mirror.input(ensemble.parameter_values)),
        saved_times_(mirror.input(result.saved_times)),
        saved_(mirror.output(result.saved)),
        final_(mirror.output(result.final)),
        event_times_(mirror.output(result.event_times)),
        occurrences_(ensemble.room_for_occurrences > 0 ? mirror.output(result.occurrences) : nullptr),
        occurrence_counts_(ensemble.room_for_occurrences > 0 ? mirror.output(result.occurrence_counts) : nullptr),
        reports_(mirror.output(result.reports)),
        monitor_(monitor),
        start_(ensemble.start),
        states_(ensemble.states),
        parameters_(ensemble.parameters),
        saves_(result.saves),
        events_(result.events),
        room_(ensemble.room_for_occurrences) {}

  KOKKOS_FUNCTION double start(std::int64_t /*member*/) const { return start_; }
  KOKKOS_FUNCTION double end(std::int64_t member) const { return ends_[member]; }
  KOKKOS_FUNCTION const double* initial(std::int64_t member) const { return initial_ + member * states_; }
  KOKKOS_FUNCTION double parameter(std::int64_t member, int k) const {
    return parameter_values_[member * parameters_ + k];
  }

  /// 0 lets the driver choose.
  KOKKOS_FUNCTION double first_step(std::int64_t member) const {
    return first_steps_ != nullptr ? first_steps_[member] : 0;
  }
  void set_first_steps(const double* steps) { first_steps_ = steps; }

  /// NaN past the last one.
  KOKKOS_FUNCTION double save_time(std::int64_t member, int save) const {
    return save < saves_ ? saved_times_[member * saves_ + save] : not_a_number;
  }

  KOKKOS_FUNCTION double* saved(std::int64_t member, int save) const {
    return saved_ + (member * saves_ + save) * states_;
  }
  KOKKOS_FUNCTION double* final(std::int64_t member) const { return final_ + member * states_; }
  KOKKOS_FUNCTION void set_event_time(std::int64_t member, int event, double t) const {
    event_times_[member * events_ + event] = t;
  }
  KOKKOS_FUNCTION int room_for_occurrences() const { return room_; }
  KOKKOS_FUNCTION double* occurrence(std::int64_t member, int index) const {
    return occurrences_ + (member * room_ + index) * (Occurrence::first_state + states_);
  }
  KOKKOS_FUNCTION void set_occurrences(std::int64_t member, std::int64_t count) const {
    occurrence_counts_[member] = count;
  }
  KOKKOS_FUNCTION void report(std::int64_t member, const Report& report) const {
    reports_[member] = report;
#ifndef HEMIOLA_DEVICE_PASS
    if (monitor_ != nullptr) monitor_->count_finished(1);
#endif
  }

  KOKKOS_FUNCTION Monitor* monitor() const { return monitor_; }

 private:
  const double* ends_ = nullptr;
  const double* first_steps_ = nullptr;
  const double* initial_ = nullptr;
  const double* parameter_values_ = nullptr;
  const double* saved_times_ = nullptr;
  double* saved_ = nullptr;
  double* final_ = nullptr;
  double* event_times_ = nullptr;
  double* occurrences_ = nullptr;
  std::int64_t* occurrence_counts_ = nullptr;
  Report* reports_ = nullptr;
  Monitor* monitor_ = nullptr;
  double start_ = 0;
  int states_ = 0;
  int parameters_ = 0;
  int saves_ = 0;
  int events_ = 0;
  int room_ = 0;
};

}  // namespace hemiola::detail
