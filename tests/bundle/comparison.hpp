#pragma once

#include <filesystem>
#include <vector>

namespace bundle {

/// The largest difference between two CSV results, in units of its column's largest value plus `floor`. Throws
/// std::runtime_error if that is more than `tolerance`, or if they are empty or differ in anything but numbers.
double compare_results(const std::filesystem::path& result, const std::filesystem::path& reference, double tolerance,
                       double floor);

/// Those of the last member, in a CSV result of equations that has no events and saves nothing.
std::vector<double> states_in_last_row(const std::filesystem::path& result);

}  // namespace bundle
