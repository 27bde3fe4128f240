#pragma once

#include "backends/backends.hpp"
#include "models/sparse/elimination.hpp"

namespace hemiola::detail {

/// What a case integrates. A member's `inputs` are its values of the settings that vary, in the order of Members.
class CaseModel {
 public:
  CaseModel() = default;
  virtual ~CaseModel() = default;
  CaseModel(const CaseModel&) = delete;
  CaseModel& operator=(const CaseModel&) = delete;
  CaseModel(CaseModel&&) = delete;
  CaseModel& operator=(CaseModel&&) = delete;

  virtual ModelTraits traits() const = 0;

  /// For a case that names no method.
  virtual bool is_partitioned_by_default() const { return false; }

  /// The default of `max-step`.
  virtual std::optional<double> longest_step() const { return std::nullopt; }

  /// The states that only count what others do, and should not steer the steps.
  virtual std::vector<int> counters() const { return {}; }

  /// Whether it can evaluate some of its equations without the others.
  virtual bool can_be_partitioned() const { return false; }

  virtual bool has_single_precision() const { return false; }

  /// Whether several threads can share the work on one member.
  virtual bool suits_teams() const { return false; }

  /// How many members a back end has under way when it is full. Needs a Runtime.
  int members_at_once(const Backend& backend) const { return backend.members_at_once(traits().states, suits_teams()); }

  /// In the integrator's order.
  virtual std::vector<std::string> state_names() const = 0;

  /// Sets the initial values and the parameters.
  virtual void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const = 0;

  /// The columns in which results show a state, and their values.
  virtual std::vector<std::string> columns() const = 0;
  virtual void fill_columns(const std::vector<double>& inputs, const std::vector<double>& state,
                            std::vector<double>& values) const = 0;

  /// The unit of each column and of time. Empty where only the user knows it.
  virtual std::vector<std::string> units() const { return std::vector<std::string>(columns().size()); }
  virtual std::string time_unit() const { return {}; }

  /// A line for the account of a run.
  virtual std::string description() const = 0;

  /// How many reactions it has of each kind.
  virtual std::map<std::string, int> reaction_kinds() const { return {}; }

  /// Of the Jacobian of all parts together.
  virtual Sparsity sparsity() const = 0;

  virtual Result solve(const Launch& launch) const = 0;
};

}  // namespace hemiola::detail
