#pragma once

#include "readers/case/box_names.hpp"
#include "readers/case/model_reader.hpp"
#include "readers/kpp/mass_action.hpp"

namespace hemiola::detail {

/// Reads a box's settings, which may come from the `box` section, from its KPP mechanism, or from the members.
class BoxSection : public ModelReader {
 public:
  BoxSection(const Node& section, const std::string& case_file, Warnings& warnings);

  const std::vector<Setting>& settings() const override { return settings_; }
  void vary(const Setting& setting, const Node& key) override;
  std::vector<std::string> keys_of(const std::string& setting) const override;
  void finish(const Node* events, Case& result) override;

 private:
  /// What the section gives under a key, by species.
  using Given = std::map<int, const Node*>;

  Given read_given(const char* key, bool allows_fixed) const;
  std::optional<Expression> varied(const std::string& setting, const Case& result) const;
  Expression add_parameter(const std::string& name, Expression value);
  void add_constants(const Case& result);
  void add_species(BoxTerms& terms, const Case& result);
  double default_atol(const Members& members) const;
  void report_absent_species(const Members& members);
  std::optional<Expression> surroundings(const char* key, const Given& given, int k, const Case& result);

  const Node& section_;
  Warnings& warnings_;
  KppMechanism mechanism_;
  EquationSystem system_;
  BoxNames names_;
  Given initial_;
  Given emissions_;
  Given deposition_;
  std::vector<Expression> common_amounts_;  ///< By species, before the members vary them.
  GivenAmounts amounts_;                    ///< Of the variable species.
  std::vector<Setting> settings_;
  std::set<std::string> varied_species_;
};

}  // namespace hemiola::detail
