#pragma once

#include <cstdint>
#include <string_view>

namespace hemiola::detail {

/// The CRC-32 of zlib and gzip. `before` is that of the bytes that precede these.
std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

}  // namespace hemiola::detail
