#pragma once

// Whoever includes this links SUNDIALS' ARKODE, of version 6 or later and in double precision.

#include <hemiola/cells.hpp>

#include <arkode/arkode_mristep.h>

#include <utility>

namespace hemiola {

/// Makes Cells the inner stepper of SUNDIALS' MRIStep. The vectors must keep their numbers in one array, in the memory
/// of the execution space.
template <class ExecutionSpace>
class MriStepInner {
 public:
  /// State i of cell c is element c * cell_stride + i * state_stride of a vector. `cells` must outlive this.
  MriStepInner(SUNContext context, Cells<ExecutionSpace>& cells,
               const typename Cells<ExecutionSpace>::ConstView& parameters, std::size_t cell_stride,
               std::size_t state_stride)
      : cells_(cells), parameters_(parameters), layout_(cells.size(), cell_stride, cells.states(), state_stride) {
    if (MRIStepInnerStepper_Create(context, &stepper_) != 0) {
      throw std::runtime_error("hemiola: SUNDIALS could not create an inner stepper");
    }
    MRIStepInnerStepper_SetContent(stepper_, this);
    MRIStepInnerStepper_SetEvolveFn(stepper_, [](MRIStepInnerStepper stepper, double start, double end, N_Vector y) {
      return call(stepper, [&](MriStepInner& self) { return self.evolve(start, end, y); });
    });
    MRIStepInnerStepper_SetFullRhsFn(stepper_, [](MRIStepInnerStepper stepper, double t, N_Vector y, N_Vector f, int) {
      return call(stepper, [&](MriStepInner& self) {
        self.cells_.evaluate(t, self.view(y), self.parameters_, self.view(f));
        return 0;
      });
    });
    MRIStepInnerStepper_SetResetFn(stepper_, [](MRIStepInnerStepper stepper, double, N_Vector y) {
      return call(stepper, [&](MriStepInner& self) {
        if (y != self.last_stage_) self.last_stage_ = nullptr;
        return 0;
      });
    });
  }

  MriStepInner(const MriStepInner&) = delete;
  MriStepInner& operator=(const MriStepInner&) = delete;
  ~MriStepInner() { MRIStepInnerStepper_Free(&stepper_); }

  /// For MRIStepCreate.
  MRIStepInnerStepper stepper() const { return stepper_; }

  /// Why the stepper last failed.
  const std::string& message() const { return message_; }

 private:
  using View = typename Cells<ExecutionSpace>::View;

  /// Whatever stopped a cell, a shorter slow step may cure it. From version 7.2 on, a positive code makes MRIStep try
  /// one. Earlier versions cannot, and some would go on as if nothing had failed.
  static constexpr int after_failed_cell = SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 702 ? 1 : -1;

  /// No exception may reach C.
  template <class Work>
  static int call(MRIStepInnerStepper stepper, const Work& work) {
    void* content = nullptr;
    MRIStepInnerStepper_GetContent(stepper, &content);
    auto& self = *static_cast<MriStepInner*>(content);
    try {
      return work(self);
    } catch (const std::exception& error) {
      self.message_ = error.what();
      return -1;
    }
  }

  View view(N_Vector x) const {
    double* data = detail::runs_on_host<ExecutionSpace> ? N_VGetArrayPointer(x) : N_VGetDeviceArrayPointer(x);
    View numbers(data, layout_);
    const auto last = (cells_.size() - 1) * numbers.stride(0) + (cells_.states() - 1) * numbers.stride(1);
    if (cells_.size() > 0 && (data == nullptr || last >= static_cast<std::size_t>(N_VGetLength(x)))) {
      throw std::invalid_argument("hemiola: the vector does not hold all the cells in the execution space's memory");
    }
    return numbers;
  }

  /// MRIStep exchanges the caller's vector with one of its own for the embedded stage, and after a failure there it
  /// does not change them back. So such a failure is reported by the last stage, which follows at once.
  int evolve(double start, double end, N_Vector y) {
    const bool is_embedded = last_stage_ != nullptr && y != last_stage_;
    last_stage_ = y;
    if (std::exchange(owes_failure_, false)) return after_failed_cell;
    if (advance(start, end, y)) return 0;
    if (!is_embedded || after_failed_cell < 0) return after_failed_cell;
    N_VConst(detail::not_a_number, y);
    owes_failure_ = true;
    return 0;
  }

  bool advance(double start, double end, N_Vector y) {
    double origin = 0;
    double scale = 0;
    N_Vector* coefficients = nullptr;
    int powers = 0;
    MRIStepInnerStepper_GetForcingData(stepper_, &origin, &scale, &coefficients, &powers);
    const double rounding = 8 * detail::epsilon * std::max(std::abs(start), std::abs(end));
    if (powers > 1 && std::abs(origin - start) + std::abs(origin + scale - end) > rounding) {
      throw std::invalid_argument("hemiola: the forcing must span the stage, as with MIS and MRI-GARK tables");
    }

    forcing_.clear();
    for (int k = 0; k < powers; ++k) forcing_.push_back(view(coefficients[k]));
    if (cells_.advance(start, end - start, view(y), parameters_, forcing_).failed == 0) return true;
    const std::optional<CellFailure>& failure = cells_.first_failure();
    message_ = failure ? "hemiola: cell " + std::to_string(failure->cell) + " failed: " + name(failure->report.status)
                       : "hemiola: a cell failed on another rank";
    return false;
  }

  Cells<ExecutionSpace>& cells_;
  typename Cells<ExecutionSpace>::ConstView parameters_;
  Kokkos::LayoutStride layout_;
  std::vector<typename Cells<ExecutionSpace>::ConstView> forcing_;
  MRIStepInnerStepper stepper_ = nullptr;
  N_Vector last_stage_ = nullptr;  ///< The vector of the last stage, if that belongs to the same step.
  bool owes_failure_ = false;
  std::string message_;
};

}  // namespace hemiola
