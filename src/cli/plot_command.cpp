#include "cli/commands.hpp"

#include <unistd.h>

#include <filesystem>
#include <stdexcept>

namespace hemiola::detail {
namespace {

/// The working directory is taken off the path, since its files are the user's and no modules.
constexpr const char* plotting_script = R"(
import sys
sys.path[:] = filter(None, sys.path)
try:
    from hemiola.plot._command import main
except ImportError as error:
    print(f"hemiola: error: plots need Hemiola's Python package ({error}).", file=sys.stderr)
    print("In the checkout, run 'pip install .' or 'scripts/python -m hemiola plot ...'.", file=sys.stderr)
    sys.exit(2)
sys.exit(main(sys.argv[1:]))
)";

/// The environment that the checkout's scripts make beside the program, or else the user's.
std::string python_to_use() {
  std::error_code ignored;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", ignored);
  const std::filesystem::path own = program.parent_path().parent_path() / "venv/bin/python";
  return std::filesystem::exists(own, ignored) ? own.string() : "python3";
}

}  // namespace

void plot_command(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {python_to_use(), "-c", plotting_script});
  std::vector<char*> words;
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  execvp(words.front(), words.data());
  throw std::runtime_error("plots need Python, but '" + arguments.front() + "' cannot be started");
}

}  // namespace hemiola::detail
