#pragma once

#include "cli/commands.hpp"
#include "readers/case/case_file.hpp"

#include <iostream>

namespace hemiola::detail {

/// Reads a case, and prints its warnings whether or not it has errors too, unless `text` is null.
inline Case load_case(const CaseArguments& arguments, std::string (Warnings::*text)() const = &Warnings::brief) {
  Warnings warnings;
  try {
    Case definition = read_case(arguments.case_file, arguments.overrides, warnings);
    if (text != nullptr) std::cerr << (warnings.*text)();
    return definition;
  } catch (const InputError&) {
    if (text != nullptr) std::cerr << (warnings.*text)();
    throw;
  }
}

}  // namespace hemiola::detail
