#include "cli/commands.hpp"
#include "cli/load_case.hpp"
#include "reports/account.hpp"

#include <iostream>

namespace hemiola::detail {

ExitStatus check_command(const CaseArguments& arguments) {
  std::cout << inventory(load_case(arguments, &Warnings::in_full)) << note_on_missing_gpu() << std::flush;
  return std::cout ? all_succeeded : bad_input;
}

}  // namespace hemiola::detail
