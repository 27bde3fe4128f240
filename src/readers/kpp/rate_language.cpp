#include "readers/kpp/rate_language.hpp"

#include "expression/functions.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cmath>

namespace hemiola::detail {
namespace {

/// The rate laws that come with KPP, and Fortran's other names for functions.
constexpr std::pair<const char*, const char*> built_in_functions[] = {
    {"ARR(a, b, c)", "a*exp(-b/TEMP)*(TEMP/300)^c"},
    {"ARR_abc(a, b, c)", "ARR(a, b, c)"},
    {"ARR_ab(a, b)", "ARR(a, b, 0)"},
    {"ARR_ac(a, c)", "ARR(a, 0, c)"},
    {"ARR2(a, b)", "a*exp(b/TEMP)"},
    {"EP2(a0, c0, a2, c2, a3, c3)", "ARR(a0, c0, 0) + 1/(1/(ARR(a3, c3, 0)*1e6*CFACTOR) + 1/ARR(a2, c2, 0))"},
    {"EP3(a1, c1, a2, c2)", "ARR(a1, c1, 0) + ARR(a2, c2, 0)*1e6*CFACTOR"},
    {"_falloff(low, high, fc, width)", "low/(1 + low/high)*fc^(1/(1 + (log10(low/high)/width)^2))"},
    {"FALL(a0, b0, c0, a1, b1, c1, fc)", "_falloff(ARR(a0, b0, c0)*1e6*CFACTOR, ARR(a1, b1, c1), fc, 1)"},
    {"k_3rd(T, air, k0, n, k1, m, fc)", "_falloff(k0*(300/T)^n*air, k1*(300/T)^m, fc, 1)"},
    {"k_3rd_iupac(T, air, k0, n, k1, m, fc)", "_falloff(k0*(300/T)^n*air, k1*(300/T)^m, fc, 0.75 - 1.27*log10(fc))"},
    {"k3rd_jpl(air, k0, n, k1, m, fc)", "_falloff(k0*(300/TEMP)^n*air, k1*(300/TEMP)^m, fc, 1)"},
    {"k3rd_iupac(air, k0, n, k1, m, fc)", "_falloff(k0*(300/TEMP)^n*air, k1*(300/TEMP)^m, fc, 0.75 - 1.27*log10(fc))"},
    {"_channel(which, association, high, direct)", "if(which == 1, association, direct*(1 - association/high))"},
    {"k3rd_jpl_activation(air, k0, n, k1, m, a, b, which)",
     "_channel(which, _falloff(k0*(298/TEMP)^n*air, k1*(298/TEMP)^m, 0.6, 1), k1*(298/TEMP)^m, a*exp(-b/TEMP))"},
    {"k_arr(k298, slope, T)", "k298*exp(slope*(1/T - 3.354e-3))"},
    {"MODULO(a, b)", "a - b*floor(a/b)"},
    {"MOD(a, b)", "if(a < 0, -1, 1)*MODULO(abs(a), abs(b))"},
    {"SIGN(a, b)", "if(b < 0, -1, 1)*abs(a)"},
    {"AMAX1(a, b)", "max(a, b)"},
    {"AMIN1(a, b)", "min(a, b)"},
    {"DBLE(x)", "x"},
    {"REAL(x)", "x"},
    {"ALOG(x)", "log(x)"},
    {"DLOG(x)", "log(x)"},
    {"ALOG10(x)", "log10(x)"},
    {"DLOG10(x)", "log10(x)"},
    {"DEXP(x)", "exp(x)"},
    {"DSQRT(x)", "sqrt(x)"},
    {"FABS(x)", "abs(x)"}};

Token symbol_token(const char* text) { return {Token::Kind::symbol, text}; }

bool is_symbol(const Token& token, const char* text) { return token.kind == Token::Kind::symbol && token.text == text; }

/// Without Fortran's marks of continuation, and the kinds of its numbers, as in 1.0_dp.
std::vector<Token> fortran_tokens(std::string text) {
  std::replace(text.begin(), text.end(), '&', ' ');
  std::vector<Token> tokens;
  for (const Token& token : tokens_of(text)) {
    const bool follows_number = !tokens.empty() && tokens.back().kind == Token::Kind::number;
    if (follows_number && token.kind == Token::Kind::name && token.text[0] == '_') continue;
    if (token.kind != Token::Kind::end) tokens.push_back(token);
  }
  return tokens;
}

bool is_whole(const Token& token) { return token.text.find_first_not_of("0123456789") == std::string::npos; }

/// KPP's code would drop the remainder of 1/3, which its author is unlikely to have meant.
void refuse_whole_division(const std::vector<Token>& tokens) {
  const auto binds_as_tightly = [](const Token& token) {
    return is_symbol(token, "*") || is_symbol(token, "/") || is_symbol(token, "**");
  };
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (!is_whole(tokens[i]) || !is_symbol(tokens[i + 1], "/") || !is_whole(tokens[i + 2])) continue;
    if (i + 3 < tokens.size() && is_symbol(tokens[i + 3], "**")) continue;
    if ((i > 0 && binds_as_tightly(tokens[i - 1])) || std::fmod(tokens[i].value, tokens[i + 2].value) == 0) continue;
    throw ExpressionError("Fortran and C cut " + tokens[i].text + "/" + tokens[i + 2].text +
                          " to a whole number; write a decimal point, or that number");
  }
}

}  // namespace

