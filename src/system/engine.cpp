// The methods are marked for host and device. Here they run on the host alone and call its functions, which nvcc
// refuses of a marked function even if no kernel calls it. So the marks are taken off before Hemiola's headers are
// read.
#include <Kokkos_Core.hpp>
#if defined(__CUDACC__) && !defined(__clang__)
#undef KOKKOS_FUNCTION
#undef KOKKOS_INLINE_FUNCTION
#undef KOKKOS_FORCEINLINE_FUNCTION
#define KOKKOS_FUNCTION
#define KOKKOS_INLINE_FUNCTION inline
#define KOKKOS_FORCEINLINE_FUNCTION inline
#endif

#include <hemiola/detail/driver/driver.hpp>
#include <hemiola/detail/driver/families.hpp>
#include <hemiola/detail/driver/one_member.hpp>
#include <hemiola/kernels/memory/mirror.hpp>

#include "support/insist.hpp"
#include "system/cell_solver.hpp"
#include "system/saved_state.hpp"

namespace hemiola::detail {
namespace {

template <class FamilyType>
class Engine final : public SystemEngine {
 public:
  explicit Engine(std::unique_ptr<SystemParts> parts)
      : parts_(std::move(parts)),
        plan_(parts_->plan.data.placed(in_place_)),
        model_{parts_.get(), parts_->device->size()},
        driver_(plan_, model_, SystemSpace(*parts_->device, parts_->tolerances, failed_rank_), member_, no_arena_) {}

  Report advance(double start, double end, double* y, std::size_t size) override {
    check_size(size);
    if (!ranks().agree_on(std::array{start, end})) insist(false, "the ranks have different starts or ends");
    if (std::exchange(is_advancing_, true)) {
      throw std::logic_error("hemiola: an exception has interrupted this Integrator; make a new one");
    }
    const Phase phase("hemiola::advance");
    y_ = y;
    parts_->cell_capacity = 0;
    member_.t_start = start;
    member_.t_end = end;
    failed_rank_ = -1;
    failed_cell_.reset();
    driver_.load(0, 0);
    driver_.start(true);
    while (driver_.running()) attempt(end - start);
    driver_.store(0, 0);
    parts_->device->fence();
    is_advancing_ = false;

    if (start != end) member_.step = report_.status == Status::ok ? driver_.step_size() : 0;
    complete_report();
    return report_;
  }

  void save(const std::string& path, double t, const double* y, std::size_t size) const override {
    check_size(size);
    save_state(path, *parts_, {t, member_.step}, y);
  }

  double restore(const std::string& path, double* y, std::size_t size) override {
    check_size(size);
    const Standing standing = restore_state(path, *parts_, y);
    member_.step = standing.step;
    return standing.t;
  }

  int failed_rank() const override { return failed_rank_; }
  const std::optional<CellFailure>& failed_cell() const override { return failed_cell_; }
  double lane_use() const override { return lane_use_; }

 private:
  using Member = OneMember<double*, const double*>;

  const Ranks& ranks() const { return parts_->system.ranks; }

  void check_size(std::size_t size) const {
    ranks().together([&] {
      if (size == static_cast<std::size_t>(model_.states)) return;
      insist(false, "y has " + std::to_string(size) + " entries, but the system has " + std::to_string(model_.states) +
                        " states");
    });
  }

  void attempt(double span) {
    const double H = std::copysign(min(driver_.step_size(), min(abs(span), plan_.rules[0].max_step)), span);
    if (parts_->differences) parts_->differences->set_step(H);
    parts_->solve_has_failed = false;
    parts_->cell_has_failed = false;
    driver_.attempt();
  }

  void complete_report() {
    const Counters terms = parts_->terms.take_counters();
    report_.counters.slow_evaluations = terms.slow_evaluations;
    report_.counters.fast_evaluations = terms.fast_evaluations;
    lane_use_ = share_in_use(parts_->cell_counters.fast_evaluations, parts_->cell_capacity);
    report_.counters += std::exchange(parts_->cell_counters, {});

    if (std::exchange(parts_->solve_has_failed, false) && report_.status == Status::not_finite) {
      report_.status = Status::no_convergence;
    }
    if (std::exchange(parts_->cell_has_failed, false) && report_.status != Status::ok) blame_cell();
  }

  void blame_cell() {
    const std::optional<CellFailure>& own = parts_->cells->first_failure();
    Report of_cell = own ? own->report : Report();
    if (own) of_cell.worst_state += static_cast<int>(own->cell) * parts_->system.cells->states;
    const auto first = ranks().first_offer(own.has_value(), of_cell);
    failed_rank_ = first.rank;
    if (first.rank == ranks().own()) failed_cell_ = own;
    report_.status = first.value.status;
    report_.worst_state = first.value.worst_state;
  }

  std::unique_ptr<SystemParts> parts_;
  InPlace in_place_;
  Plan plan_;
  SystemModel model_;
  double* y_ = nullptr;
  const double* no_parameters_ = nullptr;
  Report report_;
  Member member_{0, 0, y_, no_parameters_, report_};
  Arena no_arena_;
  int failed_rank_ = -1;
  Driver<FamilyType, SystemModel, SystemSpace, Member> driver_;
  std::optional<CellFailure> failed_cell_;
  double lane_use_ = 1;
  bool is_advancing_ = false;
};

}  // namespace

std::unique_ptr<SystemEngine> make_engine(const CompiledSpace& space, SystemData system, const Options& options) {
  const Ranks ranks = system.ranks;
  std::unique_ptr<SystemParts> parts;
  ranks.together([&] { parts = std::make_unique<SystemParts>(space, std::move(system), options); });
  align_ranks(parts->system, options, parts->plan);
  const Family family = parts->plan.data.plan.family;
  const auto make = [&parts](auto type) -> std::unique_ptr<SystemEngine> {
    if constexpr (std::is_same_v<decltype(type), MurxFamily>) {
      throw std::logic_error("the plan of a system has MURX");
    } else {
      return std::make_unique<Engine<decltype(type)>>(std::move(parts));
    }
  };
  return parts->cells ? make(CellsFamily{}) : visit_family(family, make);
}

}  // namespace hemiola::detail
