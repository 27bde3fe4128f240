#pragma once

#include "native/listing.hpp"
#include "support/id_table.hpp"

#include <limits>
#include <optional>
#include <unordered_map>

namespace hemiola::detail::native {

/// A node of the tape, or else a constant.
struct Value {
  int node = -1;
  double constant = std::numeric_limits<double>::quiet_NaN();

  bool is_constant() const { return node < 0; }
  bool is(double number) const { return is_constant() && constant == number; }
};

/// Twice a node, and 1 more for its negation. Node 0 has all lanes.
enum class Truth : int { always, never };

constexpr Truth operator!(Truth truth) { return static_cast<Truth>(static_cast<int>(truth) ^ 1); }

/// What becomes of elementary functions.
enum class Functions {
  exact,      ///< They have the bits of those on packs.
  shortened,  ///< `exp` may be wrong in its fourteenth digit.
  kept        ///< Each is a call, whose `word` is its Opcode. That is for a compiler which has its own.
};

/// Takes down what numbers that record are put through. It folds constants, and keeps each distinct value once.
///
/// It also stands for some *regions* of memory. A number there is known by its address alone: reading one that has not
/// been written becomes a load, and `commit` stores the last value that each has been given. So an object of numbers
/// that record yields code for any object with the same layout.
class Tape {
 public:
  /// What becomes of `any(mask)`.
  enum class Branches {
    taken,    ///< It is true. That is never wrong, since a branch may only skip work.
    guarded,  ///< It is false, behind a guard.
    noted     ///< It is false, and `noted` has the lanes for which that is wrong.
  };

  /// A thread has one tape at a time.
  explicit Tape(bool is_single);
  ~Tape();
  Tape(const Tape&) = delete;
  Tape& operator=(const Tape&) = delete;
  Tape(Tape&&) = delete;
  Tape& operator=(Tape&&) = delete;
  static Tape& current();

  /// Places in it are counted from `origin`, which the code will find at this index among its anchors.
  void add_region(int anchor, const void* origin, const void* first, std::size_t bytes);
  void add_region(int anchor, const void* first, std::size_t bytes) { add_region(anchor, first, first, bytes); }

  /// This number of a region always has one value.
  void assume(const void* address, double constant) { assumed_[address] = constant; }

  /// Exact code has the bits of the same template compiled without fused products. Other code may fuse them, and drops
  /// terms whose factor is the constant 0.
  void set_mode(bool is_exact, Branches branches);

  void set_functions(Functions functions) { functions_ = functions; }
  Functions functions() const { return functions_; }

  void commit();

  /// Commits, and begins anew with the same regions and mode.
  Listing finish(std::string name);

  /// `own` is what the object at that address holds, unless it lies in a region.
  Value read(const void* address, const Value& own);
  Truth read(const void* address, Truth own);
  void write(void* address, Value& own, Value value);
  void write(void* address, Truth& own, Truth value);
  void discard(const void* first, std::size_t bytes);

  Value arithmetic(Op op, Value a, Value b = {});
  Value fused(Value a, Value b, Value c);
  Value with_bits(Op op, Value a, std::uint64_t word);
  Value select(Truth mask, Value yes, Value no);
  Value call(std::uint64_t word, Value a, Value b);
  Value mend(Function function, Truth mask, Value x, Value result);
  Truth compare(Op op, Value a, Value b);
  Truth both(Truth a, Truth b);
  bool any(Truth mask);
  bool often(Truth mask) const { return known(mask) != Truth::never; }
  Truth seldom(Truth mask);
  Truth noted() const { return noted_; }

 private:
  struct Region {
    int anchor;
    std::uintptr_t origin;
    std::uintptr_t first;
    std::size_t bytes;
  };

  /// A number or a mask in a region. The second is held as the `node` of a Value.
  struct Cell {
    std::uintptr_t address;
    bool is_mask;
    std::optional<Value> value;
    std::optional<Value> in_memory;
    int written_at = 0;  ///< 0 if there is nothing to store.
  };

  void restart();
  Cell* cell_at(const void* address, bool is_mask);
  Value content_of(Cell& cell);
  void assign(Cell& cell, Value value);

  int add(const Node& node);
  int node_of(Value value);
  int node_of(Truth mask);
  Truth known(Truth mask) const;
  Value rounded(double constant) const;
  std::optional<Value> simplified(Op op, Value a, Value b);
  std::optional<Value> negated(Value value) const;

  bool is_single_;
  bool is_exact_ = true;
  Functions functions_ = Functions::exact;
  Branches branches_ = Branches::taken;
  std::vector<Region> regions_;
  std::vector<Region> discarded_;
  std::unordered_map<const void*, double> assumed_;

  Listing listing_;
  IdTable node_ids_;
  std::vector<Cell> cells_;  ///< One for each place.
  IdTable cell_ids_;
  std::vector<int> written_;
  std::unordered_map<int, Truth> proven_;  ///< What guards have shown of some nodes.
  Truth noted_ = Truth::never;
};

}  // namespace hemiola::detail::native
