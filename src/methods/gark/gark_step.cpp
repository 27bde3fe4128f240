#include "methods/gark/gark_step.hpp"

#include "methods/gark/defects.hpp"
#include "methods/gark/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

bool is_close(double a, double b) { return std::abs(a - b) <= 1e-12 * (std::abs(a) + std::abs(b)); }

class GarkWriter {
 public:
  GarkWriter(const Tableau& tableau, StepWriter& step)
      : tableau_(tableau),
        step_(step),
        K_(tableau.size()),
        defects_(tableau, parts_from(step.rate() + tableau.levels() - 1), step) {}

  Outcome write() {
    for (const std::vector<int>& group : schedule(tableau_)) {
      if (group.size() == 1) {
        write_alone(group[0]);
      } else if (!write_pair(group)) {
        write_sweeps(group);
      }
    }
    const Value result = step_.y + known(tableau_.increment);
    if (!tableau_.embedded_order) return {result, {}};
    Values errors = defects_.finish(result, [this](const Value& row) { return known(row); });
    errors.insert(errors.begin(), known(tableau_.error));
    return {result, errors, 1};
  }

 private:
  Parts parts_of(int node) const {
    const int level = tableau_[node].level;
    if (level == 0) return step_.slow();
    return level + 1 == tableau_.levels() ? parts_from(step_.rate() + level) : part_at(step_.rate() + level);
  }

  double time_of(int node) const { return tableau_.time_of(node); }
  double drift_of(int node) const { return tableau_.row_sum(tableau_[node].gamma, tableau_[node].level); }

  /// A row's terms in those nodes that have been written.
  Value known(const Value& row) const {
    Value sum;
    for (const auto& [node, weight] : row.weights()) sum.add(weight, K_[node]);
    return sum;
  }

  Value slope(int node, const Value& Y) {
    Value F = step_.slope(parts_of(node), time_of(node), Y);
    defects_.note_slope(node, F);
    return F;
  }

  void write_alone(int node) {
    const Tableau::Node& row = tableau_[node];
    write_node(node, known(row.alpha), row.alpha[node], known(row.gamma), {});
    if (!row.ends) return;
    // The watch needs no more than a rough idea of what the slower parts have done.
    step_.watch(*row.ends, step_.y + K_[node] + *row.ends * defects_.first_slow_slope());
    defects_.note_micro_step(node);
  }

  /// `alpha` and `gamma` are the node's rows without its own slope, of which `guess` is an estimate.
  void write_node(int node, const Value& alpha, double diagonal, const Value& gamma, const Value& guess) {
    const Parts parts = parts_of(node);
    const Value base = step_.y + alpha;
    const double g = tableau_[node].gamma[node];
    if (!tableau_[node].is_stage) {
      K_[node] = step_.increment(parts, alpha);
    } else if (g == 0) {
      K_[node] = step_.stage(parts, time_of(node), base, diagonal, base + diagonal * guess).slope;
      defects_.note_slope(node, K_[node]);
    } else {
      // With the sum u of gamma and g K, the stage K = F + H J u needs no product with J.
      const Value F = slope(node, base) + drift_of(node) * linearization(parts, g, 0);
      K_[node] = step_.increment(parts, step_.solve_linear(parts, F + (1 / g) * gamma) - (1 / g) * gamma);
    }
  }

  /// Returns H^2 df/dt. All the Jacobians are those at the start, so one matrix serves until its coefficients change.
  Value linearization(Parts parts, double g, double fast_weight) {
    Matrix& matrix = matrices_[parts];
    if (!is_close(matrix.g, g) || !is_close(matrix.fast_weight, fast_weight)) {
      matrix = {g, fast_weight, fast_weight == 0 ? step_.linearize(parts, g) : step_.linearize_pair(g, fast_weight)};
    }
    return matrix.f_t;
  }

  /// Where the fast stage's coefficients on the pair are a multiple `stretch` of the slow one's, the two slopes enter
  /// only through one sum, which has an equation of the model's own size. Returns whether that is so.
  bool write_pair(const std::vector<int>& group) {
    if (group.size() != 2 || tableau_.levels() != 2) return false;
    const int S = tableau_[group[0]].level == 0 ? group[0] : group[1];
    const int F = group[0] + group[1] - S;
    const Tableau::Node& slow = tableau_[S];
    const Tableau::Node& fast = tableau_[F];
    if (slow.level == fast.level || !slow.is_stage || !fast.is_stage) return false;
    return slow.gamma == Value() && fast.gamma == Value() ? write_implicit_pair(S, F) : write_linear_pair(S, F);
  }

