#include <hemiola/report.hpp>

namespace hemiola {

const char* name(Status status) {
  switch (status) {
    case Status::ok: return "ok";
    case Status::not_finite: return "not-finite";
    case Status::step_too_small: return "step-too-small";
    case Status::too_many_steps: return "too-many-steps";
    case Status::singular_matrix: return "singular-matrix";
    case Status::step_too_long: return "step-too-long";
  }
  return "unknown";
}

const char* advice(Status status) {
  switch (status) {
    case Status::ok: break;
    case Status::not_finite: return "an input or a derivative is NaN or infinite, or a fixed step is too long";
    case Status::step_too_small: return "the solution may blow up here, or the tolerances are out of reach";
    case Status::too_many_steps: return "raise max-steps, or use a Rosenbrock method if the problem is stiff";
    case Status::singular_matrix:
    case Status::step_too_long: return "shorten the step, or let it adapt";
  }
  return "";
}

}  // namespace hemiola
