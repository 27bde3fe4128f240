#include "expression/breakpoints.hpp"

#include <algorithm>
#include <set>

namespace hemiola::detail {
namespace {

/// offset + slope t, where neither depends on the time or the states.
struct Line {
  Expression offset;
  Expression slope;
};

/// The lines of which an expression is pieced together, or none if it is not known to be so.
using Lines = std::vector<Line>;

/// By vertex, from the operand that is not there, -1, on.
class Known {
 public:
  explicit Known(int vertices) : lines_(vertices + 1) {}
  const Lines& at(int id) const { return lines_[id + 1]; }
  Lines& operator[](int id) { return lines_[id + 1]; }

 private:
  std::vector<Lines> lines_;
};

bool is_constant(const Lines& lines) { return lines.size() == 1 && lines[0].slope.is(0); }

Lines joined(Lines a, const Lines& b) {
  if (a.empty() || b.empty()) return {};
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// Sums and differences, and products or quotients by a constant b.
Lines combined(Opcode opcode, const Lines& a, const Lines& b) {
  const bool scales = opcode == Opcode::multiply || opcode == Opcode::divide;
  Lines lines;
  for (const Line& x : a) {
    for (const Line& y : b) {
      lines.push_back({apply(opcode, x.offset, y.offset), apply(opcode, x.slope, scales ? y.offset : y.slope)});
    }
  }
  return lines;
}

Lines negated(Lines lines) {
  for (Line& line : lines) line = {-line.offset, -line.slope};
  return lines;
}

Lines lines_of(Expression x, const Known& known) {
  const Graph::Vertex vertex = (*x.graph)[x.id];
  const Expression zero = x.graph->constant(0);
  if (vertex.opcode == Opcode::time) return {{zero, x.graph->constant(1)}};
  if (vertex.opcode == Opcode::state) return {};
  const auto is_fixed = [&](int id) {
    return id < 0 || (is_constant(known.at(id)) && known.at(id)[0].offset.id == id);
  };
  if (std::all_of(vertex.operands.begin(), vertex.operands.end(), is_fixed)) return {{x, zero}};

  const Lines& a = known.at(vertex.operands[0]);
  const Lines& b = known.at(vertex.operands[1]);
  switch (vertex.opcode) {
    case Opcode::add:
    case Opcode::subtract: return combined(vertex.opcode, a, b);
    case Opcode::multiply:
      if (is_constant(a)) return combined(vertex.opcode, b, a);
      [[fallthrough]];
    case Opcode::divide: return is_constant(b) ? combined(vertex.opcode, a, b) : Lines();
    case Opcode::negate: return negated(a);
    case Opcode::abs: return joined(a, negated(a));
    case Opcode::min:
    case Opcode::max: return joined(a, b);
    default: return {};
  }
}

/// What passes through 0 where a vertex switches.
Lines gaps_of(const Graph::Vertex& vertex, const Known& known) {
  switch (vertex.opcode) {
    case Opcode::abs: return known.at(vertex.operands[0]);
    case Opcode::less:
    case Opcode::less_equal:
    case Opcode::min:
    case Opcode::max: return combined(Opcode::subtract, known.at(vertex.operands[0]), known.at(vertex.operands[1]));
    default: return {};
  }
}

}  // namespace

std::vector<Expression> breakpoint_times(const std::vector<Expression>& functions) {
  constexpr std::size_t most_lines = 16;
  Graph& graph = *functions.at(0).graph;
  Known known(graph.size());
  std::set<int> seen;
  std::vector<Expression> times;
  for (const int id : graph.ancestry(functions)) {
    const Lines lines = lines_of({&graph, id}, known);
    known[id] = lines.size() <= most_lines ? lines : Lines();
    for (const Line& gap : gaps_of(graph[id], known)) {
      if (gap.slope.is(0)) continue;
      const Expression time = -gap.offset / gap.slope;
      if (seen.insert(time.id).second) times.push_back(time);
    }
  }
  return times;
}

}  // namespace hemiola::detail
