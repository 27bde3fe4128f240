#include "cli/output_paths.hpp"

#include "support/file.hpp"
#include "support/input_error.hpp"

#include <filesystem>

namespace hemiola::detail {

namespace fs = std::filesystem;

void check_output_paths(const std::vector<std::string>& outputs, std::vector<std::string> in_use) {
  for (const std::string& path : outputs) {
    if (path.empty() || (fs::exists(path) && !fs::is_regular_file(path))) continue;
    const auto resolved = [](const std::string& name) { return fs::weakly_canonical(fs::absolute(link_target(name))); };
    for (const std::string& other : in_use) {
      if (fs::exists(other) && !fs::is_regular_file(other)) continue;
      if (resolved(path) == resolved(other)) throw InputError({path}, "this run uses the file, and would overwrite it");
    }
    in_use.push_back(path);
  }
}

}  // namespace hemiola::detail
