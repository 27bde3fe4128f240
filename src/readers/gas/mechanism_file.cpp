#include "readers/gas/mechanism_file.hpp"

#include "readers/cantera/phase.hpp"
#include "readers/chemkin/chemkin_file.hpp"
#include "readers/documents/text_file.hpp"
#include "support/text.hpp"

#include <filesystem>

namespace hemiola::detail {

bool is_cantera_yaml(const NamedFile& file) {
  const std::string extension = lower_case(std::filesystem::path(file.path).extension().string());
  if (extension == ".yaml" || extension == ".yml" || extension == ".json") return true;
  if (extension == ".cti" || extension == ".xml") {
    throw InputError({file.path, 1}, "Cantera's CTI and XML are not read; convert the file with cti2yaml or ctml2yaml");
  }
  int number = 0;
  for (const std::string& line : split(lower_case(TextFile(file.path, file.named_at).text()), '\n')) {
    ++number;
    if (begins_with(line, "phases:")) return true;
    for (const char* command : {"#include", "#defvar", "#equations", "#model"}) {
      if (!begins_with(trim(line), command)) continue;
      throw InputError({file.path, number}, "this is a KPP mechanism, which runs as a 'box' and not as a 'reactor'");
    }
  }
  return false;
}

Mechanism read_mechanism(const NamedFile& file, Warnings& warnings, const Node* phase,
                         const std::optional<NamedFile>& thermo) {
  if (is_cantera_yaml(file)) {
    if (thermo)
      throw InputError(thermo->named_at, "'thermo' goes with a CHEMKIN file, and a YAML file has its own data");
    return read_cantera_phase(file, phase, warnings);
  }
  if (phase != nullptr) phase->fail("'phase' goes with a YAML file, and a CHEMKIN file holds one gas");
  return read_chemkin(file, thermo, warnings);
}

}  // namespace hemiola::detail
