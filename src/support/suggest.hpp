#pragma once

#include <string>
#include <vector>

namespace hemiola::detail {

/// The end of a message about an unknown name: "; did you mean 'x'?" with the nearest known one, if that differs in
/// no more than three letters and a third of them. Otherwise it lists the known ones if they are few.
std::string suggestion(const std::string& unknown, const std::vector<std::string>& known);

/// Gives suggestions until they have looked through so many names that a refusal would no longer be quick.
class Suggestions {
 public:
  bool are_spent() const { return names_seen_ > 1'000'000; }

  std::string for_name(const std::string& unknown, const std::vector<std::string>& known) {
    if (are_spent()) return "";
    names_seen_ += known.size();
    return suggestion(unknown, known);
  }

 private:
  std::size_t names_seen_ = 0;
};

/// Whether a name is within a slip of the keyboard of another.
bool is_slip_for(const std::string& unknown, const std::string& known);

}  // namespace hemiola::detail
