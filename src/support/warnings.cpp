#include "support/warnings.hpp"

#include <algorithm>

namespace hemiola::detail {

void Warnings::add(const Location& where, const std::string& cause, const std::string& subject) {
  auto kind = std::find_if(kinds_.begin(), kinds_.end(), [&](const Kind& other) { return other.cause == cause; });
  if (kind == kinds_.end()) kind = kinds_.insert(kind, {cause, {}, 0});
  if (++kind->count > limits::problems) return;
  kind->lines.push_back(where.text() + ": warning: " + printable(cause + (subject.empty() ? "" : ": " + subject)));
}

std::string Warnings::text(int most_of_a_kind) const {
  std::string lines;
  for (const Kind& kind : kinds_) {
    const int shown = std::min(kind.count, most_of_a_kind);
    for (int i = 0; i < shown; ++i) lines += (i > 0 ? "\n" : "") + kind.lines[i];
    lines += kind.count > shown ? " (and " + std::to_string(kind.count - shown) + " more)\n" : "\n";
  }
  return lines;
}

}  // namespace hemiola::detail
