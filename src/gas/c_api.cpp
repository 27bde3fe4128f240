#include <hemiola/hemiola.h>
#include <hemiola/gas.hpp>

#include "runtime/runtime.hpp"
#include "support/insist.hpp"

#include <cstdlib>
#include <utility>

// NOLINTNEXTLINE(readability-identifier-naming): C's name.
struct hemiola_cells {
  hemiola::Chemistry chemistry;
  std::int64_t count;
  hemiola::Options options;
  bool is_on_device;
  void* stream;
  std::unique_ptr<hemiola::detail::CellRunner> runner;
};

namespace {

namespace detail = hemiola::detail;
using detail::insist;

std::string& message() {
  static std::string text;
  return text;
}

/// No exception may reach C.
template <class Value, class Work>
Value guarded(Value on_error, const Work& work) noexcept {
  try {
    return work();
  } catch (const std::exception& error) {
    message() = error.what();
    return on_error;
  }
}

template <class Handle>
Handle& checked(Handle* cells) {
  insist(cells != nullptr, "the cells are null; they come from hemiola_cells_create");
  return *cells;
}

void end_kokkos() {
  if (Kokkos::is_initialized()) Kokkos::finalize();
}

/// Handlers run in reverse order at exit, and Kokkos must end before the GPU's runtime does.
void start(bool needs_gpu) {
  static bool is_ours = false;
  if (!Kokkos::is_initialized()) {
    detail::start_kokkos(0);
    is_ours = true;
    std::atexit(end_kokkos);
  }
  if (!needs_gpu) return;
  detail::start_gpu_of_caller();
  if (std::exchange(is_ours, false)) std::atexit(end_kokkos);
}

detail::CompiledSpace space_of([[maybe_unused]] bool is_on_device, void* stream) {
#ifdef HEMIOLA_GPU
  using Gpu = Kokkos::DefaultExecutionSpace;
  if (is_on_device) {
    return detail::compiled_space(stream != nullptr ? Gpu(static_cast<HEMIOLA_GPU(Stream_t)>(stream)) : Gpu());
  }
#endif
  insist(stream == nullptr, "a stream needs cells that are on a GPU");
  return detail::compiled_space(Kokkos::DefaultHostExecutionSpace());
}

/// The runner of cells that may be on a GPU, once that has proved to be the caller's.
detail::CellRunner& runner_of(const hemiola_cells* cells) {
  if (checked(cells).is_on_device) detail::start_gpu_of_caller();
  return *cells->runner;
}

/// Whether no two states share an address, with either the cells or the states outermost.
bool are_distinct(std::int64_t cells, std::int64_t cell_stride, int states, std::int64_t state_stride) {
  return cell_stride > 0 && state_stride > 0 &&
         (cell_stride > (states - 1) * state_stride || state_stride > (cells - 1) * cell_stride);
}

}  // namespace

int hemiola_cells_create(hemiola_cells** cells, const char* mechanism, const char* phase_or_thermo, int flags,
                         int64_t count, const char* method, double rtol, double atol) {
  return guarded<int>(HEMIOLA_ERROR, [&] {
    insist(cells != nullptr, "there is no place for the cells");
    *cells = nullptr;
    insist(mechanism != nullptr && phase_or_thermo != nullptr && method != nullptr,
           "a name is null; write \"\" for none");
    insist((flags & ~(HEMIOLA_CONSTANT_DENSITY | HEMIOLA_ON_DEVICE)) == 0, "there is no such flag");
    const bool is_on_device = (flags & HEMIOLA_ON_DEVICE) != 0;
    start(is_on_device);

    using Held = hemiola::Chemistry::Held;
    const hemiola::Chemistry chemistry(hemiola::Gas(mechanism, phase_or_thermo),
                                       (flags & HEMIOLA_CONSTANT_DENSITY) != 0 ? Held::density : Held::pressure);
    hemiola::Options options;
    options.method = method;
    options.rtol = rtol;
    options.atol = atol;
    auto runner = detail::make_chemistry_runner(space_of(is_on_device, nullptr), chemistry, count, options);
    *cells = new hemiola_cells{chemistry, count, options, is_on_device, nullptr, std::move(runner)};
    message() = chemistry.gas.warnings();
    return HEMIOLA_OK;
  });
}

