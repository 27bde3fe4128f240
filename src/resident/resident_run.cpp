#include "resident/resident_run.hpp"

#include "resident/resident_ensemble.hpp"

namespace hemiola::detail {
namespace resident {

/// Copies one member's results out of the kernel's arrays, and counts it if it has failed.
struct HandOver {
  EnsembleArrays arrays;
  const int* state_of_column;
  double* saved;
  double* t_reached;
  double* event_times;
  std::int32_t* codes;

  KOKKOS_FUNCTION void operator()(std::int64_t member, std::int64_t& failed) const {
    for (int time = 0; time < arrays.saves; ++time) {
      double* const row = saved + (member * arrays.saves + time) * arrays.states;
      for (int column = 0; column < arrays.states; ++column)
        row[column] = arrays.saved(member, time)[state_of_column[column]];
    }
    for (std::int64_t k = member * arrays.events; k < (member + 1) * arrays.events; ++k)
      event_times[k] = arrays.event_times[k];
    const Report& report = arrays.reports[member];
    t_reached[member] = report.t;
    codes[member] = static_cast<std::int32_t>(report.status);
    failed += report.status == Status::ok || report.status == Status::event ? 0 : 1;
  }
};

/// Sets `memory` and the device. A View could not be freed once Kokkos has ended.
template <class ExecutionSpace>
void allocate(ResidentResult& result, std::size_t bytes) {
  if constexpr (runs_on_host<ExecutionSpace>) {
    result.memory = std::shared_ptr<void>(::operator new(bytes), [](void* memory) { ::operator delete(memory); });
  } else {
#ifdef HEMIOLA_GPU
    void* memory = nullptr;
    if (HEMIOLA_GPU(GetDevice)(&result.gpu) != HEMIOLA_GPU(Success) ||
        HEMIOLA_GPU(Malloc)(&memory, bytes) != HEMIOLA_GPU(Success)) {
      static_cast<void>(HEMIOLA_GPU(GetLastError)());
      throw std::runtime_error("the GPU has no room for " + std::to_string(bytes / 1'000'000 + 1) + " MB of results");
    }
    result.memory = std::shared_ptr<void>(memory, [](void* own) { static_cast<void>(HEMIOLA_GPU(Free)(own)); });
#endif
#ifdef KOKKOS_ENABLE_HIP
    result.is_amd = true;
#endif
  }
}

template <class ExecutionSpace>
void run_on(const ExecutionSpace& space, const Case& definition, Kernel& kernel, const StartRecipe& recipe,
            const std::vector<GivenInput>& inputs, Monitor& monitor, ResidentResult& result) {
  // The kernel's own arrays are larger than the results, so they hold only some members at a time.
  constexpr std::int64_t numbers_at_once = 1 << 26;
  ResidentEnsemble<ExecutionSpace> ensemble(space, definition, kernel.plan(), recipe);
  result.times = ensemble.saved_times();
  const std::int64_t members = result.members;
  const std::int64_t width = static_cast<std::int64_t>(result.times.size()) * result.columns;
  allocate<ExecutionSpace>(result, members * ((width + 1 + result.events) * sizeof(double) + sizeof(std::int32_t)));
  result.saved = static_cast<double*>(result.memory.get());
  result.t_reached = result.saved + members * width;
  result.event_times = result.t_reached + members;
  result.codes = reinterpret_cast<std::int32_t*>(result.event_times + members * result.events);

  Mirror<ExecutionSpace> mirror(space, !runs_on_host<ExecutionSpace>);
  std::vector<InputRecipe> recipes;
  for (const GivenInput& input : inputs) {
    if (input.gpu >= 0 && input.gpu != result.gpu) {
      throw std::invalid_argument("an array lies on GPU " + std::to_string(input.gpu) + ", but the back end runs on " +
                                  (result.gpu < 0 ? "the host" : "GPU " + std::to_string(result.gpu)));
    }
    const std::size_t bytes = (input.stride == 0 ? 1 : members) * sizeof(double);
    const void* values = input.gpu < 0 ? mirror.input(input.values, bytes) : input.values;
    recipes.push_back(InputRecipe::given(static_cast<const double*>(values), input.stride, 0));
  }
  std::vector<int> states;
  for (const ColumnInfo& column : definition.model->columns) states.push_back(column.state);
  const InputRecipe* placed_recipes = mirror.input(recipes);
  const int* placed_states = mirror.input(states);

  const std::int64_t at_once = numbers_at_once / (2 * width + static_cast<std::int64_t>(inputs.size()) + 16) + 1;
  for (std::int64_t first = 0; first < members; first += at_once) {
    const std::int64_t count = std::min(at_once, members - first);
    const EnsembleArrays arrays = ensemble.make({first, count}, placed_recipes);
    result.seconds += launch_in_place(kernel, arrays, count, &monitor).seconds;
    if (monitor.is_cancelled) return;
    const HandOver hand_over{arrays,
                             placed_states,
                             result.saved + first * width,
                             result.t_reached + first,
                             result.event_times + first * result.events,
                             result.codes + first};
    std::int64_t failed = 0;
    Kokkos::parallel_reduce("hemiola::hand_over", long_range(space, count), hand_over, failed);
    result.failed += failed;
  }
  wait_for(space);
}

}  // namespace resident

ResidentResult run_resident(const Case& definition, const PlanData& plan, const Backend& backend, std::int64_t members,
                            const std::vector<GivenInput>& inputs, Monitor& monitor) {
  ResidentResult result;
  result.members = members;
  result.columns = plan.model.states;
  result.events = plan.model.events;
  const std::optional<StartRecipe> recipe = start_recipe_of(definition);
  const std::unique_ptr<Kernel> kernel = make_kernel(*definition.model, plan, backend, &result.native);
  if (!recipe || plan.takes_components() || !kernel->works_in_place()) {
    throw std::invalid_argument(
        "results cannot stay on the device with sensitivities, slow stages on the host, murx or an automatic "
        "partition");
  }
  on_space_of(*kernel, backend, [&](const auto& space) {
    resident::run_on(space, definition, *kernel, *recipe, inputs, monitor, result);
  });
  return result;
}

}  // namespace hemiola::detail