  bool write_implicit_pair(int S, int F) {
    const Value& slow = tableau_[S].alpha;
    const Value& fast = tableau_[F].alpha;
    if (!is_close(slow[S] * fast[F], slow[F] * fast[S])) return false;
    const double stretch = fast[S] / slow[S];
    const double weight = slow[F] / slow[S];
    const Value base = step_.y + known(slow);
    const auto [Y, both] = step_.paired_stage(time_of(S), base, slow[S],
                                              {time_of(F), weight, stretch, step_.y + known(fast) - stretch * base});
    K_[S] = slope(S, Y);
    K_[F] = step_.increment(step_.fast, (1 / weight) * (both - K_[S]));
    defects_.note_slope(F, K_[F]);
    return true;
  }

  /// Both stages add H J u, for one u and each for its own J.
  bool write_linear_pair(int S, int F) {
    const Tableau::Node& slow = tableau_[S];
    const Tableau::Node& fast = tableau_[F];
    const double g = slow.gamma[S];
    const double stretch = fast.gamma[S] / g;
    const Value mismatch = fast.gamma - stretch * slow.gamma;
    const double rounding = 1e-12 * std::abs(fast.gamma[F]);
    const auto is_negligible = [&](const auto& term) { return std::abs(term.second) <= rounding; };
    if (g == 0 || slow.alpha[F] != 0 || fast.alpha[S] != 0 ||
        std::abs(drift_of(F) - stretch * drift_of(S)) > rounding ||
        !std::all_of(mismatch.weights().begin(), mismatch.weights().end(), is_negligible)) {
      return false;
    }
    const Value earlier = known(slow.gamma);
    const Value F_slow = slope(S, step_.y + known(slow.alpha));
    const Value F_fast = slope(F, step_.y + known(fast.alpha));
    const Value f_t = linearization(step_.whole(), g, fast.gamma[F] / g);
    const Value u =
        step_.solve_linear(step_.whole(), earlier + g * (F_slow + drift_of(S) * f_t) + slow.gamma[F] * F_fast);
    K_[S] = step_.increment(step_.slow(), F_slow + step_.derivative(step_.slow(), drift_of(S), u));
    K_[F] = step_.increment(step_.fast, (1 / slow.gamma[F]) * (u - earlier - g * K_[S]));
    return true;
  }

  void write_sweeps(const std::vector<int>& group) {
    const Sweep sweep = plan_sweep(tableau_, group);
    std::vector<StepWriter::Guess> guesses;
    for (const auto& [node, scale] : sweep.guessed) guesses.push_back({parts_of(node), scale, {}, {}});
    const auto guessed = [&](const Value& row) {
      Value sum;
      auto guess = guesses.begin();
      for (const auto& entry : sweep.guessed) sum += row[entry.first] * (guess++)->value;
      return sum;
    };

    matrices_.clear();  // A sweep may begin with the matrices that the one before has left.
    step_.solve_by_sweeps(guesses, [&] {
      for (const Sweep::Row& row : sweep.rows) {
        write_node(row.node, known(row.alpha.fresh) + guessed(row.alpha.old), row.diagonal,
                   known(row.gamma.fresh) + guessed(row.gamma.old), guessed(Value(row.node)));
      }
      auto guess = guesses.begin();
      for (const auto& entry : sweep.guessed) (guess++)->outcome = K_[entry.first];
    });
  }

  struct Matrix {
    double g = 0;
    double fast_weight = 0;  ///< 0 for the matrix of one level.
    Value f_t;
  };

  const Tableau& tableau_;
  StepWriter& step_;
  Values K_;
  Defects defects_;
  std::map<Parts, Matrix> matrices_;
};

}  // namespace

Outcome step_of(const Tableau& tableau, StepWriter& step) { return GarkWriter(tableau, step).write(); }

}  // namespace hemiola::detail
