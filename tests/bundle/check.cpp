// The program `check` of a bundle. It runs each step in processes of its own, so that a crash or a hang costs one row.

#include "bundle/contests.hpp"
#include "bundle/report.hpp"
#include "bundle/steps.hpp"
#include "support/temporary_folder.hpp"
#include "support/text.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>

namespace bundle {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& out, std::string name) {
  std::replace(name.begin(), name.end(), ' ', '-');
  return out / "steps" / name;
}

/// No step finds a kernel in the user's cache, or leaves one there.
void set_up_compiler(const Step& step, const fs::path& folder) {
  const char* const named = std::getenv("HEMIOLA_RTC");
  static const std::string users = named != nullptr ? named : "";
  setenv("HEMIOLA_RTC", step.may_compile ? users.c_str() : "none", 1);
  setenv("HEMIOLA_CACHE", fs::absolute(folder / "cache").c_str(), 1);
}

Row take(const Step& step, const fs::path& bundle, const fs::path& folder, Clock::time_point end_of_all) {
  const auto began = Clock::now();
  if (began >= end_of_all) return {step.name, Row::Status::not_run, 0, "no time was left"};
  Row row{step.name, Row::Status::failed, 0, {}};
  try {
    fs::create_directories(folder);
    set_up_compiler(step, folder);
    row.detail = step.run({bundle, folder, std::min(began + step.limit, end_of_all)});
    row.status = Row::Status::passed;
  } catch (const std::exception& error) {
    const bool is_cut_short = Clock::now() > end_of_all;
    row.detail = is_cut_short ? "the time for all steps ran out; --seconds gives more" : error.what();
  }
  row.seconds = std::chrono::duration<double>(Clock::now() - began).count();
  return row;
}

std::string table_of_benchmarks(const fs::path& bundle, const fs::path& out, const std::vector<Step>& steps) {
  const fs::path table = out / "steps/benchmarks.md";
  std::vector<std::string> records;
  for (const Step& step : steps) {
    if (const fs::path record = folder_of(out, step.name) / "bench.json"; exists(record)) records.push_back(record);
  }
  if (records.empty()) return {};
  records.insert(records.begin(), {bundle / "bin/hemiola", "bench", "--merge"});
  Process(records, table).ends_by(Clock::now() + std::chrono::seconds(5));
  std::ifstream file(table);
  return {std::istreambuf_iterator<char>(file), {}};
}

bool is_chosen(const Step& step, const std::string& only) {
  using hemiola::detail::lower_case;
  return lower_case(step.name).find(lower_case(only)) != std::string::npos;
}

void insist_on_a_step(const std::vector<Step>& steps, const std::string& only) {
  std::string names;
  for (const Step& step : steps) {
    if (is_chosen(step, only)) return;
    names += "\n  " + step.name;
  }
  throw std::runtime_error("no step's name contains '" + only + "'. The steps are:" + names);
}

fs::path this_bundle() { return fs::read_symlink("/proc/self/exe").parent_path(); }

void fill_cache(const std::vector<Step>& steps, const std::string& only, const std::string& target) {
  const hemiola::detail::TemporaryFolder logs;
  setenv("HEMIOLA_CACHE", (this_bundle() / "cache").c_str(), 1);
  for (const Step& step : steps) {
    if (!step.compile || !is_chosen(step, only)) continue;
    std::cout << "compiling for " << step.name << '\n' << std::flush;
    step.compile({this_bundle(), logs.path_of(""), Clock::time_point::max()}, target);
  }
}

bool check(const std::vector<Step>& steps, const fs::path& out, const std::string& only, int seconds) {
  const auto end_of_all = Clock::now() + std::chrono::seconds(seconds);
  const fs::path bundle = this_bundle();
  Report report{own_backend(), {}, {}};
  fs::create_directories(out);
  for (const Step& step : steps) {
    report.rows.push_back({step.name, Row::Status::not_run, 0, is_chosen(step, only) ? "" : "left out by --only"});
    fs::remove_all(folder_of(out, step.name));
  }
  // The report is true at every moment, in case this process is killed.
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (!is_chosen(steps[i], only)) continue;
    report.write(out);
    report.rows[i] = take(steps[i], bundle, folder_of(out, steps[i].name), end_of_all);
    std::cout << report.rows[i].line() << '\n' << std::flush;
  }
  report.write(out);
  report.benchmarks = table_of_benchmarks(bundle, out, steps);
  report.write(out);
  std::cout << '\n' << report.verdict() << " The report is " << (out / "report.md").string() << ".\n";
  return report.has_passed();
}

int run(int argc, char** argv) {
  CLI::App app("Tests and times this bundle of Hemiola on its back end, " + own_backend() + ".", "check");
  std::string out = ".";
  std::string only;
  int seconds = 570;
  app.add_option("--out", out, "Where report.md, report.json and the folder steps go; by default, here")
      ->type_name("DIR");
  app.add_option("--only", only, "Run only the steps whose names contain this");
  app.add_option("--seconds", seconds, "The whole seconds for all steps together; by default, 570")
      ->check(CLI::Range(1, 86400));
  std::string target;
  bool is_emulated = false;
  app.add_option("--compile", target, "Run nothing, and put the steps' kernels for this GPU into the bundle's cache")
      ->type_name("ARCH");
  app.add_flag("--emulate", is_emulated, "Try only the GPU's benchmarks, in the emulator; that needs a C++ compiler");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  const std::vector<Step> steps = is_emulated ? contests(true) : all_steps();
  insist_on_a_step(steps, only);
  if (target.empty()) return check(steps, out, only, seconds) ? 0 : 1;
  fill_cache(steps, only, target);
  return 0;
}

}  // namespace
}  // namespace bundle

int main(int argc, char** argv) {
  try {
    return bundle::run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "check: error: " << error.what() << '\n';
    return 2;
  }
}
