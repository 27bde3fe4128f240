#pragma once

#include "model/reactors/reactor_model.hpp"
#include "readers/case/model_reader.hpp"
#include "readers/gas/mechanism_cache.hpp"

#include <set>

namespace hemiola::detail {

/// The mechanism that a `reactor` section names. `cache` may be null.
std::shared_ptr<const SharedMechanism> read_mechanism_of(const Node& section, const std::string& case_file,
                                                         Warnings& warnings, MechanismCache* cache);

/// Reads a reactor's settings, which may come from the `reactor` section or from the members.
class ReactorSection : public ModelReader {
 public:
  /// Reads the mechanism, and the values that hold for all members.
  ReactorSection(const Node& section, const std::string& case_file, Warnings& warnings, MechanismCache* cache);

  const std::vector<Setting>& settings() const override { return settings_; }
  std::vector<std::string> differentiable() const override { return {"reactions"}; }
  void vary(const Setting& setting, const Node& key) override;
  std::vector<std::string> keys_of(const std::string& setting) const override { return {"reactor." + setting}; }
  void finish(const Node* events, Case& result) override;

 private:
  /// What is given of the reactor's gas, or of its inlet's.
  struct Mixture {
    GivenAmounts amounts;
    std::map<char, std::vector<Node>> varied;  ///< The members' keys, by X or Y.
    bool varies_phi = false;
  };

  void list_settings();
  void read_common();
  void read_values(const Node& map, const std::string& prefix);
  void admit_composition(const std::string& name, const Node& key);
  void settle_composition(const Mixture& mixture, GasSettings& gas) const;
  void check_complete() const;

  const Node& section_;
  Warnings& warnings_;
  std::shared_ptr<const SharedMechanism> shared_;
  const Mechanism& mechanism_;
  ReactorSettings common_;
  Mixture gas_;
  Mixture inlet_;
  std::vector<Setting> settings_;  ///< All of them, whether or not this kind and composition make use of each.
  std::map<std::string, SettingPlace> places_;
  std::set<std::string> given_;
};

}  // namespace hemiola::detail
