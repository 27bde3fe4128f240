#include "system/saved_state.hpp"

#include "support/checksum.hpp"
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
  std::uint32_t stamp = 0;  ///< A checksum over the states of all ranks, which marks their files as one set.

  template <class Archive>
  void fields(Archive& archive) {
    archive(rank, ranks, standing.t, standing.step, y, cell_steps, stamp);
  }
};

std::uint32_t stamp_of(const SavedState& state, const Ranks& ranks) {
  std::uint32_t own = checksum(pack(state.standing.t, state.standing.step));
  for (const auto* values : {&state.y, &state.cell_steps})
    own = checksum(bytes_of(values->data(), values->size()), own);
  return ranks.fold(own, [](std::uint32_t before, std::uint32_t next) { return checksum(pack(before, next)); });
}

struct Found {
  SavedState state;
  bool is_staged = false;  ///< Whether this rank's file has yet to be given its name.
};

/// No rank renames its file before all have written theirs. So after a kill at any moment, either the named files are
/// one set, or they become one with those that are still staged.
Found find_state(const SealedFile& file, const Ranks& ranks) {
  Found found;
  std::exception_ptr failure;
  try {
    found.state = unpack<SavedState>(file.read());
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  if (ranks.all(!failure) && ranks.agree_on(found.state.stamp)) return found;

  ranks.together([&] {
    if (const std::optional<std::string> staged = file.read_staged()) {
      found = {unpack<SavedState>(*staged), true};
    } else if (failure) {
      std::rethrow_exception(failure);
    }
  });
  insist(ranks.agree_on(found.state.stamp), "the ranks' files, such as '" + file.path() + "', were not saved together");
  return found;
}

std::string shape_of(std::size_t states, std::size_t cells, int rank, int ranks) {
  return std::to_string(states) + " states and " + std::to_string(cells) + " cells on rank " + std::to_string(rank) +
         " of " + std::to_string(ranks);
}

}  // namespace

void save_state(const std::string& path, const SystemParts& system, Standing standing, const double* y) {
  const Ranks& ranks = system.system.ranks;
  const SealedFile file = state_file(path, ranks);
  SavedState state{ranks.own(), ranks.count(), standing, {}, {}};
  ranks.together([&] {
    const HostBuffer host = system.device->host_buffer("hemiola::saved_state", system.device->size());
    system.device->download(host, y);
    state.y.assign(host.data(), host.data() + host.size());
    if (system.cells) state.cell_steps = system.cells->step_sizes();
  });
  state.stamp = stamp_of(state, ranks);
  ranks.together([&] { file.stage(pack(state)); });
  ranks.together([&] { file.commit(); });
}

Standing restore_state(const std::string& path, SystemParts& system, double* y) {
  const Ranks& ranks = system.system.ranks;
  const SealedFile file = state_file(path, ranks);
  const Found found = find_state(file, ranks);
  const SavedState& state = found.state;
  ranks.together([&] {
    const std::size_t size = system.device->size();
    const std::string held = shape_of(state.y.size(), state.cell_steps.size(), state.rank, state.ranks);
    const std::string wanted =
        shape_of(size, system.cells ? size / system.system.cells->states : 0, ranks.own(), ranks.count());
    insist(held == wanted, "'" + file.path() + "' holds " + held + ", but the system has " + wanted);
  });
  // The next save would overwrite a staged file.
  ranks.together([&] {
    if (found.is_staged) file.commit();
  });

  const HostBuffer host = system.device->host_buffer("hemiola::saved_state", state.y.size());
  std::copy(state.y.begin(), state.y.end(), host.data());
  system.device->upload(y, host);
  system.device->fence();
  if (system.cells) system.cells->set_step_sizes(state.cell_steps);
  return state.standing;
}

}  // namespace hemiola::detail
