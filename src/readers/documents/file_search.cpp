#include "readers/documents/file_search.hpp"

#include "support/text.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace hemiola::detail {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

Folders& added_folders() {
  static Folders folders;
  return folders;
}

Folders from_caller() { return added_folders(); }

Folders from_cantera_data() {
  Folders folders;
  for (const std::string& folder : split(environment("CANTERA_DATA"), ':')) {
    if (!folder.empty()) folders.emplace_back(folder);
  }
  return folders;
}

/// Asks Python where its Cantera is, without importing it, and from a folder that holds no modules.
Folders ask_python() {
  constexpr const char* command =
      "cd / && python3 -c \"import importlib.util as u; print(u.find_spec('cantera').origin)\" 2>/dev/null";
  FILE* pipe = popen(command, "r");  // NOLINT(bugprone-command-processor): the command is constant.
  if (pipe == nullptr) return {};
  std::string output;
  for (int c = std::fgetc(pipe); c != EOF; c = std::fgetc(pipe)) output.push_back(static_cast<char>(c));
  if (pclose(pipe) != 0) return {};
  return {fs::path(trim(output)).parent_path() / "data"};
}

Folders from_python() {
  static const Folders folders = ask_python();
  return folders;
}

/// The last prefix is the environment that the checkout's scripts make beside the program.
Folders from_prefixes() {
  std::error_code ignored;
  const fs::path beside_program = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "venv";
  Folders folders;
  for (const fs::path& prefix : Folders{environment("CONDA_PREFIX"), "/usr/local", "/usr", beside_program}) {
    if (prefix.empty()) continue;
    folders.push_back(prefix / "share/cantera/data");
    for (const auto& library : fs::directory_iterator(prefix / "lib", ignored)) {
      if (library.path().filename().string().rfind("python3", 0) == 0) {
        folders.push_back(library.path() / "site-packages/cantera/data");
      }
    }
  }
  return folders;
}

}  // namespace

void add_data_folder(const std::string& folder) { added_folders().emplace_back(folder); }

std::string path_beside_case(const Node& name, const std::string& case_file) {
  const fs::path beside = fs::path(case_file).parent_path() / name.text();
  const bool from_command = name.where().line == 0;
  return from_command && !is_present(beside) && is_present(name.text()) ? name.text() : beside.string();
}

std::optional<std::string> find_data_file(const std::string& name, const std::string& named_in) {
  if (const fs::path beside = fs::path(named_in).parent_path() / name; is_present(beside)) return beside.string();
  for (const auto search : {from_cantera_data, from_caller, from_python, from_prefixes}) {
    for (const fs::path& folder : search()) {
      if (is_present(folder / name)) return (folder / name).string();
    }
  }
  return std::nullopt;
}

std::string find_thermo(const Node& name, const std::string& case_file, const std::string& mechanism_file) {
  const std::string beside_case = path_beside_case(name, case_file);
  const std::string beside_mechanism = path_beside_case(name, mechanism_file);
  return is_present(beside_case) || !is_present(beside_mechanism) ? beside_case : beside_mechanism;
}

std::string find_mechanism(const Node& name, const std::string& case_file) {
  if (std::string beside = path_beside_case(name, case_file); is_present(beside)) return beside;
  if (const auto found = find_data_file(name.text(), case_file)) return *found;
  name.fail("cannot find the mechanism '" + name.text() +
            "' beside the case, in CANTERA_DATA, or in an installed Cantera (pip install cantera)");
}

}  // namespace hemiola::detail
