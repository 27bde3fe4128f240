#pragma once

#include <cstring>
#include <exception>
#include <functional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace hemiola::detail {

/// The processes that share a problem. Every call but `own` and `count` must be made by all of them, in one order.
///
/// Each gathers all contributions and combines them in the order of the ranks. So all get the same bits and take the
/// same branches, which MPI's reductions do not promise.
class Ranks {
 public:
  using AllGather = std::function<void(const void* own, void* all, int bytes)>;

  Ranks(int own, int count, AllGather all_gather) : own_(own), count_(count), all_gather_(std::move(all_gather)) {
    if (own < 0 || own >= count || (count > 1 && !all_gather_)) {
      throw std::invalid_argument("hemiola: a communicator needs a rank below its size, and `all_gather`");
    }
  }

  int own() const { return own_; }
  int count() const { return count_; }

  template <class T, class Combine>
  T fold(T value, const Combine& combine) const {
    static_assert(std::is_trivially_copyable_v<T>);
    if (count_ == 1) return value;
    gathered_.resize(count_ * sizeof(T));
    all_gather_(&value, gathered_.data(), sizeof(T));
    T total = value;
    for (int rank = 0; rank < count_; ++rank) {
      std::memcpy(&value, &gathered_[rank * sizeof(T)], sizeof(T));
      total = rank == 0 ? value : combine(total, value);
    }
    return total;
  }

  double sum(double value) const { return fold(value, std::plus<>()); }

  /// Over the terms of all ranks, each of which gives the sum and the number of its own.
  double mean(double own_sum, double own_terms) const {
    struct Share {
      double sum, terms;
    };
    const Share whole = fold(Share{own_sum, own_terms}, [](Share a, Share b) {
      return Share{a.sum + b.sum, a.terms + b.terms};
    });
    return whole.sum / whole.terms;
  }

  double least(double value) const {
    return fold(value, [](double a, double b) { return b < a ? b : a; });
  }
  bool all(bool holds) const { return fold(holds, std::logical_and<>()); }

  /// Whether all ranks have these same bits.
  template <class T>
  bool agree_on(const T& value) const {
    const T first = fold(value, [](const T& a, const T& /*b*/) { return a; });
    return all(std::memcmp(&first, &value, sizeof(T)) == 0);  // NOLINT(bugprone-suspicious-memory-comparison)
  }

  template <class T>
  struct Offer {
    int rank;  ///< -1 if there is none.
    T value;
  };

  /// That of the first rank that makes one.
  template <class T>
  Offer<T> first_offer(bool is_offered, const T& value) const {
    return fold(Offer<T>{is_offered ? own_ : -1, value},
                [](const auto& a, const auto& b) { return a.rank < 0 ? b : a; });
  }

  /// Runs `work`, which must not communicate. If it throws on any rank, this throws on all.
  template <class Work>
  void together(const Work& work) const {
    std::exception_ptr failure;
    struct {
      char text[256] = {};
    } cause;
    try {
      work();
    } catch (const std::exception& error) {
      failure = std::current_exception();
      std::strncpy(cause.text, error.what(), sizeof cause.text - 1);
    }
    if (all(!failure)) return;
    const auto first = first_offer(bool(failure), cause);
    if (failure) std::rethrow_exception(failure);
    throw std::runtime_error(first.value.text + (" (on rank " + std::to_string(first.rank) + ")"));
  }

 private:
  int own_;
  int count_;
  AllGather all_gather_;
  mutable std::vector<char> gathered_;
};

}  // namespace hemiola::detail
