#pragma once

#include <hemiola/communicator.hpp>
#include <hemiola/detail/cells/cell_runner_on.hpp>
#include <hemiola/detail/cells/cell_views.hpp>
#include <hemiola/detail/system/system_data.hpp>
#include <hemiola/kernels/platform/compiled_space.hpp>

namespace hemiola {

/// One term of a system's right-hand side, on Views in this memory.
template <class MemorySpace>
struct Term {
  using In = Kokkos::View<const double*, MemorySpace, Kokkos::MemoryUnmanaged>;
  using Out = Kokkos::View<double*, MemorySpace, Kokkos::MemoryUnmanaged>;
  using Function = std::function<void(double t, In y, Out dydt)>;

  /// Sets every entry of dydt.
  Function evaluate;

  /// For a term that is solved implicitly: where its Jacobian J has entries. Without it J is never formed.
  Pattern pattern;

  /// Or a solver of the caller's own. `prepare` readies I - gamma J(t, y), and `solve` replaces b by the solution of
  /// that system. Both return whether they succeeded.
  std::function<bool(double t, In y, double gamma)> prepare;
  std::function<bool(Out b)> solve;
};

/// Marks a term as a host function, to and from which Hemiola copies.
inline constexpr struct OnHost {
} on_host;

namespace detail {

std::unique_ptr<SystemEngine> make_engine(const CompiledSpace& space, SystemData system, const Options& options);

template <class MemorySpace>
TermData erase_types(const hemiola::Term<MemorySpace>& term, bool is_on_host, std::size_t size) {
  using In = typename hemiola::Term<MemorySpace>::In;
  using Out = typename hemiola::Term<MemorySpace>::Out;
  TermData data{is_on_host, {}, term.pattern, {}, {}};
  if (term.evaluate) {
    data.evaluate = [f = term.evaluate, size](double t, const double* y, double* dydt) {
      f(t, In(y, size), Out(dydt, size));
    };
  }
  if (term.prepare) {
    data.prepare = [f = term.prepare, size](double t, const double* y, double gamma) {
      return f(t, In(y, size), gamma);
    };
  }
  if (term.solve) data.solve = [f = term.solve, size](double* b) { return f(Out(b, size)); };
  return data;
}

}  // namespace detail

template <class ExecutionSpace>
class Integrator;

/// One large problem, y' = fast + slow + slow_implicit, whose vectors live in the memory of an execution space. A term
/// that is not `on_host` launches its kernels on the same instance of that space, and need not wait for them.
template <class ExecutionSpace>
class System {
 public:
  using DeviceTerm = Term<typename ExecutionSpace::memory_space>;
  using HostTerm = Term<Kokkos::HostSpace>;
  using Parameters = detail::CellView<const double, typename ExecutionSpace::memory_space>;

  /// With a communicator, `size` is this rank's share of the states. All ranks then make their Integrator and call it
  /// together, with the same options and times. It calls each term on all of them together, so a term may communicate.
  System(const ExecutionSpace& space, std::int64_t size, const Communicator& communicator = {})
      : space_(space), size_(size), ranks_(communicator.rank, communicator.size, communicator.all_gather) {}

  // Each returns its term, for a pattern or a solver to be added.
  DeviceTerm& set_fast(const typename DeviceTerm::Function& f) { return set(detail::part::fast, device_terms_, f); }
  DeviceTerm& set_slow(const typename DeviceTerm::Function& f) { return set(detail::part::slow, device_terms_, f); }
  HostTerm& set_slow(OnHost /*where*/, const HostTerm::Function& f) { return set(detail::part::slow, host_terms_, f); }
  DeviceTerm& set_slow_implicit(const typename DeviceTerm::Function& f) {
    return set(detail::part::slow_implicit, device_terms_, f);
  }
  HostTerm& set_slow_implicit(OnHost /*where*/, const HostTerm::Function& f) {
    return set(detail::part::slow_implicit, host_terms_, f);
  }

  /// Makes the fast part that of a model in each cell, where y holds one cell's states after another. `parameters` has
  /// a row for each cell, and may be changed between calls of `advance`.
  template <class Model>
  void set_fast_in_cells(const Model& model, const Parameters& parameters = {}) {
    const std::int64_t count = model.states > 0 ? size_ / model.states : 0;
    const auto make = [space = space_, model, count, parameters](const Options& options) {
      return detail::CellRunnerFor<Model>::make(space, model, count, options);
    };
    cells_ = {model.states, detail::cell_array("parameters", parameters, count, model.parameters), make};
    device_terms_.erase(detail::part::fast);
  }

 private:
  friend class Integrator<ExecutionSpace>;

  template <class AnyTerm>
  AnyTerm& set(detail::Parts part, std::map<detail::Parts, AnyTerm>& terms, const typename AnyTerm::Function& f) {
    device_terms_.erase(part);
    host_terms_.erase(part);
    if (part == detail::part::fast) cells_.reset();
    terms[part].evaluate = f;
    return terms[part];
  }

  detail::SystemData data() const {
    detail::SystemData data{size_, {}, cells_, ranks_};
    for (const auto& [part, term] : device_terms_) data.terms[part] = detail::erase_types(term, false, size_);
    for (const auto& [part, term] : host_terms_) data.terms[part] = detail::erase_types(term, true, size_);
    return data;
  }

  ExecutionSpace space_;
  std::int64_t size_;
  detail::Ranks ranks_;
  std::map<detail::Parts, DeviceTerm> device_terms_;
  std::map<detail::Parts, HostTerm> host_terms_;
  std::optional<detail::CellsData> cells_;
};

/// Steps a System. It allocates all its memory when it is made, and remembers its step sizes from call to call.
template <class ExecutionSpace>
class Integrator {
 public:
  using View = Kokkos::View<double*, typename ExecutionSpace::memory_space>;

  /// Bad options throw OptionError, and a faulty system std::invalid_argument.
  explicit Integrator(const System<ExecutionSpace>& system, const Options& options = {})
      : engine_(detail::make_engine(detail::compiled_space(system.space_), system.data(), options)) {}

  /// Takes y from `start` to `end`, or after a failure to `Report::t`, and waits for it. All ranks get the same report.
  [[nodiscard]] Report advance(double start, double end, const View& y) {
    return engine_->advance(start, end, y.data(), y.size());
  }

  /// Writes t, y and all that the integrator remembers. An earlier file is replaced only once the new one is whole.
  /// Where there are several ranks, each adds its number to the path, as in "flame.state.3".
  void save(const std::string& path, double t, const View& y) const { engine_->save(path, t, y.data(), y.size()); }

  /// Reads all that back, and returns t. The run then goes on to the same bits as the one that saved. A file that is
  /// damaged or does not fit the system throws, and changes nothing.
  [[nodiscard]] double restore(const std::string& path, const View& y) {
    return engine_->restore(path, y.data(), y.size());
  }

  /// After a failed `advance`, the rank among whose states `Report::worst_state` counts. Otherwise -1.
  int failed_rank() const { return engine_->failed_rank(); }

  /// On that rank, the cell at which it failed, if it was a cell that did.
  const std::optional<CellFailure>& failed_cell() const { return engine_->failed_cell(); }

  /// The share of SIMD lanes that did useful work in the cells, during the latest `advance`. Without cells it is 1.
  double lane_use() const { return engine_->lane_use(); }

 private:
  std::unique_ptr<detail::SystemEngine> engine_;
};

}  // namespace hemiola
