#pragma once

#include "native/listing.hpp"

namespace hemiola::detail::gpu {

/// The statements of a listing that was recorded with `Functions::kept`, on one double. `places` names the number
/// or the mask at each of the listing's.
std::string statements_of(const native::Listing& listing, const std::vector<std::string>& places);

}  // namespace hemiola::detail::gpu
