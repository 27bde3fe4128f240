#include "methods/gark/multirate_tableau.hpp"

#include "methods/schemes/table_checks.hpp"

#include <cmath>
#include <stdexcept>

namespace hemiola::detail {
namespace {

using Base = Table::MrGark::Base;
using MicroStep = Table::MrGark::MicroStep;

/// A sum that grows with each step of one level. Its latest terms stay apart, so that a stage that is coupled to them
/// is coupled to nothing more.
struct RunningSum {
  Value folded;
  Value latest;

  void add(Tableau& tableau, int level, const Value& terms, std::optional<double> ends = std::nullopt) {
    if (terms == Value()) return;
    latest = folded + terms;
    folded = tableau.sum(level, latest, ends);
  }
};

/// A step of one level, while the faster steps within it are being added.
struct OpenStep {
  Values slopes;                               ///< Times the step's length.
  Value start;                                 ///< The level's increment before it.
  std::vector<std::vector<RunningSum>> alpha;  ///< [faster level][stage]
  std::vector<std::vector<RunningSum>> gamma;
};

class TableauBuilder {
 public:
  TableauBuilder(const Table::MrGark& table, int m, int levels)
      : table_(table), m_(m), tableau_(levels), increments_(levels), errors_(levels) {}

  Tableau build(std::optional<int> embedded_order) && {
    add_step(table_.slow, 1, {}, {});
    for (const RunningSum& sum : increments_) tableau_.increment += sum.latest;
    for (const RunningSum& sum : errors_) tableau_.error += embedded_order ? sum.latest : Value();
    tableau_.embedded_order = embedded_order;
    return std::move(tableau_);
  }

 private:
  /// A step's place among those of its level within one step of a slower level.
  struct Place {
    int ratio;
    int number;
  };

  /// `places` and `couplings` have an entry for each slower level.
  void add_step(const Base& base, double length, const std::vector<Place>& places,
                const std::vector<MicroStep>& couplings) {
    const auto level = static_cast<int>(places.size());
    const Values stages = tableau_.add_stages(level, base.a.size());
    const OpenStep& step = open(level, length, stages);
    if (level + 1 < tableau_.levels()) add_micro_steps(length, places);

    const Values predicted = level == 0 && table_.predicts ? tableau_.add_stages(1, stages.size()) : Values();
    for (std::size_t i = 0; i < stages.size(); ++i) {
      Value alpha = step.start + weigh(base.a[i], step.slopes) + weigh(base.a[i], predicted);
      Value gamma = weigh(row_of(base.gamma, i), step.slopes) + weigh(row_of(base.gamma, i), predicted);
      for (int slower = 0; slower < level; ++slower) {
        alpha += open_[slower].start + weigh(row_of(couplings[slower].fast_slow, i), open_[slower].slopes);
        gamma += weigh(row_of(couplings[slower].gamma_fast_slow, i), open_[slower].slopes);
      }
      for (int faster = level + 1; faster < tableau_.levels(); ++faster) {
        alpha += step.alpha[faster][i].latest;
        gamma += step.gamma[faster][i].latest;
      }
      tableau_.define(stages[i], alpha, gamma);
      if (!predicted.empty()) tableau_.define(predicted[i], alpha, gamma);
    }
    close(base, length, couplings);
  }

  const OpenStep& open(int level, double length, const Values& stages) {
    OpenStep& step = open_[level] = {{}, increments_[level].folded, {}, {}};
    for (const Value& stage : stages) step.slopes.push_back(length * stage);
    for (const RunningSum& sum : increments_) {
      step.alpha.emplace_back(stages.size(), RunningSum{sum.folded, sum.folded});
      step.gamma.emplace_back(stages.size());
    }
    return step;
  }

  void add_micro_steps(double length, const std::vector<Place>& places) {
    double shares = 0;
    for (int l = 1; l <= m_; ++l) {
      std::vector<Place> inner;
      for (const Place& place : places) inner.push_back({place.ratio * m_, (place.number - 1) * m_ + l});
      inner.push_back({m_, l});
      std::vector<MicroStep> couplings;
      for (const Place& place : inner) couplings.push_back(checked_micro_step(table_, place.ratio, place.number));

      const MicroStep& own = couplings.back();
      const double share = own.share.value_or(1.0 / m_);
      shares += share;
      add_step(own.base ? *own.base : table_.fast, share * length, inner, couplings);
    }
    if (std::abs(shares - 1) > 1e-12) throw std::invalid_argument("the shares of the micro-steps do not sum to 1");
  }

  /// Adds a step's slopes to the result, and to the rows of the slower stages.
  void close(const Base& base, double length, const std::vector<MicroStep>& couplings) {
    const auto level = static_cast<int>(couplings.size());
    const Values& slopes = open_[level].slopes;
    const bool is_fastest = level + 1 == tableau_.levels();
    time_ += is_fastest ? length : 0;
    increments_[level].add(tableau_, level, weigh(base.b, slopes), is_fastest ? std::optional(time_) : std::nullopt);
    errors_[level].add(tableau_, level, weigh(base.b, slopes) - weigh(base.b_hat, slopes));
    for (int slower = 0; slower < level; ++slower) {
      OpenStep& outer = open_[slower];
      for (std::size_t i = 0; i < outer.slopes.size(); ++i) {
        outer.alpha[level][i].add(tableau_, level, weigh(row_of(couplings[slower].slow_fast, i), slopes));
        outer.gamma[level][i].add(tableau_, level, weigh(row_of(couplings[slower].gamma_slow_fast, i), slopes));
      }
    }
  }

  const Table::MrGark& table_;
  int m_;
  Tableau tableau_;
  std::map<int, OpenStep> open_;
  std::vector<RunningSum> increments_;
  std::vector<RunningSum> errors_;
  double time_ = 0;
};

}  // namespace

bool is_telescopic(const Table::MrGark& table) {
  return !table.predicts && table.fast.a == table.slow.a && table.fast.b == table.slow.b &&
         table.fast.gamma == table.slow.gamma;
}

Tableau multirate_tableau(const Table::MrGark& table, std::optional<int> embedded_order, int m, int levels) {
  return TableauBuilder(table, m, levels).build(embedded_order);
}

/// On Heun's method. Both parts are taken at the same states and with the same weights, which conserves what they pass
/// to each other.
Tableau mprk2_tableau(int m) {
  Tableau tableau(2);
  RunningSum slow_sum;
  RunningSum fast_sum;
  for (int l = 1; l <= m; ++l) {
    const Values slow = tableau.add_stages(0, 2);
    const Values fast = tableau.add_stages(1, 2);
    const Values rows = {fast_sum.folded, fast_sum.folded + slow[0] + (1.0 / m) * fast[0]};
    for (std::size_t i = 0; i < 2; ++i) {
      tableau.define(slow[i], rows[i]);
      tableau.define(fast[i], rows[i]);
    }
    slow_sum.add(tableau, 0, (0.5 / m) * (slow[0] + slow[1]));
    fast_sum.add(tableau, 1, (0.5 / m) * (fast[0] + fast[1]), static_cast<double>(l) / m);
  }
  tableau.increment = slow_sum.latest + fast_sum.latest;
  return tableau;
}

}  // namespace hemiola::detail