RateLanguage::RateLanguage(const NameIndex& species) : species_(species), names_(species) {
  for (const auto& [head, body] : built_in_functions) define_function({Node::Kind::scalar, head, {}, body});
}

/// In "J(J_NO2): 8e-3*SUN" the word in parentheses has no use in the value, and so is an index.
bool RateLanguage::define_function(const Node& definition) {
  const std::string& head = definition.key();
  const std::size_t open = head.find('(');
  if (open == std::string::npos || head.back() != ')') return false;
  Function function{{}, definition.text(), !definition.where().file.empty()};
  const std::string list = lower_case(head.substr(open + 1, head.size() - open - 2));
  for (const std::string& parameter : trim(list).empty() ? std::vector<std::string>() : split(list, ',')) {
    if (!is_name(function.parameters.emplace_back(trim(parameter)))) return false;
  }
  try {
    const Tokens body = fortran_tokens(function.body);
    const auto is_parameter = [&](const Token& token) { return lower_case(token.text) == function.parameters[0]; };
    if (function.parameters.size() == 1 && std::none_of(body.begin(), body.end(), is_parameter)) return false;
  } catch (const ExpressionError& error) {
    definition.fail("in '" + head + "': " + error.what());
  }
  Function& known = functions_[lower_case(trim(head.substr(0, open)))];
  if (known.is_from_case) definition.fail("a function of this name is already defined");
  known = function;
  return true;
}

std::vector<Token> RateLanguage::translate(const std::string& text, bool is_own_rate) {
  const Tokens given = fortran_tokens(text);
  if (is_own_rate) refuse_whole_division(given);
  Tokens out;
  tokens_left_ = limits::expanded_tokens;
  expand(given.begin(), given.end(), {{}, is_own_rate, 0}, out);
  out.push_back({Token::Kind::end, ""});
  return out;
}

void RateLanguage::append(const Tokens& tokens, Tokens& out) {
  if (tokens.size() > tokens_left_) throw ExpressionError("with its functions written out, the expression is too long");
  tokens_left_ -= tokens.size();
  out.insert(out.end(), tokens.begin(), tokens.end());
}

void RateLanguage::expand(Place first, Place last, const Context& context, Tokens& out) {
  if (context.depth > limits::expression_nesting)
    throw ExpressionError("calls are nested too deeply; does a function call itself?");
  for (Place token = first; token != last; ++token) {
    if (token->kind == Token::Kind::name) {
      add_name(token->text, context, out);
    } else if (token->kind != Token::Kind::function) {
      append({*token}, out);
    } else if (const auto [index, end] = index_after(token, last); add_element(token->text, index, out)) {
      token = end;
    } else if (!index.empty() && !is_function(token->text)) {
      const std::string element = token->text + "(" + index + ")";
      add_unknown(element, "unknown element '" + element + "'; define it under the box's 'let'", out);
      token = end;
    } else {
      const std::string& name = token->text;
      std::vector<Tokens> arguments;
      Place argument = ++token + 1;
      for (int open = 1; open > 0;) {
        if (++token == last) throw ExpressionError("the call of '" + name + "' lacks its ')'");
        open += is_symbol(*token, "(") ? 1 : is_symbol(*token, ")") ? -1 : 0;
        if (open > 1 || (open == 1 && !is_symbol(*token, ",")) || (open == 0 && arguments.empty() && token == argument))
          continue;
        expand(argument, token, {context.arguments, context.is_own_rate, context.depth + 1}, arguments.emplace_back());
        argument = token + 1;
      }
      add_call(name, arguments, context.depth, out);
    }
  }
}

