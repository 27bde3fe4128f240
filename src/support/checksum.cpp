#include "support/checksum.hpp"

#include <array>

namespace hemiola::detail {
namespace {

constexpr std::size_t bytes_at_once = 16;
using Remainders = std::array<std::array<std::uint32_t, 256>, bytes_at_once>;

/// Entry [k][b] is the remainder of the byte b with k zero bytes after it.
constexpr Remainders tabulate_remainders() {
  constexpr std::uint32_t polynomial = 0xEDB88320;
  Remainders table{};
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t remainder = byte;
    for (auto& row : table) {
      for (int bit = 0; bit < 8; ++bit) remainder = (remainder >> 1U) ^ ((remainder & 1U) * polynomial);
      row[byte] = remainder;
    }
  }
  return table;
}

constexpr Remainders remainders = tabulate_remainders();

}  // namespace

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  std::uint32_t sum = ~before;
  for (; bytes.size() >= bytes_at_once; bytes.remove_prefix(bytes_at_once)) {
    std::uint32_t next = 0;
    for (std::size_t k = 0; k < bytes_at_once; ++k) {
      const std::uint32_t carried = k < 4 ? sum >> (8 * k) : 0;
      next ^= remainders[bytes_at_once - 1 - k][static_cast<std::uint8_t>(carried ^ bytes[k])];
    }
    sum = next;
  }
  for (const char byte : bytes) sum = (sum >> 8U) ^ remainders[0][static_cast<std::uint8_t>(sum ^ byte)];
  return ~sum;
}

}  // namespace hemiola::detail