void hemiola_cells_destroy(hemiola_cells* cells) { delete cells; }

int hemiola_cells_set_stream(hemiola_cells* cells, void* stream) {
  return guarded<int>(HEMIOLA_ERROR, [&] {
    if (stream == checked(cells).stream) return HEMIOLA_OK;
    const std::vector<double> steps = runner_of(cells).step_sizes();
    auto runner = detail::make_chemistry_runner(space_of(cells->is_on_device, stream), cells->chemistry, cells->count,
                                                cells->options);
    runner->set_step_sizes(steps);
    cells->runner = std::move(runner);
    cells->stream = stream;
    return HEMIOLA_OK;
  });
}

int hemiola_cells_states(const hemiola_cells* cells) {
  return guarded(-1, [&] { return checked(cells).chemistry.states; });
}

int hemiola_cells_state_of(const hemiola_cells* cells, const char* species) {
  return guarded(-1, [&] {
    insist(species != nullptr, "the species must not be null");
    return checked(cells).chemistry.gas.index(species) + 1;
  });
}

int hemiola_cells_advance(hemiola_cells* cells, double duration, double* y, int64_t cell_stride, int64_t state_stride,
                          const double* held, int powers, const double* forcing, int64_t power_stride) {
  return guarded<int>(HEMIOLA_ERROR, [&] {
    const std::int64_t count = checked(cells).count;
    insist(powers >= 0, "the number of powers cannot be negative");
    detail::CellJob job = detail::make_cell_job(0, duration, powers);
    if (count == 0) return HEMIOLA_OK;
    insist(y != nullptr && held != nullptr && (powers == 0 || forcing != nullptr), "an array is null");
    insist(are_distinct(count, cell_stride, cells->chemistry.states, state_stride),
           "the strides must be positive, and give each state of each cell a place of its own");
    job.y = {y, cell_stride, state_stride};
    job.parameters = {held, 1, 1};
    for (int k = 0; k < powers; ++k) job.forcing[k] = {forcing + k * power_stride, cell_stride, state_stride};

    const std::int64_t failed = runner_of(cells).advance(job).failed;
    if (failed == 0) return HEMIOLA_OK;
    const hemiola::CellFailure& first = *cells->runner->first_failure();
    message() = "hemiola: " + std::to_string(failed) + " of " + std::to_string(count) + " cells failed, first cell " +
                std::to_string(first.cell) + " in its state " + std::to_string(first.report.worst_state) + ": " +
                name(first.report.status) + "; " + advice(first.report.status);
    return HEMIOLA_SOME_CELLS_FAILED;
  });
}

int64_t hemiola_cells_failed(const hemiola_cells* cells, int64_t* numbers, int64_t room) {
  return guarded<int64_t>(-1, [&] {
    insist(numbers != nullptr || room <= 0, "an array is null");
    const std::vector<std::int64_t> failed = runner_of(cells).failed_cells();
    const auto count = static_cast<int64_t>(failed.size());
    std::copy_n(failed.begin(), std::clamp<int64_t>(room, 0, count), numbers);
    return count;
  });
}

int hemiola_cells_step_sizes(const hemiola_cells* cells, double* steps) {
  return guarded<int>(HEMIOLA_ERROR, [&] {
    const std::vector<double> sizes = runner_of(cells).step_sizes();
    insist(steps != nullptr || sizes.empty(), "an array is null");
    std::copy(sizes.begin(), sizes.end(), steps);
    return HEMIOLA_OK;
  });
}

int hemiola_cells_set_step_sizes(hemiola_cells* cells, const double* steps) {
  return guarded<int>(HEMIOLA_ERROR, [&] {
    const std::int64_t count = checked(cells).count;
    insist(steps != nullptr || count == 0, "an array is null");
    runner_of(cells).set_step_sizes({steps, steps + count});
    return HEMIOLA_OK;
  });
}

const char* hemiola_message() { return message().c_str(); }
