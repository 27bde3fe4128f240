#include "cli/commands.hpp"
#include "cli/load_case.hpp"
#include "cli/output_paths.hpp"
#include "equations/cpp_header.hpp"
#include "output/output_file.hpp"
#include "readers/input_error.hpp"

namespace hemiola::detail {

ExitStatus generate_command(const CaseArguments& arguments) {
  const Case definition = load_case(arguments);
  const auto* model = dynamic_cast<const EquationModel*>(definition.model.get());
  if (model == nullptr) {
    throw InputError({arguments.case_file},
                     "only a case with a 'model' or a 'box' can be written as C++, and this has a 'reactor'");
  }
  check_output_paths({arguments.out}, definition.input_files);
  OutputFile out(arguments.out);
  out.write(cpp_header(*model, arguments.case_file, definition.members.values(0), definition.event_names,
                       definition.solver.options.events));
  out.finish();
  return all_succeeded;
}

}  // namespace hemiola::detail
