#pragma once

#include "model/equations/equation_system.hpp"
#include "readers/case/model_reader.hpp"
#include "readers/case/scope.hpp"

namespace hemiola::detail {

/// Reads a case's own equations.
class ModelSection : public ModelReader {
 public:
  /// Reads the names and the equations.
  explicit ModelSection(const Node& section);

  const std::vector<Setting>& settings() const override { return settings_; }
  void vary(const Setting& setting, const Node& key) override;
  std::vector<std::string> keys_of(const std::string& setting) const override;
  void finish(const Node* events, Case& result) override;

 private:
  const std::vector<Node>& entries(const char* key) const { return entries_under(section_, key); }
  void declare_names();
  std::optional<int> index_of(const std::string& name, Opcode kind) const;
  void read_part(const Node& equations, Parts part);
  void check_parts() const;
  void read_start(const Case& result);

  const Node& section_;
  EquationSystem system_;
  Scope scope_;
  std::vector<Setting> settings_;
  NameMap<Expression> inputs_;  ///< The states and the parameters.
  std::vector<bool> has_equation_;
  Suggestions suggestions_;
};

}  // namespace hemiola::detail
