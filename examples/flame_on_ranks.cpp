// Usage: mpirun -n RANKS flame_on_ranks MECHANISM.yaml [STATE]
// The flame of flame.hpp, with a stretch of its cells on each rank. It saves itself as STATE after each interval, and
// goes on from there if it is started again.

#include "flame.hpp"

#include <hemiola/mpi.hpp>

#include <cstdio>
#include <filesystem>

namespace {

/// One rank's cells, between a copy of each neighbouring rank's nearest cell.
class Stretch {
 public:
  Stretch(Flame& flame, int rank, int ranks)
      : flame_(flame),
        states_(flame.states()),
        first_(flame.cells() * rank / ranks),
        cells_(flame.cells() * (rank + 1) / ranks - first_),
        left_(rank > 0 ? rank - 1 : MPI_PROC_NULL),
        right_(rank + 1 < ranks ? rank + 1 : MPI_PROC_NULL),
        y_((cells_ + 2) * states_),
        dydt_(y_.size()) {}

  int offset() const { return first_ * states_; }
  int cells() const { return cells_; }
  int size() const { return cells_ * states_; }

  /// Hemiola calls this on all ranks together, so it may communicate.
  void diffuse(const double* y, double* dydt) {
    std::copy_n(y, size(), &y_[states_]);
    pass(y, left_, &y_[states_ + size()], right_);
    pass(y + size() - states_, right_, y_.data(), left_);
    const int begin = left_ == MPI_PROC_NULL ? 1 : 0;
    const int end = right_ == MPI_PROC_NULL ? cells_ + 1 : cells_ + 2;
    flame_.diffuse(&y_[begin * states_], &dydt_[begin * states_], end - begin);
    std::copy_n(&dydt_[states_], size(), dydt);
  }

 private:
  void pass(const double* own, int to, double* other, int from) const {
    MPI_Sendrecv(own, states_, MPI_DOUBLE, to, 0, other, states_, MPI_DOUBLE, from, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
  }

  Flame& flame_;
  int states_;
  int first_;
  int cells_;
  int left_;
  int right_;
  std::vector<double> y_;
  std::vector<double> dydt_;
};

double unburnt_length(const Flame& flame, const Stretch& stretch, const Kokkos::View<double*>& y) {
  std::vector<double> whole(flame.size());
  Kokkos::deep_copy(Kokkos::View<double*, Kokkos::HostSpace>(&whole[stretch.offset()], stretch.size()), y);
  MPI_Allreduce(MPI_IN_PLACE, whole.data(), flame.size(), MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
  return flame.unburnt_length(whole.data());
}

int run(const std::string& mechanism, const std::string& state_file) {
  const hemiola::Communicator ranks = hemiola::communicator(MPI_COMM_WORLD);
  Flame flame(hemiola::Gas(mechanism), hydrogen_air_conduction(), 250, 2e-3);
  Stretch stretch(flame, ranks.rank, ranks.size);

  const Kokkos::View<double**> pressures("pressures", stretch.cells(), 1);
  Kokkos::deep_copy(pressures, Flame::pressure);
  hemiola::System system(Kokkos::DefaultExecutionSpace(), stretch.size(), ranks);
  system.set_fast_in_cells(hemiola::Chemistry(flame.gas(), hemiola::Chemistry::Held::pressure), pressures);
  system.set_slow(hemiola::on_host, [&](double /*t*/, auto y, auto dydt) { stretch.diffuse(y.data(), dydt.data()); });
  hemiola::Options options;
  options.rtol = 1e-4;
  options.atol = 1e-8;
  hemiola::Integrator integrator(system, options);

  std::vector<double> initial = flame.initial();
  const Kokkos::View<double*> y("y", stretch.size());
  Kokkos::deep_copy(y, Kokkos::View<double*, Kokkos::HostSpace>(&initial[stretch.offset()], stretch.size()));
  const bool was_saved = !state_file.empty() && std::filesystem::exists(state_file + (ranks.size > 1 ? ".0" : ""));
  const double start = was_saved ? integrator.restore(state_file, y) : 0;

  constexpr double interval = 1e-4;
  if (ranks.rank == 0) std::printf("  t / ms  speed / (m/s)  slow steps  cell steps\n");
  for (auto i = static_cast<int>(std::round(start / interval)); i < 8; ++i) {
    const double before = unburnt_length(flame, stretch, y);
    const hemiola::Report report = integrator.advance(i * interval, (i + 1) * interval, y);
    if (is_failure(report.status)) {
      if (ranks.rank != integrator.failed_rank()) return 1;
      std::fprintf(stderr, "%s at t = %g in cell %d: %s\n", name(report.status), report.t,
                   (stretch.offset() + report.worst_state) / flame.states(), advice(report.status));
      return 1;
    }
    if (!state_file.empty()) integrator.save(state_file, report.t, y);
    const double speed = (before - unburnt_length(flame, stretch, y)) / interval;
    if (ranks.rank > 0) continue;
    std::printf("%8.1f%15.4f%12ld%12ld\n", 1e3 * report.t, speed, static_cast<long>(report.counters.steps),
                static_cast<long>(report.counters.inner_steps));
    std::fflush(stdout);
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  int threading = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
  int status = 0;
  try {
    const Kokkos::ScopeGuard kokkos(argc, argv);
    if (argc < 2) throw std::invalid_argument("name a mechanism, such as examples/hydrogen-burke.yaml");
    status = run(argv[1], argc > 2 ? argv[2] : "");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    MPI_Abort(MPI_COMM_WORLD, 2);
  }
  MPI_Finalize();
  return status;
}
