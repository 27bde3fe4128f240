#include <hemiola/report.hpp>

namespace hemiola {

const char* name(Status status) {
  switch (status) {
    case Status::ok: return "ok";
    case Status::event: return "event";
    case Status::not_finite: return "not-finite";
    case Status::step_too_small: return "step-too-small";
    case Status::too_many_steps: return "too-many-steps";
    case Status::singular_matrix: return "singular-matrix";
    case Status::step_too_long: return "step-too-long";
    case Status::no_convergence: return "no-convergence";
  }
  return "unknown";
}

const char* advice(Status status) {
  switch (status) {
    case Status::ok:
    case Status::event: break;
    case Status::not_finite:
      return "an input, a derivative or an event is NaN or infinite, as a root of a negative number is, or a fixed "
             "step is too long";
    case Status::step_too_small: return "the solution may blow up here, or the tolerances are out of reach";
    case Status::too_many_steps:
      return "raise max-steps; steps stay short if an explicit method meets stiffness, or an implicit one rapid growth";
    case Status::singular_matrix:
    case Status::no_convergence:
    case Status::step_too_long: return "shorten the step, or let it adapt";
  }
  return "";
}

}  // namespace hemiola
