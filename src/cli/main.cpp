#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "version.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

using namespace hemiola::detail;

void add_input_options(CLI::App& command, CaseArguments& arguments) {
  command.add_option("case", arguments.case_file, "The case file, in YAML or JSON")->required();
  command.add_option("--set", arguments.overrides, "Override a key of the case, as in solver.rtol=1e-8")
      ->type_name("KEY=VALUE")
      ->expected(1)
      ->allow_extra_args(false)
      ->take_all();
}

void add_case_options(CLI::App& command, CaseArguments& arguments, const char* output) {
  add_input_options(command, arguments);
  command.add_option("--out", arguments.out, "Write here instead of to standard output")->type_name(output);
}

CLI::Option* add_threads_option(CLI::App& command, int& threads) {
  constexpr int most_threads = 4096;
  return command.add_option("--threads", threads, "Host threads; by default, all")->check(CLI::Range(1, most_threads));
}

void add_launch_options(CLI::App& command, LaunchArguments& arguments, const char* output) {
  add_case_options(command, arguments, output);
  add_threads_option(command, arguments.threads);
  command.add_option("--backend", arguments.backend, "Where to run; by default, the best in this build")
      ->type_name("NAME")
      ->take_last();
}

void add_run_options(CLI::App& command, RunArguments& arguments) {
  add_launch_options(command, arguments, "FILE.csv|FILE.h5");
  command.add_option("--stats", arguments.stats, "Write totals over all members")->type_name("FILE.json");
  command.add_option("--verify", arguments.verified_members, "Measure the real error of N members; by default, 32")
      ->type_name("[N]")
      ->expected(0, 1)
      ->default_str("32")
      ->check(CLI::Range(1, 1'000'000));
  command.add_flag("--resume", arguments.resumes, "Go on with an unfinished run of --out, if there is one");
  command.add_flag("--no-mpi", arguments.stays_alone, "Run the whole case here, even under mpirun or srun");
  CLI::Option* summary =
      command.add_flag("--summary", arguments.summarises, "Write statistics over the members in place of each");
  command.add_option("--quantiles", arguments.summary.quantiles, "Those of the summary; by default, 0.05,0.5,0.95")
      ->type_name("Q,Q,...")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check([](const std::string& text) {
        const double share = std::strtod(text.c_str(), nullptr);
        return !text.empty() && share >= 0 && share <= 1 ? "" : "a quantile must lie between 0 and 1";
      })
      ->needs(summary);
  command.add_option("--buckets", arguments.summary.buckets, "More make the quantiles finer; by default, 2048")
      ->check(CLI::Range(16, 1 << 24))
      ->needs(summary);
}

void add_tune_options(CLI::App& command, TuneArguments& arguments) {
  add_launch_options(command, arguments, "FILE");
  command
      .add_option("--error", arguments.error,
                  "The error at which to compare; by default, that of the case's own solver")
      ->check([](const std::string& text) {
        const double error = std::strtod(text.c_str(), nullptr);
        return error > 0 && error < 1 ? "" : "the error must lie between 0 and 1";
      });
  command.add_option("--members", arguments.members, "How many members to sample; by default, 32")
      ->check(CLI::Range(1, 1'000'000));
  command.add_option("--curves", arguments.curves, "Write the fastest methods' work-precision curves, for 'plot'")
      ->type_name("FILE.json");
}

void add_compile_options(CLI::App& command, CompileArguments& arguments) {
  add_input_options(command, arguments);
  command.add_option("--target", arguments.target, "The GPU, as in sm_90 or gfx908")->type_name("ARCH")->required();
  command.add_option("--out", arguments.out, "Write the machine code here too")->type_name("FILE.cubin");
  command.add_option("--source", arguments.source, "Write the source, which needs no other file")->type_name("FILE.cu");
  CLI::Option* teams = command.add_flag("--teams", arguments.in_teams, "For the back end cuda-teams or hip-teams");
  command.add_flag("--cells", arguments.for_cells, "For a flow code's cells of this gas, by this method")
      ->excludes(teams);
}

