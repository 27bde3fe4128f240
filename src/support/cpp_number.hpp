#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

namespace hemiola::detail {

/// A double as a C++ expression of the same bits.
inline std::string cpp_number(double value) {
  if (std::isnan(value)) return "double{NAN}";
  if (std::isinf(value)) return value > 0 ? "HUGE_VAL" : "-HUGE_VAL";
  const std::string text = fmt::format("{}", value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

}  // namespace hemiola::detail
