#include <hemiola/kernels/memory/in_place.hpp>

#include "backends/gpu_sources.hpp"
#include "cli/commands.hpp"
#include "cli/load_case.hpp"
#include "cli/output_paths.hpp"
#include "gpu/kernel_cache.hpp"
#include "gpu/reactor_source.hpp"
#include "gpu/resources.hpp"
#include "gpu/unavailable.hpp"
#include "results/output_file.hpp"

#include <nlohmann/json.hpp>

#include <chrono>
#include <iostream>

namespace hemiola::detail {
namespace {

gpu::Target target_named(const std::string& name) try {
  return gpu::Target(name);
} catch (const std::invalid_argument& error) {
  throw InputError({"--target " + name}, error.what());
}

gpu::KernelSource source_of_cells(const Case& definition) {
  const auto* reactors = std::get_if<ReactorModel>(&definition.model->rhs);
  if (reactors == nullptr || reactors->code()->kind == ReactorKind::stirred) {
    throw InputError({"--cells"}, "cells need a 'reactor' of constant pressure or constant volume");
  }
  const auto tables = std::make_shared<const CompiledMechanism>(reactors->mechanism());
  const InPlace in_place;
  const Reactor reactor(reactors->code()->kind, tables->tables(in_place));
  ModelTraits traits{reactor.states, 1};
  traits.is_mass_action = true;
  Options options = definition.solver.options;
  options.events.clear();
  return gpu::source_of(reactor, tables, make_cell_plan(options, traits), gpu::Layout::cells);
}

void write_file(const std::string& path, const std::string& content) {
  if (path.empty()) return;
  OutputFile out(path);
  out.write(content);
  out.finish();
}

}  // namespace

ExitStatus compile_command(const CompileArguments& arguments) try {
  const gpu::Target target = target_named(arguments.target);
  const Case definition = load_case(arguments);
  check_output_paths({arguments.out, arguments.source}, definition.input_files);
  const auto began = std::chrono::steady_clock::now();
  const Backend backend{arguments.in_teams ? Backend::Kind::teams : Backend::Kind::device, "--teams"};
  const gpu::KernelSource source =
      arguments.for_cells ? source_of_cells(definition) : gpu_source_of(*definition.model, definition.plan(), backend);
  const std::string text = whole_text(source);
  write_file(arguments.source, text);
  const gpu::CachedBinary binary = gpu::compile_once(text, target);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  write_file(arguments.out, binary.image);
  if (!binary.why_not_kept.empty())
    std::cerr << "warning: the kernel is not kept in a cache: " << binary.why_not_kept << '\n';

  nlohmann::ordered_json kernels = nlohmann::json::array();
  for (const std::string& name : source.kernels) {
    const gpu::Resources used = gpu::resources_of(name, binary, target);
    kernels.push_back({{"name", name},
                       {"registers", used.registers},
                       {"stack_bytes", used.stack_bytes},
                       {"spill_bytes", used.spill_bytes},
                       {"shared_bytes", used.shared_bytes},
                       {"code_bytes", used.code_bytes},
                       {"workspace_bytes", source.footprint.of_thread + source.footprint.of_team}});
  }
  const nlohmann::ordered_json record = {{"version", 1},
                                         {"target", target.name()},
                                         {"seconds", seconds.count()},
                                         {"cached", binary.was_cached},
                                         {"kernels", kernels}};
  std::cout << record.dump(2) << '\n';
  return all_succeeded;
} catch (const gpu::Unavailable& error) {
  throw InputError({arguments.case_file},
                   "the case cannot be compiled for " + arguments.target + ", because " + error.what());
}

}  // namespace hemiola::detail
