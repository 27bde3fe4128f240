#include "cli/commands.hpp"
#include "cli/load_case.hpp"
#include "cli/output_paths.hpp"
#include "codegen/cpp_header.hpp"
#include "codegen/kernel_writer.hpp"
#include "results/output_file.hpp"

namespace hemiola::detail {
namespace {

std::string header_of(const ReactorModel& reactors, const Case& /*definition*/, const std::string& case_file) {
  return kernel_header(reactors.mechanism(), CompiledMechanism(reactors.mechanism()), case_file);
}

std::string header_of(const EquationModel& equations, const Case& definition, const std::string& case_file) {
  return cpp_header(equations, case_file, definition.members.values(0), definition.plan(), definition.event_names,
                    definition.solver.options.events);
}

}  // namespace

ExitStatus generate_command(const CaseArguments& arguments) {
  const Case definition = load_case(arguments);
  check_output_paths({arguments.out}, definition.input_files);
  OutputFile out(arguments.out);
  const auto write = [&](const auto& rhs) { out.write(header_of(rhs, definition, arguments.case_file)); };
  std::visit(write, definition.model->rhs);
  out.finish();
  return all_succeeded;
}

}  // namespace hemiola::detail
