#include "support/checksum.hpp"

#include <zlib.h>

namespace hemiola::detail {

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  // zlib takes a null pointer, as an empty array has, for a request to start again.
  if (bytes.empty()) return before;
  return static_cast<std::uint32_t>(crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace hemiola::detail
