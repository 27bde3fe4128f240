#pragma once

// Whoever includes this links MPI.

#include <hemiola/communicator.hpp>

#include <mpi.h>

#include <stdexcept>

namespace hemiola {

/// Hemiola makes only collective calls on `ranks`, and from the calling thread. It must outlive whatever uses it.
inline Communicator communicator(MPI_Comm ranks) {
  Communicator result;
  MPI_Comm_rank(ranks, &result.rank);
  MPI_Comm_size(ranks, &result.size);
  result.all_gather = [ranks](const void* own, void* all, int bytes) {
    if (MPI_Allgather(own, bytes, MPI_BYTE, all, bytes, MPI_BYTE, ranks) != MPI_SUCCESS) {
      throw std::runtime_error("hemiola: MPI_Allgather has failed");
    }
  };
  return result;
}

}  // namespace hemiola
