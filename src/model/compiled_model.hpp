#pragma once

#include "model/equations/equation_model.hpp"
#include "model/equations/tangents.hpp"
#include "model/reactors/reactor_model.hpp"

#include <climits>
#include <variant>

namespace hemiola::detail {

enum class Role {
  state,
  sensitivity,  ///< The derivative of a state by an input.
  quadrature    ///< It only counts what others do, and should not steer the steps.
};

struct StateInfo {
  std::string name;
  Role role = Role::state;
  bool is_amount = false;  ///< Of a species. An error that takes it below 0 can make its reactions run away.
};

/// A quantity that results show at each saved time: a state, or an output that is computed from the states.
struct ColumnInfo {
  /// From a member's inputs and its states.
  using Output = std::function<double(const std::vector<double>&, const std::vector<double>&)>;

  std::string name;
  std::string unit;  ///< Empty where only the user knows it.
  int state;
  Output output = {};
};

/// The time of a model's first event, where that is what its users are after: a reactor's ignition delay.
struct DelayInfo {
  /// A term of the right-hand side by whose size the delay is to be differentiated.
  struct Term {
    std::string column;
    std::vector<std::pair<int, double>> choice;  ///< The parameters that make `factor` multiply it, with their values.
  };

  std::vector<Term> terms;
  int factor = -1;  ///< A parameter.
};

/// What a case integrates. It is made once, never changes, and is shared by chunks, calls and threads. It states all
/// that generic code needs, so only `make_kernel` and `hemiola generate` look at what its right-hand side is.
///
/// A member's `inputs` are its values of the settings that vary, in the order of Members.
struct CompiledModel {
  std::variant<EquationModel, ReactorModel> rhs;
  ModelTraits traits;
  std::vector<StateInfo> states = {};  ///< In the integrator's order.
  std::vector<ColumnInfo> columns = {};
  std::optional<DelayInfo> delay = {};

  std::string time_unit = {};
  std::string description = {};  ///< A line for the account of a run.
  std::string details = {};      ///< Further lines for `hemiola check`.

  std::optional<double> longest_step = {};  ///< The default of `max-step`.
  bool has_components = false;              ///< It can evaluate some of its equations without the others.
  bool is_partitioned_by_default = false;
  bool has_single_precision = false;
  MovingJumps moving_jumps = MovingJumps::none;
  int largest_for_one_thread = INT_MAX;  ///< A GPU gives a member of more states a team.

  /// Sets the initial values and the parameters.
  void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const {
    std::visit([&](const auto& model) { model.set_member(ensemble, member, inputs); }, rhs);
  }

  /// Of the Jacobian of all parts together.
  Sparsity sparsity() const {
    return std::visit([](const auto& model) { return model.sparsity(); }, rhs);
  }

  /// It has no directions unless the model has sensitivities among its states.
  TangentLayout tangent_layout() const;

  /// What in the equations can have caused a failure with this worst state, or nothing.
  std::string advice_on(Status status, int state) const;

  std::vector<std::string> state_names() const;
  std::vector<std::string> names_of(const std::vector<int>& some_states) const;
  std::vector<std::string> column_names() const;

  /// Those of the delay's terms. They are empty unless the case asks for its sensitivities.
  std::vector<std::string> delay_columns() const;
};

CompiledModel compile_equations(EquationSystem system);
CompiledModel compile_reactors(const ReactorModel& reactors);

}  // namespace hemiola::detail
