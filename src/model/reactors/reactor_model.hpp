#pragma once

#include "chemistry/shared_mechanism.hpp"
#include "expression/compiler.hpp"
#include "model/reactors/settings.hpp"

#include <functional>
#include <memory>

namespace hemiola::detail {

/// Picks one number out of a reactor's settings.
using SettingPlace = std::function<double&(ReactorSettings&)>;

/// Owns everything that a Reactor points to.
struct ReactorCode {
  ReactorKind kind;
  bool is_scaled;
  std::shared_ptr<const CompiledMechanism> mechanism;
  CompiledProgram event_program;
  int events;

  /// The model, with each array placed by `mirror.input(array)`.
  template <class Mirror>
  Reactor placed(Mirror& mirror) const {
    Reactor reactor(kind, mechanism->tables(mirror), is_scaled);
    reactor.events = events;
    reactor.program = event_program.placed(mirror);
    return reactor;
  }
};

/// A right-hand side that is a gas mechanism in a reactor.
class ReactorModel {
 public:
  /// `places` has one entry for each of a member's inputs, which is empty if the input is no setting of the reactor.
  /// With `is_scaled`, each member can scale one reaction.
  ReactorModel(std::shared_ptr<const SharedMechanism> mechanism, ReactorSettings common,
               std::vector<SettingPlace> places, const std::vector<Expression>& events, bool is_scaled);

  const Mechanism& mechanism() const { return mechanism_->mechanism(); }
  const std::shared_ptr<const ReactorCode>& code() const { return code_; }
  ReactorSettings settings_of(const std::vector<double>& inputs) const;

  ModelTraits traits() const;
  void set_member(Ensemble& ensemble, std::int64_t member, const std::vector<double>& inputs) const;
  Sparsity sparsity() const { return code_->mechanism->sparsity(); }

  /// With `is_scaled`: the parameter that multiplies both directions of a reaction, and the values of those that choose
  /// it.
  int factor_parameter() const { return traits().parameters - scaling_numbers + scaling_factor; }
  std::vector<std::pair<int, double>> choice_of(int reaction) const;

 private:
  std::shared_ptr<const SharedMechanism> mechanism_;
  ReactorSettings common_;
  std::vector<SettingPlace> places_;
  std::shared_ptr<const ReactorCode> code_;
};

/// What a reactor's events can name besides t: T, P, and each species' Y_ and X_.
std::map<std::string, Expression> reactor_quantities(Graph& graph, const Mechanism& mechanism, ReactorKind kind);

/// Rises to 0 at ignition.
Expression ignition_event(Graph& graph);

}  // namespace hemiola::detail
