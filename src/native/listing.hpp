#pragma once

// Straight-line code on numbers and masks, in which each value is defined once. It knows no processor, method or model.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace hemiola::detail::native {

enum class Op : std::uint8_t {
  // Values that lie in memory, and are fetched where they are used.
  constant,  ///< `word` has its bits.
  all_lanes,
  load,
  load_mask,

  // Of the operands a, b and c.
  add,
  subtract,
  multiply,
  divide,
  negate,
  sqrt,
  floor,
  fraction,  ///< a - floor(a). Only AVX-512 has this and the next.
  scale,     ///< a 2^floor(b)
  min,       ///< This and the next give a if either is NaN.
  max,
  multiply_add,       ///< a b + c
  multiply_subtract,  ///< a b - c
  subtract_product,   ///< c - a b
  and_bits,
  xor_bits,
  add_bits,
  shift_left,  ///< By `word` places.
  shift_right,
  select,  ///< b in the lanes of the mask a, and otherwise c
  call,    ///< The Function in `word`, of a and b.
  mend,    ///< That Function of b in the lanes of the mask a, which seldom has any, and otherwise c.

  // Masks.
  less,
  less_equal,
  equal,
  both,
  either,
  but_not,  ///< a and not b

  // Effects, which keep their order.
  store,
  store_mask,
  guard  ///< Leaves if the mask a, or b, has a lane.
};

constexpr bool is_in_memory(Op op) { return op <= Op::load_mask; }
constexpr bool is_effect(Op op) { return op >= Op::store; }
constexpr bool gives_mask(Op op) {
  return op == Op::all_lanes || op == Op::load_mask || (op >= Op::less && op <= Op::but_not);
}

struct Node {
  Op op;
  bool may_fuse = false;  ///< A sum may take in a product, and so skip its rounding.
  std::array<int, 3> operands = {-1, -1, -1};
  std::uint64_t word = 0;  ///< For a load or a store, the index of its Place.
};

struct Place {
  int anchor;
  std::ptrdiff_t offset;  ///< In bytes.
};

/// Computes the lanes in the first `bytes` of a from themselves and those of b.
using Function = void (*)(void* a, const void* b, int bytes);

/// A node comes after its operands.
struct Listing {
  std::string name;
  std::vector<Node> nodes;
  std::vector<Place> places;
};

/// How a number lies in memory: as some packs, one after another. So does a mask.
struct Layout {
  int pack_bytes;  ///< 32 for AVX2, and 64 for AVX-512, whose masks have a bit for each lane.
  int packs;
  bool is_single;

  constexpr bool has_avx512() const { return pack_bytes == 64; }
  int element_bytes() const { return is_single ? 4 : 8; }
  int mask_bytes() const { return has_avx512() ? 4 : pack_bytes; }
};

}  // namespace hemiola::detail::native
