#pragma once

#include "support/input_error.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace hemiola::detail {

std::string_view trim(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::vector<std::string> words(std::string_view text);
std::string lower_case(std::string_view text);
bool begins_with(std::string_view text, std::string_view prefix);

/// The position of a name among others: an exact match, or else the only one that differs in letter case alone.
std::optional<int> match_name(const std::string& name, const std::vector<std::string>& known);

/// The whole text as a number, under any locale. Fortran's "1.0D+03" is a number, and so are NaN and infinity.
std::optional<double> parse_number(std::string_view text);

/// Also the forms in which Fortran writes an exponent with a blank for its sign, "0.869E 01", or one of three digits
/// without its letter, "1.0000+100". Only for a field that is known to hold one number.
std::optional<double> parse_field(std::string_view text);

}  // namespace hemiola::detail
