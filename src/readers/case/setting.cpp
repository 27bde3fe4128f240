#include "readers/case/setting.hpp"

#include "readers/case/scope.hpp"

#include <cmath>

namespace hemiola::detail {

double Setting::read(const Node& node, Source source) const {
  const double value = source == Source::cell ? in_si(node, unit) : read_number(node, unit);
  const auto refuse = [&](const char* wanted) {
    node.fail("'" + name + "' must be " + wanted + ", but is '" + node.text() + "'");
  };
  if (std::isinf(value) || (std::isnan(value) && source == Source::common)) refuse("finite");
  if (range == Range::positive && value <= 0) refuse("positive");
  if (range == Range::not_negative && value < 0) refuse("0 or more");
  return value;
}

}  // namespace hemiola::detail
