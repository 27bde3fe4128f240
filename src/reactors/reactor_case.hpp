#pragma once

#include <hemiola/options.hpp>

#include "reactors/members.hpp"
#include "reactors/settings.hpp"

#include <functional>

namespace hemiola::detail {

/// Picks one number out of a reactor's settings.
using SettingPlace = std::function<double&(ReactorSettings&)>;

/// A case file after reading and checking.
struct ReactorCase {
  std::vector<std::string> input_files;
  Mechanism mechanism;
  ReactorSettings common;
  Members members;
  std::vector<SettingPlace> places;  ///< One for each of the members' inputs.
  double start = 0;
  SaveTimes saves;
  Options options;

  ReactorSettings settings_of(std::int64_t member) const;

  /// The members from `first` on.
  Ensemble ensemble(std::int64_t first, std::int64_t count) const;
};

}  // namespace hemiola::detail
