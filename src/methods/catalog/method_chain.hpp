#pragma once

#include <hemiola/options.hpp>

#include "methods/catalog/entries.hpp"

namespace hemiola::detail {

/// The methods that some options name. Each infinitesimal method leads to the next, and the last is of another kind.
class MethodChain {
 public:
  /// Throws OptionError.
  explicit MethodChain(const Options& options);

  const std::vector<CatalogEntry>& methods() const { return methods_; }

  /// The last method, if it has a finite ratio, and the number of rates that it spans.
  const FiniteRatio* finite_ratio() const { return std::get_if<FiniteRatio>(&methods_.back().method); }
  int levels() const { return levels_; }

  /// The number of rates that the model must have.
  int rates() const { return static_cast<int>(methods_.size()) + levels_ - 1; }

  /// As the options list them, with the defaults filled in.
  std::vector<std::string> names() const;

  /// Those of the last method, at its own order unless another is given. Throws OptionError.
  Formulas formulas_at(int m, std::optional<int> order = std::nullopt) const;

 private:
  void take_base(const Options& options);

  std::vector<CatalogEntry> methods_;
  std::optional<CatalogEntry> base_;
  int levels_ = 1;
};

}  // namespace hemiola::detail
