#include "readers/gas/mechanism_cache.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace hemiola::detail {
namespace {

/// The file's name and bytes. It has none if it cannot be read twice, or if its reader is going to refuse it.
bool add_to_key(std::vector<std::string>& key, const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error || size > limits::file_bytes) return false;
  key.push_back(std::filesystem::path(path).filename().string());
  std::string& bytes = key.emplace_back(size, '\0');
  return static_cast<bool>(
      std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size)));
}

}  // namespace

std::shared_ptr<const SharedMechanism> MechanismCache::read(const NamedFile& file, Warnings& warnings,
                                                            const Node* phase, const std::optional<NamedFile>& thermo) {
  constexpr std::size_t most_entries = 4;
  const auto key_now = [&] {
    std::vector<std::string> key = {phase != nullptr ? "phase " + phase->text() : ""};
    return add_to_key(key, file.path) && (!thermo || add_to_key(key, thermo->path)) ? key : std::vector<std::string>();
  };
  Entry entry{key_now(), nullptr, {}};
  const auto known =
      std::find_if(entries_.begin(), entries_.end(), [&](const Entry& one) { return one.key == entry.key; });
  if (known != entries_.end()) {
    entries_.splice(entries_.begin(), entries_, known);
    warnings.add(known->warnings);
    return known->mechanism;
  }

  try {
    entry.mechanism = std::make_shared<const SharedMechanism>(read_mechanism(file, entry.warnings, phase, thermo));
  } catch (const InputError&) {
    warnings.add(entry.warnings);
    throw;
  }
  warnings.add(entry.warnings);
  // Any further file that it draws on is looked for anew each time.
  const bool is_whole = entry.mechanism->mechanism().files.size() == (thermo ? 2 : 1);
  if (is_whole && !entry.key.empty() && key_now() == entry.key) entries_.push_front(entry);
  if (entries_.size() > most_entries) entries_.pop_back();
  return entry.mechanism;
}

}  // namespace hemiola::detail