void add_bench_options(CLI::App& command, BenchArguments& arguments) {
  command.add_option("--out", arguments.out, "Write here instead of to standard output")->type_name("FILE");
  CLI::Option* backend = command.add_option("--backend", arguments.backend, "Run on this one alone")->type_name("NAME");
  CLI::Option* threads = add_threads_option(command, arguments.threads);
  CLI::Option* seconds =
      command.add_option("--seconds", arguments.seconds, "About how long one run may take; by default, 3")
          ->check([](const std::string& text) {
            return std::strtod(text.c_str(), nullptr) > 0 ? "" : "the time must be positive";
          });
  command.add_option("--merge", arguments.merge, "Run nothing, and write these earlier records as one table")
      ->type_name("FILE.json")
      ->excludes(backend, threads, seconds);
}

void add_stability_options(CLI::App& command, StabilityArguments& arguments) {
  const auto add_list = [&](const char* name, std::vector<std::string>& values, const char* description) {
    command.add_option(name, values, description)->type_name("Z,Z,...")->delimiter(',')->allow_extra_args(false);
  };
  command.add_option("method", arguments.method, "A name from 'hemiola methods'")->required();
  command.add_option("--ratio", arguments.ratio, "The micro-steps in a step, if the method has them; by default, 4");
  command.add_option("--base", arguments.base, "The base of an interpolation method")->type_name("NAME");
  add_list("--slow", arguments.slow, "H times the slow eigenvalue, such as -1 or -1+2i");
  add_list("--fast", arguments.fast, "H times the fast eigenvalue");
  add_list("--xi", arguments.xi, "The coupling of the 2x2 problem, as in the survey's equation 5.11");
  add_list("--k", arguments.k, "The same as in its equation 4.4d");
}

int dispatch(int argc, char** argv) {
  CLI::App app("Integrates ensembles of ODEs with a fast and a slow part.", "hemiola");
  app.set_version_flag("--version", std::string("hemiola ") + hemiola_version);

  RunArguments arguments;
  CLI::App* run = app.add_subcommand("run", "Integrate a case, and write its results as CSV or HDF5");
  add_run_options(*run, arguments);

  CLI::App* check = app.add_subcommand("check", "Report every problem of a case and its files, and integrate nothing");
  add_input_options(*check, arguments);

  TuneArguments tune_arguments;
  CLI::App* tune = app.add_subcommand("tune", "Compare methods on a case at equal error, and name the fastest");
  add_tune_options(*tune, tune_arguments);

  CLI::App* generate =
      app.add_subcommand("generate", "Write a case's model, or its mechanism's kernels, as a C++ header");
  add_case_options(*generate, arguments, "FILE.hpp");

  CompileArguments compile_arguments;
  CLI::App* compile =
      app.add_subcommand("compile", "Compile a case's kernels for a GPU into the cache; it needs no GPU");
  add_compile_options(*compile, compile_arguments);

  BenchArguments bench_arguments;
  CLI::App* bench = app.add_subcommand("bench", "Time the same workloads on every back end of this build, as JSON");
  add_bench_options(*bench, bench_arguments);

  bool as_json = false;
  CLI::App* methods = app.add_subcommand("methods", "List the methods");
  methods->add_flag("--json", as_json, "As JSON");

  StabilityArguments stability_arguments;
  CLI::App* stability =
      app.add_subcommand("stability", "Write a method's spectral radius on linear test problems as CSV");
  add_stability_options(*stability, stability_arguments);

  app.add_subcommand("plot", "Draw a result, a case, a record of tune or bench, or a method's stability");
  if (argc > 1 && std::string(argv[1]) == "plot") plot_command({argv + 2, argv + argc});

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? all_succeeded : bad_input;
  }
  if (*run) return run_command(arguments);
  if (*check) return check_command(arguments);
  if (*tune) return tune_command(tune_arguments);
  if (*generate) return generate_command(arguments);
  if (*compile) return compile_command(compile_arguments);
  if (*bench) return bench_command(bench_arguments);
  if (*methods) return methods_command(as_json);
  if (*stability) return stability_command(stability_arguments);
  std::cerr << app.help();
  return bad_input;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return dispatch(argc, argv);
  } catch (const std::exception&) {
    std::cerr << message_of(std::current_exception()) << '\n';
  }
  return bad_input;
}
