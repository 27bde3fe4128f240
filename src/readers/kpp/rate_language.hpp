#pragma once

#include "expression/tokens.hpp"
#include "readers/documents/node.hpp"
#include "support/names.hpp"

#include <map>
#include <set>

namespace hemiola::detail {

/// Turns the Fortran or C of KPP's rates into Hemiola's expressions. Letter case does not count, an array's element is
/// a name, and functions are written out.
class RateLanguage {
 public:
  /// Knows KPP's own rate functions.
  explicit RateLanguage(const NameIndex& species);

  /// Returns false if the name is taken.
  bool declare(const std::string& name) { return names_.add(name); }
  bool knows(const std::string& name) const { return names_.find(name).has_value(); }
  bool is_species(const std::string& name) const { return species_.find_exactly(name).has_value(); }

  /// Takes a definition such as "K(a, b): a*exp(b/TEMP)", and returns false for any other.
  bool define_function(const Node& definition);

  /// In a mechanism's own rates, a species stands for its concentration, and elsewhere for its amount before CFACTOR.
  /// Throws ExpressionError, though only once for each unknown name.
  std::vector<Token> translate(const std::string& text, bool is_own_rate);

 private:
  using Tokens = std::vector<Token>;
  using Place = Tokens::const_iterator;

  struct Function {
    std::vector<std::string> parameters;
    std::string body;
    bool is_from_case = false;
  };

  struct Context {
    std::map<std::string, Tokens> arguments;
    bool is_own_rate;
    int depth;
  };

  void expand(Place first, Place last, const Context& context, Tokens& out);
  std::pair<std::string, Place> index_after(Place array, Place last) const;
  bool is_function(const std::string& name) const;
  void add_name(const std::string& name, const Context& context, Tokens& out);
  bool add_element(const std::string& array, const std::string& index, Tokens& out);
  void add_call(const std::string& name, const std::vector<Tokens>& arguments, int depth, Tokens& out);
  void add_unknown(const std::string& name, const std::string& cause, Tokens& out);
  void append(const Tokens& tokens, Tokens& out);

  const NameIndex& species_;
  NameIndex names_;
  std::map<std::string, Function> functions_;
  std::set<std::string> reported_;
  std::size_t tokens_left_ = 0;
};

}  // namespace hemiola::detail
