#include "resident/summariser.hpp"

#include "resident/bucket_counter.hpp"
#include "resident/resident_ensemble.hpp"

namespace hemiola::detail {
namespace resident {

/// One thread reduces a branch of the summary's tree, of at most 2 to this power of members.
constexpr int levels_of_branch = 8;

/// How the members of a branch have ended.
struct BranchTotals {
  static constexpr int statuses = static_cast<int>(Status::no_convergence) + 1;

  Counters counters;
  Effort effort;  ///< Of those that have ended.
  std::int16_t count[statuses];
  std::int16_t first[statuses];
};

/// It also takes away the last state of a member that has not come to its end.
struct AddUpBranch {
  EnsembleArrays arrays;
  const MemberSpan* branches;
  BranchTotals* totals;

  KOKKOS_FUNCTION void operator()(std::int64_t branch) const {
    const std::int64_t first = branches[branch].first - branches[0].first;
    BranchTotals sum{};
    for (int k = 0; k < branches[branch].count; ++k) {
      const Report& report = arrays.reports[first + k];
      if (std::isnan(report.t)) break;
      sum.counters += report.counters;
      sum.effort.add(Effort::of(report));
      if (report.status == Status::ok) continue;
      const auto status = static_cast<int>(report.status);
      if (sum.count[status]++ == 0) sum.first[status] = static_cast<std::int16_t>(k);
      for (int i = 0; i < arrays.states; ++i) arrays.final(first + k)[i] = not_a_number;
    }
    totals[branch] = sum;
  }
};

struct TakeMoments {
  const MemberSpan* branches;
  const Strided* quantities;
  int quantity_count;
  Moments* moments;

  KOKKOS_FUNCTION void operator()(std::int64_t index) const {
    const MemberSpan branch = branches[index / quantity_count];
    const Strided values = quantities[index % quantity_count];
    const double* first = values.first + (branch.first - branches[0].first) * values.stride;
    moments[index] = moments_of_subtree<levels_of_branch>(first, values.stride, branch.count);
  }
};

/// An array on both sides, which grows as it is needed.
template <class T, class ExecutionSpace>
class Shuttle {
 public:
  explicit Shuttle(const ExecutionSpace& space) : space_(space) {}

  T* on_device(std::size_t count) {
    count_ = count;
    if (count * sizeof(T) > device_.size()) {
      device_ = make_unset_view<decltype(device_)>("hemiola::shuttle", count * sizeof(T));
      host_ = make_unset_view<decltype(host_)>("hemiola::host_shuttle", count * sizeof(T));
    }
    return reinterpret_cast<T*>(device_.data());
  }

  const T* send(const std::vector<T>& values) {
    const T* placed = on_device(values.size());
    std::copy_n(reinterpret_cast<const char*>(values.data()), count_ * sizeof(T), host_.data());
    Kokkos::deep_copy(space_, Kokkos::subview(device_, used()), Kokkos::subview(host_, used()));
    return placed;
  }

  /// It waits for the space's work.
  const T* fetch() const {
    Kokkos::deep_copy(space_, Kokkos::subview(host_, used()), Kokkos::subview(device_, used()));
    wait_for(space_);
    return reinterpret_cast<const T*>(host_.data());
  }

 private:
  std::pair<std::size_t, std::size_t> used() const { return {0, count_ * sizeof(T)}; }

  ExecutionSpace space_;
  Kokkos::View<char*, typename ExecutionSpace::memory_space> device_;
  Kokkos::View<char*, StagingSpace<ExecutionSpace>> host_;
  std::size_t count_ = 0;
};

/// As SummaryFormat orders them.
int quantities_of(const Case& definition) {
  return definition.times_shown() * static_cast<int>(definition.model->columns.size()) +
         definition.model->traits.events;
}

template <class ExecutionSpace>
class SummariserOn final : public Summariser {
 public:
  SummariserOn(const ExecutionSpace& space, const Case& definition, Kernel& kernel, const StartRecipe& recipe,
               int buckets)
      : space_(space),
        definition_(definition),
        kernel_(kernel),
        lists_(space, true),
        ensemble_(space, definition, kernel.plan(), recipe),
        buckets_(space, quantities_of(definition), buckets) {
    if (is_table()) return;
    placed_inputs_ =
        inputs_.send(input_recipes_of(definition.members, [&](const auto& list) { return lists_.input(list); }));
  }

  Outcome run(MemberSpan span, Monitor& monitor) override {
    if (is_table()) send_rows(span);
    const EnsembleArrays arrays = ensemble_.make(span, placed_inputs_);
    const ResultData costs = launch_in_place(kernel_, arrays, span.count, &monitor);

    const Phase phase("hemiola::summarise");
    std::vector<MemberSpan> branches = Summary::subtrees_of(span, 1 << levels_of_branch);
    const MemberSpan* placed_branches = branches_.send(branches);
    start("hemiola::add_up", branches.size(), AddUpBranch{arrays, placed_branches, totals_.on_device(branches.size())});
    Outcome outcome = add_up(branches, arrays, costs);
    if (branches.empty()) return outcome;

    const int count = quantities_of(definition_);
    const Strided* quantities = quantities_.send(quantities_in(arrays));
    start("hemiola::moments", branches.size() * count,
          TakeMoments{placed_branches, quantities, count, moments_.on_device(branches.size() * count)});
    RunStatistics& statistics = outcome.chunk.statistics;
    std::vector<QuantileSketch> sketches = buckets_.sketches(quantities, outcome.chunk.span.count);
    statistics.summary = Summary(branches, moments_.fetch(), std::move(sketches));
    for (int quantity = count - arrays.events; quantity < count; ++quantity) {
      const Moments times = statistics.summary.moments(quantity);
      statistics.totals.events.push_back({times.count, times.least, times.most});
    }
    return outcome;
  }

