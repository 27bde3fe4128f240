#include "methods/analysis/tree_problem.hpp"

#include <algorithm>
#include <numeric>

namespace hemiola::detail {
namespace {

using Complex = std::complex<double>;
using Coefficients = std::vector<Complex>;

Coefficients product_of(const Coefficients& a, const Coefficients& b) {
  Coefficients product(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) product[i + j] += a[i] * b[j];
  }
  return product;
}

}  // namespace

TreeProblem::TreeProblem(const std::vector<Colour>& colours, int highest_order) : highest_order_(highest_order) {
  for (int order = 1; order <= highest_order; ++order) {
    const auto known = static_cast<int>(trees_.size());
    for (const Colour& colour : colours) grow({colour, 1, 1.0 / order, {}}, time_leaf, order, known);
  }
}

/// Adds every tree of this order that has the stump's subtrees, and more of the known ones from `least_subtree` on.
void TreeProblem::grow(const Tree& stump, int least_subtree, int order, int known) {
  if (stump.order == order) return trees_.push_back(stump);
  for (int subtree = least_subtree; subtree < known; ++subtree) {
    Tree taller = stump;
    taller.order += subtree == time_leaf ? 1 : trees_[subtree].order;
    taller.exact *= subtree == time_leaf ? 1 : trees_[subtree].exact;
    taller.subtrees.push_back(subtree);
    if (taller.order > order) return;
    grow(taller, subtree, order, known);
  }
}

std::string TreeProblem::name(std::size_t tree) const {
  std::string list;
  for (const int subtree : trees_[tree].subtrees) {
    list += (list.empty() ? "[" : ",") + (subtree == time_leaf ? "t" : name(subtree));
  }
  return trees_[tree].colour.letter + list + (list.empty() ? "" : "]");
}

Numbers TreeProblem::slope(Parts parts, double t, const Numbers& y) const {
  Numbers f(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if ((trees_[i].colour.parts & parts) == 0) continue;
    f[i] = 1;
    for (const int subtree : trees_[i].subtrees) f[i] *= subtree == time_leaf ? t : y[subtree];
  }
  return f;
}

Numbers TreeProblem::derivative(Parts parts, double t, const Numbers& y, double dt, const Numbers& dy) const {
  Numbers change(size());
  for (std::size_t i = 0; i < size(); ++i) {
    if ((trees_[i].colour.parts & parts) == 0) continue;
    Complex product = 1;
    for (const int subtree : trees_[i].subtrees) {
      const Complex factor = subtree == time_leaf ? t : y[subtree];
      change[i] = change[i] * factor + product * (subtree == time_leaf ? dt : dy[subtree]);
      product *= factor;
    }
  }
  return change;
}

/// Each state is a polynomial in x, which follows from those of smaller trees.
Numbers TreeProblem::fast_solve(Parts parts, double t, double length, const Numbers& start,
                                const std::vector<Numbers>& forcing) const {
  const Coefficients time = {t, length};
  std::vector<Coefficients> states;
  Numbers end(size());
  for (std::size_t i = 0; i < size(); ++i) {
    Coefficients rate;
    if ((trees_[i].colour.parts & parts) != 0) {
      rate = {length};
      for (const int subtree : trees_[i].subtrees)
        rate = product_of(rate, subtree == time_leaf ? time : states[subtree]);
    }
    if (rate.size() < forcing.size()) rate.resize(forcing.size());
    for (std::size_t k = 0; k < forcing.size(); ++k) rate[k] += forcing[k][i];
    Coefficients& state = states.emplace_back(1, start[i]);
    for (std::size_t k = 0; k < rate.size(); ++k) state.push_back(rate[k] / static_cast<double>(k + 1));
    end[i] = std::accumulate(state.begin(), state.end(), Complex());
  }
  return end;
}

/// Each iteration settles one more order. A guess of a running sum can lag one iteration behind.
Numbers TreeProblem::fixed_point(std::size_t size, const Map& map) const {
  Numbers x(size);
  for (int iteration = 0; iteration < 2 * highest_order_; ++iteration) {
    const Numbers next = map(x);
    const bool is_settled = std::equal(begin(x), end(x), begin(next));
    x = next;
    if (is_settled) break;
  }
  return x;
}

}  // namespace hemiola::detail
