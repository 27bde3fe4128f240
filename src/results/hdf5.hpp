#pragma once

#include "results/format.hpp"

namespace hemiola::detail {

/// These throw in a build without HDF5. The case must outlive the format.
std::unique_ptr<Format> members_as_hdf5(const Case& definition, const std::string& backend);
std::unique_ptr<Format> summary_as_hdf5(const Case& definition, const std::string& backend,
                                        const SummaryOptions& options);

}  // namespace hemiola::detail
