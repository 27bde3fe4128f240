#include "results/hdf5.hpp"

#include <stdexcept>

namespace hemiola::detail {

std::unique_ptr<Format> members_as_hdf5(const Case& /*definition*/, const std::string& /*backend*/) {
  throw std::runtime_error("this program was built without HDF5; write a .csv, or install HDF5 and build it again");
}

std::unique_ptr<Format> summary_as_hdf5(const Case& definition, const std::string& backend,
                                        const SummaryOptions& /*options*/) {
  return members_as_hdf5(definition, backend);
}

}  // namespace hemiola::detail
