#include "readers/case/setting.hpp"

#include "readers/case/scope.hpp"

#include <cmath>

namespace hemiola::detail {

double Setting::read(const Node& node, Source source) const {
  double value = source == Source::cell ? in_si(node, unit) : read_number(node, unit);
  if (mixture != nullptr) value = mixture->take(value, node.where(), [&] { return "'" + name + "'"; });
  if (const char* wanted = unmet_demand(value, source)) {
    node.fail("'" + name + "' must be " + wanted + ", but is '" + node.text() + "'");
  }
  return value;
}

const char* Setting::unmet_demand(double value, Source source) const {
  if ((std::isinf(value) && range != Range::unbounded) || (std::isnan(value) && source == Source::common))
    return "finite";
  if (range == Range::positive && value <= 0) return "positive";
  return range == Range::not_negative && value < 0 ? "0 or more" : nullptr;
}

}  // namespace hemiola::detail
