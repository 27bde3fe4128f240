#pragma once

#include <string>
#include <vector>

namespace hemiola::detail {

/// A static member function template, which a GPU can call too.
struct PiecedFunction {
  std::string name;
  std::vector<std::string> arguments;   ///< Each has a type of its own, and is passed as a constant reference.
  std::vector<std::string> statements;  ///< They declare nothing.
};

/// The function as calls to short ones. A compiler's time grows much faster than the length of a function.
std::string cpp_in_pieces(const PiecedFunction& function);

}  // namespace hemiola::detail
