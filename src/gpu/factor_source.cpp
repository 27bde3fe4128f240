#include "gpu/factor_source.hpp"

#include "support/cpp_number.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace hemiola::detail::gpu {
namespace {

/// A thread's matrix is far larger than its share of the cache, so each load costs the full way to memory. A square of
/// this side stays in registers while all earlier pivots are taken out of it, at one load for four multiplications.
constexpr int side_of_tile = 8;

/// Beyond so many multiplications, the code would take minutes to compile.
constexpr std::int64_t most_work = 100'000;

/// The statements that turn the entries of one tile into those of the factors. The tiles to its left and above are
/// done.
class TileWriter {
 public:
  TileWriter(const SparsePattern& pattern, int top, int left)
      : p_(pattern),
        top_(top),
        left_(left),
        bottom_(std::min(top + side_of_tile, pattern.size)),
        right_(std::min(left + side_of_tile, pattern.size)) {}

  std::string statements() {
    std::string stores;
    for (int i = top_; i < bottom_; ++i) {
      for (const int e : entries_within(i, left_, right_)) {
        const char* shift = e != p_.diagonal[i] ? "" : i < p_.states ? " - shift" : " - 1.0";
        text_ += fmt::format("  Real a{0} = a[{0}]{1};\n", e, shift);
        stores += fmt::format("  a[{0}] = a{0};\n", e);
        is_named_[e] = true;
      }
    }
    const std::size_t loads = text_.size();
    for (int k = 0; k < std::min(bottom_, right_); ++k) eliminate(k);
    return text_.size() == loads ? "" : text_ + stores;
  }

 private:
  std::vector<int> entries_within(int row, int first, int end) const {
    const auto place_of = [&](int column) {
      return std::lower_bound(p_.column + p_.row_start[row], p_.column + p_.row_start[row + 1], column) - p_.column;
    };
    std::vector<int> entries;
    for (auto e = place_of(first), last = place_of(end); e < last; ++e) entries.push_back(static_cast<int>(e));
    return entries;
  }

  /// An entry of another tile is loaded at its first use.
  int named(int entry) {
    if (!std::exchange(is_named_[entry], true)) text_ += fmt::format("  const Real a{0} = a[{0}];\n", entry);
    return entry;
  }

  void eliminate(int k) {
    if (k >= top_ && k >= left_) text_ += fmt::format("  a{0} = 1.0 / a{0};\n", p_.diagonal[k]);
    const std::vector<int> above = entries_within(k, std::max(left_, k + 1), right_);
    for (int i = std::max(top_, k + 1); i < bottom_; ++i) {
      for (const int multiple : entries_within(i, k, k + 1)) {
        if (k >= left_) {
          const int inverse = named(p_.diagonal[k]);
          text_ += fmt::format("  a{} *= a{};\n", multiple, inverse);
        }
        for (const int u : above) {
          const int target = entries_within(i, p_.column[u], p_.column[u] + 1).at(0);
          named(multiple);
          named(u);
          text_ += fmt::format("  a{0} = fused(-a{1}, a{2}, a{0});\n", target, multiple, u);
        }
      }
    }
  }

