#include "models/chemistry/kernel_writer.hpp"
#include "models/equations/cpp_header.hpp"
#include "models/reactors/reactor_model.hpp"
#include "program/cli/commands.hpp"
#include "program/cli/load_case.hpp"
#include "program/cli/output_paths.hpp"
#include "program/output/output_file.hpp"

namespace hemiola::detail {
namespace {

std::string header_of(const Case& definition, const std::string& case_file) {
  if (const auto* reactors = dynamic_cast<const ReactorModel*>(definition.model.get())) {
    return kernel_header(reactors->mechanism(), CompiledMechanism(reactors->mechanism()), case_file);
  }
  return cpp_header(dynamic_cast<const EquationModel&>(*definition.model), case_file, definition.members.values(0),
                    definition.event_names, definition.solver.options.events);
}

}  // namespace

ExitStatus generate_command(const CaseArguments& arguments) {
  const Case definition = load_case(arguments);
  check_output_paths({arguments.out}, definition.input_files);
  OutputFile out(arguments.out);
  out.write(header_of(definition, arguments.case_file));
  out.finish();
  return all_succeeded;
}

}  // namespace hemiola::detail
