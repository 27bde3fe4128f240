#pragma once

#include "cases/members.hpp"
#include "readers/case/setting.hpp"

namespace hemiola::detail {

/// Each of these reads the entry of one input under `members`, and notes the bounds of its values in `input`.
MemberGrid::Axis read_axis(const Node& entry, const Setting& setting, Members::Input& input);
Distribution read_distribution(const Node& entry, const Setting& setting, Members::Input& input);

}  // namespace hemiola::detail