  const SparsePattern& p_;
  int top_;
  int left_;
  int bottom_;
  int right_;
  std::map<int, bool> is_named_;
  std::string text_;
};

/// Each tile is a function, so that a compiler does not try to keep one for the next.
std::string decomposition(const SparsePattern& p, std::size_t number) {
  std::string functions;
  std::string calls;
  for (int top = 0; top < p.size; top += side_of_tile) {
    for (int left = 0; left < p.size; left += side_of_tile) {
      const std::string statements = TileWriter(p, top, left).statements();
      if (statements.empty()) continue;
      const std::string name = fmt::format("tile_{}_at_{}_{}", number, top, left);
      functions += fmt::format(
          "HEMIOLA_OUTLINED void {}(Out<Real> entries, [[maybe_unused]] Real shift) {{\n  const auto a = "
          "in_arena(entries);\n"
          "{}}}\n",
          name, statements);
      calls += fmt::format("  {}(entries, shift);\n", name);
    }
  }
  std::vector<std::string> ratios;
  for (int i = 0; i < p.size; ++i)
    ratios.push_back(fmt::format("{}a[{}]", i < p.states ? "shift * " : "", p.diagonal[i]));
  return functions +
         fmt::format(
             "HEMIOLA_OUTLINED Pivots<Real> factor_{}(Out<Real> entries, Real shift) {{\n{}"
             "  const auto a = in_arena(entries);\n  const Real ratios[] = {{{}}};\n"
             "  return Pivots<Real>::of(true, {}, [&](int i) HEMIOLA_INLINED {{ return ratios[i]; }});\n}}\n",
             number, calls, fmt::join(ratios, ", "), p.size);
}

/// A solve for tangents is told where in the vector they lie.
std::string substitution(const SparsePattern& p, std::size_t number, bool is_for_tangents) {
  const auto element = [&](int i) {
    return is_for_tangents ? fmt::format("b[state[{}]]", i) : fmt::format("b[{}]", p.state[i]);
  };
  std::string text = fmt::format(
      "HEMIOLA_OUTLINED void solve_{}(In<Real> entries, Out<Real> right{}) {{\n"
      "  const auto a = in_arena(entries);\n  const auto b = in_arena(right);\n",
      number, is_for_tangents ? ", const int* state" : "");
  const auto take_out = [&](int i, int e) {
    text += fmt::format("  x{0} = fused(-a[{1}], x{2}, x{0});\n", i, e, p.column[e]);
  };
  for (int i = 0; i < p.size; ++i) {
    text += i < p.states ? fmt::format("  Real x{} = {} * {};\n", i, cpp_number(-p.inverse_scale[i]), element(i))
                         : fmt::format("  Real x{} = 0.0;\n", i);
    for (int e = p.row_start[i]; e < p.diagonal[i]; ++e) take_out(i, e);
  }
  for (int i = p.size - 1; i >= 0; --i) {
    for (int e = p.row_start[i + 1] - 1; e > p.diagonal[i]; --e) take_out(i, e);
    text += fmt::format("  x{} *= a[{}];\n", i, p.diagonal[i]);
  }
  for (int i = 0; i < p.states; ++i) text += fmt::format("  {} = {} * x{};\n", element(i), cpp_number(p.scale[i]), i);
  return text + "}\n";
}

}  // namespace

void add_factors(ModelSource& source, const std::vector<PatternToWrite>& patterns, bool has_tangents) {
  std::int64_t work = 0;
  for (const PatternToWrite& one : patterns) work += one.pattern.work_of_factors();
  const bool is_written = !patterns.empty() && work <= most_work;
  source.members += fmt::format("  static constexpr bool has_factors = {};\n", is_written);
  if (!is_written) return;

  for (std::size_t k = 0; k < patterns.size(); ++k) {
    const SparsePattern& pattern = patterns[k].pattern;
    source.definitions += decomposition(pattern, k) + substitution(pattern, k, false);
    if (has_tangents) source.definitions += substitution(pattern, k, true);
  }
  const auto add = [&](const char* result, const char* name, const char* parameters, const char* arguments) {
    source.members +=
        fmt::format("  HEMIOLA_INLINE static {} {}([[maybe_unused]] const SparsePattern& pattern, {}) {{\n", result,
                    name, parameters);
    for (std::size_t k = 0; k < patterns.size(); ++k) {
      const std::string test = k + 1 < patterns.size() ? fmt::format("if ({}) ", patterns[k].condition) : "";
      source.members += fmt::format("    {}return {}_{}({});\n", test, name, k, arguments);
    }
    source.members += "  }\n";
  };
  add("Pivots<Real>", "factor", "Out<Real> a, Real shift", "a, shift");
  add("void", "solve", "In<Real> a, Out<Real> b", "a, b");
  if (has_tangents) add("void", "solve", "In<Real> a, Out<Real> b, const int* state", "a, b, state");
}

}  // namespace hemiola::detail::gpu
