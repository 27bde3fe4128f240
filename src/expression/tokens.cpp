#include "expression/tokens.hpp"

#include "support/text.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>

namespace hemiola::detail {
namespace {

using Kind = Token::Kind;

constexpr std::string_view blanks = " \t\n\r";
constexpr std::size_t typeset_minus_length = 3;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

/// A minus sign or an en dash, as in a formula that was copied from a paper.
bool has_typeset_minus(std::string_view text) {
  return begins_with(text, "\xE2\x88\x92") || begins_with(text, "\xE2\x80\x93");
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && (is_letter(text[length]) || is_digit(text[length])) &&
         !has_typeset_minus(text.substr(length))) {
    ++length;
  }
  return length;
}

Token number_at(std::string_view rest) {
  // Fortran writes D for E.
  std::string text(rest.substr(0, rest.find_first_not_of("0123456789.")));
  const std::string_view exponent = rest.substr(text.size());
  if (exponent.substr(0, 1).find_first_of("eEdD") == 0)
    text.append("e").append(exponent.substr(1, exponent.find_first_not_of("0123456789", 2) - 1));
  Token token{Kind::number, ""};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), token.value);
  token.text = rest.substr(0, end - text.data());
  if (error == std::errc::result_out_of_range) throw ExpressionError("the number " + token.text + " is out of range");
  if (error != std::errc()) throw ExpressionError("a '.' stands where a number should");
  return token;
}

Token name_at(std::string_view rest, const std::vector<std::string>& odd_names) {
  std::size_t length = name_length(rest);
  for (const std::string& name : odd_names) {
    if (begins_with(rest, name) && name_length(rest.substr(name.size())) == 0) length = std::max(length, name.size());
  }
  const std::string text(rest.substr(0, length));
  if (text == "and" || text == "or" || text == "not") return {Kind::symbol, text};
  const std::size_t next = rest.find_first_not_of(blanks, length);
  return {next < rest.size() && rest[next] == '(' ? Kind::function : Kind::name, text};
}

Token symbol_at(std::string_view rest) {
  for (const char* symbol :
       {"**", "<=", ">=", "==", "!=", "&&", "||", "+", "-", "*", "/", "^", "(", ")", ",", "<", ">"}) {
    if (begins_with(rest, symbol)) return {Kind::symbol, symbol};
  }
  throw ExpressionError("'" + std::string(1, rest.front()) + "' has no meaning in an expression");
}

}  // namespace

bool is_name(const std::string& text) {
  return !text.empty() && !is_digit(text[0]) && name_length(text) == text.size();
}

std::vector<Token> tokens_of(const std::string& text, const std::vector<std::string>& odd_names) {
  if (!parse_number(text) && parse_field(text)) {
    throw ExpressionError(
        "this could be Fortran's way to write one number; give its exponent an E and a sign, or the sum its spaces");
  }
  std::vector<Token> tokens;
  for (std::size_t at = text.find_first_not_of(blanks); at < text.size(); at = text.find_first_not_of(blanks, at)) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (has_typeset_minus(rest)) {
      tokens.push_back({Kind::symbol, "-"});
      at += typeset_minus_length;
      continue;
    }
    const bool is_number = is_digit(rest[0]) || rest[0] == '.';
    tokens.push_back(is_number ? number_at(rest) : is_letter(rest[0]) ? name_at(rest, odd_names) : symbol_at(rest));
    at += tokens.back().text.size();
  }
  tokens.push_back({Kind::end, ""});
  return tokens;
}

}  // namespace hemiola::detail
