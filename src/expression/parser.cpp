// From the loosest binding to the tightest: or; and; not; a comparison; + and -; * and /; a sign; ^, from the right.

#include "expression/parser.hpp"

#include "expression/cancellation.hpp"
#include "expression/functions.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

using Kind = Token::Kind;

class Parser {
 public:
  Parser(const std::vector<Token>& tokens, Graph& graph, const NameLookup& lookup)
      : next_(tokens.begin()), first_(tokens.begin()), graph_(graph), lookup_(lookup) {}

  Expression whole() {
    const Term term = disjunction();
    if (next_->kind != Kind::end) expected("an operator");
    return number(term);
  }

 private:
  struct Term {
    Expression value;
    bool is_condition = false;
  };

  static Expression number(const Term& term) {
    if (!term.is_condition) return term.value;
    throw ExpressionError("a comparison is not a number; it belongs in if(a < b, x, y), and an event takes a - b");
  }

  static Expression condition(const Term& term) {
    if (term.is_condition) return term.value;
    throw ExpressionError("a number stands where a comparison such as a < b should");
  }

  [[noreturn]] void expected(const std::string& what) const {
    const std::string place = next_ == first_ ? "at the start" : "after '" + (next_ - 1)->text + "'";
    const std::string found = next_->kind == Kind::end ? "the end" : "'" + next_->text + "'";
    throw ExpressionError("expected " + what + " " + place + ", but found " + found);
  }

  bool take(const char* symbol) {
    if (next_->kind != Kind::symbol || next_->text != symbol) return false;
    ++next_;
    return true;
  }

  void require(const char* symbol) {
    if (!take(symbol)) expected(std::string("'") + symbol + "'");
  }

  /// Bounds the parser's own recursion.
  Term nested(Term (Parser::*rule)()) {
    if (++depth_ > limits::expression_nesting)
      throw ExpressionError("the expression is nested too deeply; name its parts under 'let'");
    const Term term = (this->*rule)();
    --depth_;
    return term;
  }

  Term disjunction() {
    Term term = conjunction();
    while (take("or") || take("||")) term = {apply(Opcode::either, condition(term), condition(conjunction())), true};
    return term;
  }

  Term conjunction() {
    Term term = negation();
    while (take("and") || take("&&")) term = {apply(Opcode::both, condition(term), condition(negation())), true};
    return term;
  }

  Term negation() {
    return take("not") ? Term{apply(Opcode::negation, condition(nested(&Parser::negation))), true} : comparison();
  }

  Term comparison() {
    const Term left = sum();
    if (take("<")) return {number(left) < number(sum()), true};
    if (take(">")) return {number(sum()) < number(left), true};
    if (take("<=")) return {apply(Opcode::less_equal, number(left), number(sum())), true};
    if (take(">=")) return {apply(Opcode::less_equal, number(sum()), number(left)), true};
    if (take("==")) return {apply(Opcode::equal, number(left), number(sum())), true};
    if (take("!=")) return {apply(Opcode::negation, apply(Opcode::equal, number(left), number(sum()))), true};
    return left;
  }

  Term sum() {
    for (Term term = product();;) {
      const bool adds = take("+");
      if (!adds && !take("-")) return term;
      term = {accurate_sum(apply(adds ? Opcode::add : Opcode::subtract, number(term), number(product())))};
    }
  }

  Term product() {
    for (Term term = signed_power();;) {
      const bool multiplies = take("*");
      if (!multiplies && !take("/")) return term;
      const Opcode opcode = multiplies ? Opcode::multiply : Opcode::divide;
      term = {accurate_product(apply(opcode, number(term), number(signed_power())))};
    }
  }

  Term signed_power() {
    if (take("-")) return {-number(nested(&Parser::signed_power))};
    if (take("+")) return {number(nested(&Parser::signed_power))};
    const Term base = operand();
    if (!take("^") && !take("**")) return base;
    return {apply(Opcode::power, number(base), number(nested(&Parser::signed_power)))};
  }

  Term operand() {
    if (take("(")) {
      const Term term = nested(&Parser::disjunction);
      require(")");
      return term;
    }
    if (next_->kind == Kind::symbol || next_->kind == Kind::end) expected("a number, a name or '('");
    const Token& token = *next_++;
    if (token.kind == Kind::number) return {graph_.constant(token.value)};
    if (token.kind == Kind::function) return {call(lower_case(token.text))};
    return {token.text == "pi" ? graph_.constant(pi) : lookup_(token.text)};
  }

  Expression call(const std::string& name) {
    std::vector<Term> arguments;
    require("(");
    do {
      arguments.push_back(nested(&Parser::disjunction));
    } while (take(","));
    require(")");

    if (name == "if") {
      if (arguments.size() != 3) throw ExpressionError("'if' takes a comparison and two values, as in if(a < b, x, y)");
      return select(condition(arguments[0]), number(arguments[1]), number(arguments[2]));
    }
    const Function& function = function_named(name);
    if (arguments.size() < function.least_arguments || arguments.size() > function.most_arguments) {
      throw ExpressionError("'" + name + "' takes " + (function.least_arguments == 1 ? "1 argument" : "2 arguments") +
                            ", but has " + std::to_string(arguments.size()));
    }
    std::vector<Expression> numbers;
    for (const Term& argument : arguments) numbers.push_back(number(argument));
    return function.call(numbers);
  }

  static const Function& function_named(const std::string& name) {
    std::vector<std::string> names = {"if"};
    for (const Function& function : functions()) {
      if (function.name == name) return function;
      names.push_back(function.name);
    }
    throw ExpressionError("unknown function '" + name + "'" + suggestion(name, names) + " (A product needs its '*'.)");
  }

  std::vector<Token>::const_iterator next_;
  std::vector<Token>::const_iterator first_;
  Graph& graph_;
  const NameLookup& lookup_;
  int depth_ = 0;
};

}  // namespace

Expression parse_expression(const std::vector<Token>& tokens, Graph& graph, const NameLookup& lookup) {
  return Parser(tokens, graph, lookup).whole();
}

}  // namespace hemiola::detail
