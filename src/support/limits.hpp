#pragma once

// Bounds on input, far above real use, so that a mistaken or hostile file is refused at once. docs/case-files.md
// states them.

#include <cstddef>

namespace hemiola::detail::limits {

inline constexpr std::size_t megabyte = std::size_t{1} << 20U;
inline constexpr std::size_t file_bytes = 64 * megabyte;
inline constexpr std::size_t table_bytes = 1024 * megabyte;
inline constexpr std::size_t record_bytes = megabyte;  ///< Of a row whose quoted cells hold line breaks.

inline constexpr int yaml_nesting = 64;
inline constexpr std::size_t values_from_aliases = 500'000;
inline constexpr int expression_nesting = 200;
inline constexpr std::size_t expanded_tokens = 100'000;  ///< In one expression, with its functions written out.

inline constexpr int include_depth = 32;
inline constexpr std::size_t includes = 256;  ///< Or the sections that a phase draws on.

inline constexpr std::size_t species = 20'000;
inline constexpr std::size_t name_length = 256;
inline constexpr double coefficient = 1e15;
inline constexpr double order = 20;

inline constexpr int problems = 1000;

}  // namespace hemiola::detail::limits