 private:
  bool is_table() const { return std::holds_alternative<MemberTable>(definition_.members.source); }

  template <class Functor>
  void start(const char* label, std::size_t threads, const Functor& functor) const {
    Kokkos::parallel_for(label, long_range(space_, static_cast<std::int64_t>(threads)), functor);
  }

  void send_rows(MemberSpan span) {
    const double* rows = rows_.send(definition_.members.values(span));
    const auto width = static_cast<std::int64_t>(definition_.members.inputs.size());
    std::vector<InputRecipe> recipes;
    for (std::int64_t i = 0; i < width; ++i) recipes.push_back(InputRecipe::given(rows + i, width, span.first));
    placed_inputs_ = inputs_.send(recipes);
  }

  std::vector<Strided> quantities_in(const EnsembleArrays& arrays) const {
    const double* shown = arrays.saves > 0 ? arrays.saved_values : arrays.final_values;
    const std::int64_t states = arrays.states;
    const int times = definition_.times_shown();
    std::vector<Strided> all;
    for (int time = 0; time < times; ++time) {
      for (const ColumnInfo& column : definition_.model->columns)
        all.push_back({shown + time * states + column.state, times * states});
    }
    for (int e = 0; e < arrays.events; ++e) all.push_back({arrays.event_times + e, arrays.events});
    return all;
  }

  /// Leaves only the branches before the first that has not ended.
  Outcome add_up(std::vector<MemberSpan>& branches, const EnsembleArrays& arrays, const ResultData& costs) const {
    Outcome outcome{{{branches.front().first, 0}, {}, {}}, {}};
    Totals& all = outcome.chunk.statistics.totals;
    const BranchTotals* found = totals_.fetch();
    std::size_t ended = 0;
    for (; ended < branches.size() && found[ended].effort.members == branches[ended].count; ++ended) {
      const BranchTotals& branch = found[ended];
      all.counters += branch.counters;
      outcome.effort.add(branch.effort);
      for (int status = 0; status < BranchTotals::statuses; ++status) {
        if (branch.count[status] == 0 || !is_failure(static_cast<Status>(status))) continue;
        const Totals::Failures first{0, branches[ended].first + branch.first[status], {}};
        all.failures.try_emplace(static_cast<Status>(status), first).first->second.count += branch.count[status];
        all.failed += branch.count[status];
      }
    }
    for (auto& [status, failures] : all.failures) {
      using OnDevice = Kokkos::View<const Report, typename ExecutionSpace::memory_space>;
      Kokkos::deep_copy(Kokkos::View<Report, Kokkos::HostSpace>(&failures.first_report),
                        OnDevice(arrays.reports + (failures.first_member - outcome.chunk.span.first)));
    }
    branches.resize(ended);
    all.members = outcome.chunk.span.count = outcome.effort.members;
    all.seconds = costs.seconds;
    all.lanes = costs.lanes;
    all.fast_capacity = costs.fast_capacity;
    all.evaluations_by_component = costs.evaluations_by_component;
    return outcome;
  }

  ExecutionSpace space_;
  const Case& definition_;
  Kernel& kernel_;
  Mirror<ExecutionSpace> lists_;
  ResidentEnsemble<ExecutionSpace> ensemble_;
  BucketCounter<ExecutionSpace> buckets_;
  Shuttle<InputRecipe, ExecutionSpace> inputs_{space_};
  Shuttle<double, ExecutionSpace> rows_{space_};
  Shuttle<MemberSpan, ExecutionSpace> branches_{space_};
  Shuttle<BranchTotals, ExecutionSpace> totals_{space_};
  Shuttle<Strided, ExecutionSpace> quantities_{space_};
  Shuttle<Moments, ExecutionSpace> moments_{space_};
  const InputRecipe* placed_inputs_ = nullptr;
};

}  // namespace resident

std::unique_ptr<Summariser> make_summariser(const Case& definition, Kernel& kernel, const Backend& backend,
                                            const SummaryOptions& options) {
  // Beyond, a chunk's tables would be larger than its members' results.
  constexpr std::int64_t most_buckets = 1 << 18;
  const std::optional<StartRecipe> recipe = start_recipe_of(definition);
  const bool has_ends_to_check = kernel.plan().is_single && definition.members.find("end");
  const double quantities = 1.0 * definition.times_shown() * static_cast<double>(definition.model->columns.size()) +
                            kernel.plan().model.events;
  if (!recipe || !kernel.works_in_place() || has_ends_to_check || quantities * options.buckets > most_buckets)
    return nullptr;
  return on_space_of(kernel, backend, [&](auto space) -> std::unique_ptr<Summariser> {
    return std::make_unique<resident::SummariserOn<decltype(space)>>(space, definition, kernel, *recipe,
                                                                     options.buckets);
  });
}

}  // namespace hemiola::detail
