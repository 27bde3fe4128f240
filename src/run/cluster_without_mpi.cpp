#include "run/cluster.hpp"

namespace hemiola::detail {

Cluster::Cluster(bool stays_alone) {
  if (stays_alone || !is_launched_with_others()) return;
  throw std::runtime_error(
      "this program was built without MPI, so each process would run the whole case; install MPI and build it again, "
      "or pass --no-mpi if each has a case of its own");
}

Cluster::~Cluster() = default;

void Cluster::send(int /*receiver*/, Tag /*tag*/, const std::string& /*bytes*/) {
  throw std::logic_error("there is no other rank");
}

std::optional<Cluster::Message> Cluster::poll(std::optional<Tag> /*tag*/) { return std::nullopt; }

}  // namespace hemiola::detail
