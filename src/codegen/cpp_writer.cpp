#include "codegen/cpp_writer.hpp"

#include "expression/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace hemiola::detail {
namespace {

/// How tightly a piece of text binds.
enum Binding { logical, comparison, sum, product, sign, atom };

struct Text {
  std::string code;
  Binding binding = atom;
  bool is_double = false;  ///< A plain number rather than a Real.

  std::string within(Binding least) const { return binding < least ? "(" + code + ")" : code; }
  std::string as_real() const { return is_double ? "Real(" + code + ")" : code; }
};

Text infix(const Text& a, const char* symbol, const Text& b, Binding binding) {
  // Floating-point operations do not associate, so the right operand keeps its parentheses.
  const auto tighter = static_cast<Binding>(binding + 1);
  return {a.within(binding == logical ? tighter : binding) + symbol + b.within(tighter), binding};
}

Text call(Opcode opcode, const Text& a, const Text& b) {
  const auto& all = functions();
  const auto function = std::find_if(all.begin(), all.end(), [&](const Function& f) { return f.opcode == opcode; });
  return {fmt::format("hemiola::{}({}{})", function->name, a.as_real(), b.code.empty() ? "" : ", " + b.code)};
}

Text text_of(const Graph::Vertex& vertex, const Text& a, const Text& b, const Text& c) {
  switch (vertex.opcode) {
    case Opcode::constant: return {cpp_number(vertex.value), std::signbit(vertex.value) ? sign : atom, true};
    case Opcode::time: return {"t"};
    case Opcode::state: return {fmt::format("y[{}]", vertex.index)};
    case Opcode::time_direction: return {"t_far"};
    case Opcode::direction: return {fmt::format("y_far[{}]", vertex.index)};
    case Opcode::parameter: return {fmt::format("p[{}]", vertex.index)};
    case Opcode::add: return infix(a, " + ", b, sum);
    case Opcode::subtract: return infix(a, " - ", b, sum);
    case Opcode::multiply: return infix(a, " * ", b, product);
    case Opcode::divide: return infix(a, " / ", b, product);
    case Opcode::less: return infix(a, " < ", b, comparison);
    case Opcode::less_equal: return infix(a, " <= ", b, comparison);
    case Opcode::equal: return infix(a, " == ", b, comparison);
    case Opcode::both: return infix(a, " && ", b, logical);
    case Opcode::either: return infix(a, " || ", b, logical);
    case Opcode::negate: return {"-" + a.within(atom), sign};
    case Opcode::negation: return {"!" + a.within(atom), sign};
    case Opcode::select: return {fmt::format("hemiola::where({}, {}, {})", a.code, b.as_real(), c.code)};
    case Opcode::bounded: return {fmt::format("finite_or_zero({})", a.code)};
    case Opcode::denoised: return {fmt::format("hemiola::denoised({}, {})", a.code, b.code)};
    case Opcode::exprel_slope: return {fmt::format("hemiola::exprel_slope({})", a.code)};
    default: return call(vertex.opcode, a, b);
  }
}

}  // namespace

std::vector<std::string> cpp_statements(const Graph& graph, const std::map<int, std::string>& names,
                                        const std::vector<std::pair<std::string, Expression>>& assignments) {
  constexpr std::size_t longest_term = 90;
  std::vector<Expression> roots;
  std::map<int, int> uses;
  for (const auto& assignment : assignments) ++uses[roots.emplace_back(assignment.second).id];
  const std::vector<int> ids = graph.ancestry(roots);
  for (const int id : ids) {
    for (const int operand : graph[id].operands) ++uses[operand];
  }

  std::vector<std::string> statements;
  std::map<int, Text> texts = {{-1, {}}};
  int unnamed = 0;
  for (const int id : ids) {
    const Graph::Vertex& vertex = graph[id];
    const auto [a, b, c] = vertex.operands;
    Text& text = texts[id] = text_of(vertex, texts[a], texts[b], texts[c]);
    const bool is_named = names.count(id) > 0 && vertex.opcode != Opcode::constant;
    if (!is_named && (a < 0 || (uses[id] == 1 && text.code.size() <= longest_term))) continue;
    const std::string name = is_named ? names.at(id) : fmt::format("_{}", ++unnamed);
    statements.push_back(
        fmt::format("const {} {} = {};", is_condition(vertex.opcode) ? "auto" : "Real", name, text.code));
    text = {name};
  }
  for (const auto& [target, value] : assignments) statements.push_back(target + " = " + texts[value.id].code + ";");
  return statements;
}

bool is_letter_or_digit(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); }

std::string cpp_type_name(const std::string& case_file) {
  std::string name;
  bool starts_word = true;
  for (const char c : std::filesystem::path(case_file).stem().string()) {
    if (is_letter_or_digit(c)) name += starts_word && c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
    starts_word = !is_letter_or_digit(c);
  }
  return name.empty() || name[0] <= '9' || name == "Real" || name == "HasExactDerivatives" ? "Model" + name : name;
}

std::string cpp_escaped(const std::string& name) {
  std::string text;
  for (const char c : name) {
    const auto code = static_cast<unsigned char>(c);
    text += code < ' ' || code > '~' || c == '"' || c == '\\' || c == '?' ? fmt::format("\\{:03o}", code)
                                                                          : std::string(1, c);
  }
  return text;
}

}  // namespace hemiola::detail
