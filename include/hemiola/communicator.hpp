#pragma once

#include <functional>

namespace hemiola {

/// The processes over which a flow code has spread its grid. By default there is one. <hemiola/mpi.hpp> makes this from
/// an MPI communicator, so that the library itself need not link MPI.
struct Communicator {
  int rank = 0;
  int size = 1;

  /// Writes `bytes` bytes from `own` of each process into `all` of every one, in the order of the ranks.
  std::function<void(const void* own, void* all, int bytes)> all_gather;
};

}  // namespace hemiola
