#pragma once

#include "native/listing.hpp"

namespace hemiola::detail::native {

/// Only what the effects need, with products fused where that is allowed, and each value just before its first use.
Listing in_order_of_demand(Listing listing);

/// The code for the first `layout.packs` packs of each number, in the order in which it is to run. It has only what the
/// effects need, with products fused where that is allowed. It takes time in proportion to the listing.
Listing scheduled(Listing listing, const Layout& layout);

}  // namespace hemiola::detail::native
