#pragma once

// The space of one large problem. Methods run on the host as they would for one lane, and each of their vector
// operations is at most one kernel on a Device. Memory traffic is the whole cost, so three operations make none:
// `move_where` exchanges pointers, while `add_polynomial` and a sum without terms only make a note, which the next sums
// take into account.

#include <hemiola/detail/driver/worst_state.hpp>
#include <hemiola/kernels/system/device.hpp>

namespace hemiola::detail {

/// A vector's value: the numbers at `data`, plus a polynomial that has not been added to them.
struct SystemSlot {
  double* data = nullptr;
  const SystemSlot* coefficients = nullptr;
  int powers = 0;
  double x = 0;
  bool is_zero = false;  ///< Whatever the numbers are.
};

struct SystemVector : Lazy {
  SystemSlot* slot = nullptr;
};

struct SystemCombination : Lazy {
  const SystemSlot* slots;
  const double* weights;
  int count;
};

struct SystemSelection : Lazy {
  const SystemSlot* slots;
  const SchemeTerm* terms;
  int count;
};

inline void collect(WeightedSum& sum, double weight, const SystemSlot& slot) {
  const auto add = [&](const SystemSlot& term) { sum.add(term.is_zero ? 0 : weight, term.data); };
  add(slot);
  for (int k = 0; k < slot.powers; ++k, weight *= slot.x) add(slot.coefficients[k]);
}

inline void collect(WeightedSum& sum, double weight, SystemVector x) { collect(sum, weight, *x.slot); }

inline void collect(WeightedSum& sum, double weight, const SystemCombination& x) {
  for (int j = 0; j < x.count; ++j) collect(sum, weight * x.weights[j], x.slots[j]);
}

inline void collect(WeightedSum& sum, double weight, const SystemSelection& x) {
  for (int j = 0; j < x.count; ++j) collect(sum, weight * x.terms[j].weight, x.slots[x.terms[j].index]);
}

template <class A>
void collect(WeightedSum& sum, double weight, const Scaled<double, A>& x) {
  collect(sum, weight * x.factor, x.a);
}

/// Methods write the state first. It is the largest term, so it is added last.
template <class A, class B>
void collect(WeightedSum& sum, double weight, const Sum<A, B>& x) {
  collect(sum, weight, x.b);
  collect(sum, weight, x.a);
}

template <class A, class B>
void collect(WeightedSum& sum, double weight, const Difference<A, B>& x) {
  collect(sum, -weight, x.b);
  collect(sum, weight, x.a);
}

class SystemSpace {
 public:
  using Real = double;
  using Mask = bool;
  using Vector = SystemVector;
  using ConstVector = SystemVector;
  static constexpr int local_size = 0;

  template <int MaxCount>
  class Vectors {
   public:
    Vectors(const SystemSpace& space, Arena& /*arena*/, int count = MaxCount) {
      for (int j = 0; j < count; ++j) slots_[j].data = space.device_->allocate(space.size());
    }

    Vector operator[](int j) { return {{}, slots_ + j}; }
    SystemCombination combine(const double* weights, int count, int first = 0) {
      return {{}, slots_ + first, weights, count};
    }
    SystemSelection pick(const SchemeTerm* terms, int count) { return {{}, slots_, terms, count}; }

   private:
    SystemSlot slots_[MaxCount];
  };

  /// `worst_state` writes the rank of the state that it returns into `worst_rank`.
  SystemSpace(Device& device, const SystemTolerances& tolerances, int& worst_rank)
      : device_(&device), tolerances_(&tolerances), worst_rank_(&worst_rank) {}

  int size() const { return device_->size(); }
  static bool leads() { return true; }
  SystemSpace leading(int /*count*/) const { return *this; }

  /// A vector's numbers, to be read or changed.
  double* data(Vector x) const {
    if (x.slot->powers > 0 || x.slot->is_zero) {
      const WeightedSum sum = terms_of(x);
      device_->assign(blank(x), sum);
    }
    return x.slot->data;
  }

  /// Where a new value of a vector is to be written.
  static double* blank(Vector x) {
    *x.slot = {x.slot->data};
    return x.slot->data;
  }

  template <class Expression>
  void assign(Vector x, const Expression& value) const {
    const WeightedSum sum = terms_of(value);
    double* const numbers = blank(x);
    x.slot->is_zero = sum.count == 0;
    if (sum.count > 0) device_->assign(numbers, sum);
  }

  template <class Expression>
  void assign_where(bool mask, Vector x, const Expression& value) const {
    if (mask) assign(x, value);
  }

  static void move_where(bool mask, Vector x, Vector spent) {
    if (mask) std::swap(*x.slot, *spent.slot);
  }

  static Vector nth(Vector first, int k) { return {{}, first.slot + k}; }

  void add_polynomial(Vector f, Vector coefficients, int count, double x) const {
    *f.slot = {data(f), coefficients.slot, count, x};
  }

  void fill_lane(Vector x, int /*lane*/, const double* values) const {
    device_->assign(blank(x), WeightedSum().add(1, values));
  }
  void read_lane(Vector x, int /*lane*/, double* values) const { device_->assign(values, terms_of(x)); }

  bool is_finite(Vector x) const { return device_->is_finite(data(x)); }

  template <class Expression>
  double norm(const Expression& x, const Tolerances& /*of_one_period*/, double scale, Vector a, Vector b) const {
    const double* first = data(a);
    const double* second = data(b);
    return device_->norm(terms_of(x), tolerances_->device, scale, first, second);
  }

  double clock() const {
    device_->fence();
    return device_->ranks().first_offer(true, read_clock()).value;
  }

  /// Only a failure asks for this, so it may allocate.
  friend int worst_state(const SystemSpace& space, int lane, Vector y, Vector f, const Tolerances& /*of_one_period*/) {
    struct Repeated {
      const double* values;
      int period;
      double operator[](int i) const { return values[i % period]; }
    };
    const PeriodicTolerances& host = space.tolerances_->host;
    const struct { Repeated rtol, atol; } tolerances{{host.rtol, host.period}, {host.atol, host.period}};
    const HostBuffer values = space.on_host(y);
    const HostBuffer slopes = space.on_host(f);
    const int i = worst_of(space.size(), lane, values, slopes, tolerances);
    const double speed = abs(slopes[i]) / (tolerances.atol[i] + tolerances.rtol[i] * abs(values[i]));
    return space.worst_of_ranks(i, std::isfinite(values[i]), std::isnan(speed) ? HUGE_VAL : speed);
  }

 private:
  int worst_of_ranks(int state, bool is_finite, double speed) const {
    struct Suspect {
      int rank;
      int state;
      bool is_finite;
      double speed;
    };
    const Ranks& ranks = device_->ranks();
    const Suspect worst = ranks.fold(Suspect{ranks.own(), state, is_finite, speed}, [](Suspect a, Suspect b) {
      return a.is_finite && (!b.is_finite || b.speed > a.speed) ? b : a;
    });
    *worst_rank_ = worst.rank;
    return worst.state;
  }

  template <class Expression>
  static WeightedSum terms_of(const Expression& value) {
    WeightedSum sum;
    collect(sum, 1, value);
    return sum;
  }

  HostBuffer on_host(Vector x) const {
    HostBuffer copy = device_->host_buffer("hemiola::failed_state", size());
    device_->download(copy, data(x));
    return copy;
  }

  Device* device_;
  const SystemTolerances* tolerances_;
  int* worst_rank_;
};

}  // namespace hemiola::detail
