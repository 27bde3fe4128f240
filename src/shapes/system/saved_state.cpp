#include "shapes/system/saved_state.hpp"

#include "support/insist.hpp"
#include "support/packing.hpp"
#include "support/sealed_file.hpp"

namespace hemiola::detail {
namespace {

SealedFile state_file(const std::string& path, const Ranks& ranks) {
  return {ranks.count() > 1 ? path + "." + std::to_string(ranks.own()) : path, "system-state", 1};
}

struct SavedState {
  std::int32_t rank = 0;
  std::int32_t ranks = 0;
  Standing standing;
  std::vector<double> y;
  std::vector<double> cell_steps;

  template <class Archive>
  void fields(Archive& archive) {
    archive(rank, ranks, standing.t, standing.step, y, cell_steps);
  }
};

std::string shape_of(std::size_t states, std::size_t cells, int rank, int ranks) {
  return std::to_string(states) + " states and " + std::to_string(cells) + " cells on rank " + std::to_string(rank) +
         " of " + std::to_string(ranks);
}

}  // namespace

void save_state(const std::string& path, const SystemParts& system, Standing standing, const double* y) {
  const Ranks& ranks = system.system.ranks;
  const SealedFile file = state_file(path, ranks);
  ranks.together([&] {
    const HostBuffer host = make_host_buffer("hemiola::saved_state", system.device->size());
    system.device->download(host, y);
    SavedState state{ranks.own(), ranks.count(), standing, {host.data(), host.data() + host.size()}, {}};
    if (system.cells) state.cell_steps = system.cells->step_sizes();
    file.stage(pack(state));
  });
  ranks.together([&] { file.commit(); });
}

Standing restore_state(const std::string& path, SystemParts& system, double* y) {
  const Ranks& ranks = system.system.ranks;
  const SealedFile file = state_file(path, ranks);
  SavedState state;
  ranks.together([&] {
    state = unpack<SavedState>(file.read());
    const std::size_t size = system.device->size();
    const std::string found = shape_of(state.y.size(), state.cell_steps.size(), state.rank, state.ranks);
    const std::string wanted =
        shape_of(size, system.cells ? size / system.system.cells->states : 0, ranks.own(), ranks.count());
    insist(found == wanted, "'" + file.path() + "' holds " + found + ", but the system has " + wanted);
  });
  insist(ranks.agree_on(state.standing),
         "the ranks' files, such as '" + file.path() + "', were saved at different times");

  const HostBuffer host = make_host_buffer("hemiola::saved_state", state.y.size());
  std::copy(state.y.begin(), state.y.end(), host.data());
  system.device->upload(y, host);
  system.device->fence();
  if (system.cells) system.cells->set_step_sizes(state.cell_steps);
  return state.standing;
}

}  // namespace hemiola::detail
