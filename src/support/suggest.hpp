#pragma once

#include <string>
#include <vector>

namespace hemiola::detail {

/// The end of a message about an unknown name: "; did you mean 'x'?" with the nearest known one, and all of them
/// where none is close and they are few.
std::string suggestion(const std::string& unknown, const std::vector<std::string>& known);

/// Whether a name is within a slip of the keyboard of another.
bool is_slip_for(const std::string& unknown, const std::string& known);

}  // namespace hemiola::detail
