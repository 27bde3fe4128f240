#include "codegen/cpp_pieces.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace hemiola::detail {
namespace {

std::string definition(const char* marker, const std::string& name, const std::vector<std::string>& arguments,
                       const std::string& body) {
  std::vector<std::string> types;
  std::vector<std::string> parameters;
  for (const std::string& argument : arguments) {
    types.push_back(fmt::format("class T{}", types.size()));
    parameters.push_back(fmt::format("[[maybe_unused]] const T{}& {}", parameters.size(), argument));
  }
  return fmt::format("\n  template <{}>\n  {} static void {}({}) {{\n{}  }}\n", fmt::join(types, ", "), marker, name,
                     fmt::join(parameters, ", "), body);
}

}  // namespace

std::string cpp_in_pieces(const PiecedFunction& function) {
  constexpr std::ptrdiff_t longest = 400;
  std::vector<std::string> bodies;
  std::ptrdiff_t length = longest;
  for (const std::string& statement : function.statements) {
    // Each element that is named takes about one instruction.
    const std::ptrdiff_t elements = std::count(statement.begin(), statement.end(), '[');
    if (length + elements > longest) {
      bodies.emplace_back();
      length = 0;
    }
    length += elements;
    bodies.back() += "    " + statement + "\n";
  }

  std::string text;
  std::string calls;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const std::string name = fmt::format("{}_{}", function.name, i);
    text += definition("HEMIOLA_OUTLINED", name, function.arguments, bodies[i]);
    calls += fmt::format("    {}({});\n", name, fmt::join(function.arguments, ", "));
  }
  return text + definition("KOKKOS_FUNCTION", function.name, function.arguments, calls);
}

}  // namespace hemiola::detail
