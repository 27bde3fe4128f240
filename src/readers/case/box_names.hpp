#pragma once

#include "readers/case/scope.hpp"
#include "readers/kpp/kpp_file.hpp"
#include "readers/kpp/rate_language.hpp"

#include <deque>

namespace hemiola::detail {

/// The names that a box's expressions can use: KPP's own, the species, and those under `parameters` and `let`.
class BoxNames {
 public:
  BoxNames(const Node& section, const KppMechanism& mechanism, Graph& graph);
  ~BoxNames() = default;
  // Its scopes point to it.
  BoxNames(const BoxNames&) = delete;
  BoxNames& operator=(const BoxNames&) = delete;
  BoxNames(BoxNames&&) = delete;
  BoxNames& operator=(BoxNames&&) = delete;

  /// What is known before a member starts. The graph's parameters stand for its inputs there.
  Scope& at_start() { return at_start_; }
  Scope& running() { return running_; }

  const std::vector<const Node*>& parameters() const { return parameters_; }
  bool follows_the_sun() const { return has_own_sun_ && running_.was_used("SUN"); }

  /// A definition that nothing has used may be a slip for one that was meant to replace KPP's own.
  void report_unused(Warnings& warnings) const;

 private:
  const Node& declare(const Node& definition);
  void define_changing(const Node& definition);

  RateLanguage language_;
  Scope at_start_;
  Scope running_;
  std::deque<Node> definitions_;
  std::vector<const Node*> parameters_;
  std::set<const Node*> own_rates_;
  std::set<std::string> replaced_rates_;
  std::size_t own_definitions_ = 0;  ///< How many of them are the case's.
  bool has_own_sun_ = false;
};

}  // namespace hemiola::detail