/// One or two whole numbers or unknown names, as in J(4) or HET(ind_N2O5, 1), and the ')' after them. Else it is empty.
std::pair<std::string, RateLanguage::Place> RateLanguage::index_after(Place array, Place last) const {
  std::string index;
  for (Place item = array + 2; last - item >= 2 && item - array <= 4; item += 2) {
    if (!is_whole(*item) && (item->kind != Token::Kind::name || knows(item->text))) break;
    index += item->text.substr(std::min(item->text.find_first_not_of('0'), item->text.size() - 1));
    if (is_symbol(item[1], ")")) return {index, item + 1};
    if (!is_symbol(item[1], ",")) break;
    index += ',';
  }
  return {"", array};
}

bool RateLanguage::is_function(const std::string& name) const {
  const std::string lower = lower_case(name);
  const auto is_it = [&](const detail::Function& function) { return function.name == lower; };
  return functions_.count(lower) > 0 || lower == "if" || std::any_of(functions().begin(), functions().end(), is_it);
}

void RateLanguage::add_name(const std::string& name, const Context& context, Tokens& out) {
  if (const auto argument = context.arguments.find(lower_case(name)); argument != context.arguments.end()) {
    append({symbol_token("(")}, out);
    append(argument->second, out);
    return append({symbol_token(")")}, out);
  }
  const std::optional<int> known = names_.find(name);
  if (!known) {
    // KPP's numbers for the two results of k3rd_jpl_activation.
    if (const std::optional<int> channel = match_name(name, {"ASSOC", "DISSOC"})) {
      return append({{Token::Kind::number, name, *channel + 1.0}}, out);
    }
    return add_unknown(name,
                       "unknown name '" + name + "'; define it under the box's 'parameters' or 'let'" +
                           suggestion(name, names_.names()),
                       out);
  }
  if (context.is_own_rate && *known < static_cast<int>(species_.names().size())) {
    add_element("C", "ind_" + name, out);
  } else {
    append({{Token::Kind::name, names_.names()[*known]}}, out);
  }
}

bool RateLanguage::add_element(const std::string& array, const std::string& index, Tokens& out) {
  if (const auto known = names_.find(array + "(" + index + ")")) {
    append({{Token::Kind::name, names_.names()[*known]}}, out);
    return true;
  }
  const bool is_index = begins_with(lower_case(index), "ind_") || begins_with(lower_case(index), "indf_");
  const std::optional<int> k = species_.find(index.substr(index.find('_') + 1));
  if (!is_index || !k || !match_name(array, {"C", "VAR", "FIX"})) return false;
  append({symbol_token("("),
          {Token::Kind::name, species_.names()[*k]},
          symbol_token("*"),
          {Token::Kind::name, "CFACTOR"},
          symbol_token(")")},
         out);
  return true;
}

void RateLanguage::add_call(const std::string& name, const std::vector<Tokens>& arguments, int depth, Tokens& out) {
  const std::string lower = lower_case(name);
  const auto defined = functions_.find(lower);
  if (defined == functions_.end()) {
    if (!is_function(name)) {
      return add_unknown(name + "(",
                         "unknown function '" + name + "'; define it under the box's 'let', as in \"" + name +
                             "(a, b)\": a*exp(b/TEMP)",
                         out);
    }
    append({{Token::Kind::function, lower}, symbol_token("(")}, out);
    for (const Tokens& argument : arguments) {
      if (&argument != arguments.data()) append({symbol_token(",")}, out);
      append(argument, out);
    }
    return append({symbol_token(")")}, out);
  }

  const auto& [parameters, body, is_from_case] = defined->second;
  if (lower == "k3rd_jpl_activation" && !is_from_case && arguments.size() + 1 == parameters.size()) {
    throw ExpressionError("'" + name + "' has two results; choose one with ASSOC or DISSOC as a last argument");
  }
  if (arguments.size() != parameters.size()) {
    throw ExpressionError(
        "'" + name + "' takes " + std::to_string(parameters.size()) + " arguments, but has " +
        std::to_string(arguments.size()) +
        (is_from_case ? ""
                      : "; if the mechanism has a function of its own by that name, define it under the box's 'let'"));
  }
  Context inner{{}, false, depth + 1};
  for (std::size_t i = 0; i < arguments.size(); ++i) inner.arguments[parameters[i]] = arguments[i];
  const Tokens tokens = fortran_tokens(body);
  append({symbol_token("(")}, out);
  expand(tokens.begin(), tokens.end(), inner, out);
  append({symbol_token(")")}, out);
}

void RateLanguage::add_unknown(const std::string& name, const std::string& cause, Tokens& out) {
  if (reported_.insert(lower_case(name)).second) throw ExpressionError(cause);
  append({{Token::Kind::number, name, NAN}}, out);
}

}  // namespace hemiola::detail
