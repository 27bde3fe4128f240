#include "expression/domains.hpp"

#include "expression/dependence.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// What can be told of each vertex without its value.
class Facts {
 public:
  explicit Facts(const std::vector<Expression>& functions) {
    if (functions.empty()) return;
    Graph& graph = *functions.front().graph;
    dependence_.emplace(graph);
    is_non_negative_.resize(graph.size() + 1);
    for (const int id : graph.ancestry(functions)) {
      const Expression x = all_.emplace_back(Expression{&graph, id});
      is_non_negative_[id + 1] = follows_non_negative(x);
    }
  }

  /// In order.
  const std::vector<Expression>& all() const { return all_; }

  bool reads_states(Expression x) const { return dependence_->reads_states(x); }
  bool is_non_negative(Expression x) const { return is_non_negative_[x.id + 1]; }

  /// Whether this is a root or fractional power whose base may be negative.
  bool is_partial_power(Expression x) const {
    const std::optional<double> exponent = x.operand(1).constant();
    const bool is_fractional = x.opcode() == Opcode::power && !(exponent && *exponent == std::floor(*exponent));
    return (is_fractional || x.opcode() == Opcode::sqrt) && !is_non_negative(x.operand(0));
  }

  bool is_root_of_states(Expression x) const { return is_partial_power(x) && reads_states(x.operand(0)); }

 private:
  bool follows_non_negative(Expression x) const {
    const bool a = is_non_negative(x.operand(0));
    const bool b = is_non_negative(x.operand(1));
    switch (x.opcode()) {
      case Opcode::constant: return *x.constant() >= 0;
      case Opcode::sqrt:
      case Opcode::exp:
      case Opcode::exprel:
      case Opcode::erfc:
      case Opcode::cosh:
      case Opcode::abs: return true;
      case Opcode::multiply: return (a && b) || x.operand(0).id == x.operand(1).id;
      case Opcode::add:
      case Opcode::divide:
      case Opcode::min: return a && b;
      case Opcode::max: return a || b;
      case Opcode::power: return a;
      case Opcode::select: return b && is_non_negative(x.operand(2));
      default: return false;
    }
  }

  std::vector<Expression> all_;
  mutable std::optional<Dependence> dependence_;
  std::vector<bool> is_non_negative_;  ///< It begins with the operand that is not there, -1.
};

/// Writes the vertices again, one after another, with their bases denoised.
class Denoiser {
 public:
  Denoiser(const std::vector<Expression>& functions, const Noise& noise)
      : graph_(*functions.front().graph),
        facts_(functions),
        noise_(noise),
        copies_(graph_.size()),
        margins_(graph_.size()) {
    std::vector<Expression> bases;
    for (const Expression x : facts_.all()) {
      if (facts_.is_root_of_states(x)) bases.push_back(x.operand(0));
    }
    const std::vector<int> in_bases = graph_.ancestry(bases);
    for (const Expression x : facts_.all()) {
      copies_[x.id] = new_copy(x);
      if (std::binary_search(in_bases.begin(), in_bases.end(), x.id)) margins_[x.id] = new_margin(x);
    }
  }

  Expression copy(Expression x) const { return x.id < 0 ? x : copies_[x.id]; }

 private:
  Expression margin(Expression x) const { return margins_[x.id]; }
  Expression size(Expression x) const { return facts_.is_non_negative(x) ? copy(x) : apply(Opcode::abs, copy(x)); }

  Expression new_copy(Expression x) const {
    if (x.operand(0).id < 0) return x;
    Expression a = copy(x.operand(0));
    const Expression b = copy(x.operand(1));
    if (facts_.is_root_of_states(x)) {
      // An exponent may turn out whole, and then takes any base.
      const Expression allowed = margin(x.operand(0));
      a = apply(Opcode::denoised, a,
                b.id < 0 ? allowed : select(apply(Opcode::floor, b) < b, allowed, graph_.constant(0)));
    }
    return apply(x.opcode(), a, b, copy(x.operand(2)));
  }

  /// How far below 0 noise can take a vertex whose value is 0. Where it can, this reads only parameters.
  Expression new_margin(Expression x) const {
    if (!facts_.reads_states(x) || facts_.is_non_negative(x)) return graph_.constant(0);
    const Expression a = x.operand(0);
    const Expression b = x.operand(1);
    switch (x.opcode()) {
      case Opcode::state: return graph_.constant(noise_.absolute.at(graph_[x.id].index));
      case Opcode::add:
      case Opcode::subtract:
        // Where a sum vanishes, both its terms have one size.
        return margin(a) + margin(b) + graph_.constant(noise_.relative) * size(facts_.reads_states(a) ? b : a);
      case Opcode::multiply: return size(a) * margin(b) + margin(a) * size(b);
      case Opcode::divide: return margin(a) / size(b);
      case Opcode::min:
      case Opcode::max: return margin(a) + margin(b);
      case Opcode::select: return margin(b) + margin(x.operand(2));
      case Opcode::log: return graph_.constant(noise_.relative);
      // These pass through 0 with a slope of about 1.
      case Opcode::negate:
      case Opcode::denoised:
      case Opcode::expm1:
      case Opcode::log1p:
      case Opcode::erf:
      case Opcode::sin:
      case Opcode::tan:
      case Opcode::asin:
      case Opcode::atan:
      case Opcode::sinh:
      case Opcode::tanh: return margin(a);
      default: return graph_.constant(0);
    }
  }

  Graph& graph_;
  Facts facts_;
  const Noise& noise_;

  // By vertex.
  std::vector<Expression> copies_;
  std::vector<Expression> margins_;
};

}  // namespace

std::vector<Expression> partial_operations(const std::vector<Expression>& functions) {
  const Facts facts(functions);
  std::vector<Expression> operations;
  std::copy_if(facts.all().begin(), facts.all().end(), std::back_inserter(operations), [&](Expression x) {
    return facts.is_partial_power(x) || (x.opcode() == Opcode::log && !facts.is_non_negative(x.operand(0)));
  });
  return operations;
}

bool takes_roots_of_states(const std::vector<Expression>& functions) {
  const Facts facts(functions);
  return std::any_of(facts.all().begin(), facts.all().end(), [&](Expression x) { return facts.is_root_of_states(x); });
}

std::vector<Expression> with_denoised_bases(const std::vector<Expression>& functions, const Noise& noise) {
  if (functions.empty() || noise.absolute.empty()) return functions;
  const Denoiser denoiser(functions, noise);
  std::vector<Expression> copies;
  for (const Expression function : functions) copies.push_back(denoiser.copy(function));
  return copies;
}

void denoise_bases(std::vector<Stores>& routines, const Noise& noise) {
  std::vector<Expression> values;
  for (const Stores& stores : routines) {
    for (const Store& store : stores) values.push_back(store.value);
  }
  values = with_denoised_bases(values, noise);
  auto value = values.begin();
  for (Stores& stores : routines) {
    for (Store& store : stores) store.value = *value++;
  }
}

}  // namespace hemiola::detail
