#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace hemiola::detail {

/// A fault in the text of an expression.
class ExpressionError : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

struct Token {
  enum class Kind { number, name, function, symbol, end };

  Kind kind;
  std::string text;
  double value = 0;
};

/// Letters, digits and underscores, without a digit in front. Any character beyond ASCII counts as a letter.
bool is_name(const std::string& text);

/// `odd_names` are names with other characters in them, such as Y_CH2(S). Throws ExpressionError.
std::vector<Token> tokens_of(const std::string& text, const std::vector<std::string>& odd_names = {});

}  // namespace hemiola::detail
