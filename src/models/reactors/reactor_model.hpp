#pragma once

#include "cases/case_model.hpp"
#include "models/chemistry/compiled_mechanism.hpp"
#include "models/expression/compiler.hpp"
#include "models/reactors/settings.hpp"

#include <functional>

namespace hemiola::detail {

/// Picks one number out of a reactor's settings.
using SettingPlace = std::function<double&(ReactorSettings&)>;

/// Owns everything that a Reactor points to.
struct CompiledReactor {
  ReactorKind kind;
  bool is_scaled;
  CompiledMechanism mechanism;
  CompiledProgram event_program;
  int events;

  /// The model, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Reactor placed(Mirror& mirror) const {
    Reactor reactor(kind, mechanism.tables(mirror), is_scaled);
    reactor.events = events;
    reactor.program = event_program.placed(mirror);
    return reactor;
  }
};

/// A case's reactors.
class ReactorModel : public CaseModel {
 public:
  /// `places` has one entry for each of a member's inputs, which is empty if the input is no setting of the reactor.
  /// With `is_scaled`, each member can scale one reaction.
  ReactorModel(Mechanism mechanism, ReactorSettings common, std::vector<SettingPlace> places, const Graph& graph,
               const std::vector<Expression>& events, bool is_scaled);

  const Mechanism& mechanism() const { return mechanism_; }
  const CompiledReactor& compiled() const { return compiled_; }
  ReactorSettings settings_of(const std::vector<double>& inputs) const;

  /// Multiplies both directions of a reaction in a member that has been set. It needs `is_scaled`.
  void scale_reaction(Ensemble& ensemble, std::int64_t member, int reaction, double factor) const;

  ModelTraits traits() const override;
  bool suits_teams() const override { return true; }
  std::vector<std::string> state_names() const override;
  void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const override;
  std::vector<std::string> columns() const override;
  void fill_columns(const std::vector<double>& inputs, const std::vector<double>& state,
                    std::vector<double>& values) const override;
  std::vector<std::string> units() const override;
  std::string time_unit() const override { return "s"; }
  std::string description() const override;
  std::map<std::string, int> reaction_kinds() const override;
  Sparsity sparsity() const override { return compiled_.mechanism.sparsity(); }
  Result solve(const Launch& launch) const override { return solve_on_backend(compiled_, launch); }

 private:
  Mechanism mechanism_;
  ReactorSettings common_;
  std::vector<SettingPlace> places_;
  CompiledReactor compiled_;
};

/// What a reactor's events can name besides t: T, P, and each species' Y_ and X_.
std::map<std::string, Expression> reactor_quantities(Graph& graph, const Mechanism& mechanism, ReactorKind kind);

/// Rises to 0 at ignition.
Expression ignition_event(Graph& graph);

}  // namespace hemiola::detail
