#include "gpu/kernel_cache.hpp"

#include "support/checksum.hpp"
#include "support/file.hpp"
#include "support/packing.hpp"
#include "support/sealed_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <filesystem>
#include <thread>

namespace hemiola::detail::gpu {
namespace {

namespace fs = std::filesystem;

/// It has its source, so that a clash of names can only cause a miss.
struct CacheEntry {
  std::string source;
  Binary binary;

  template <class Archive>
  void fields(Archive& archive) {
    archive(source, binary.image, binary.log);
  }
};

/// Its version rises when the compilers' options change.
SealedFile entry_at(const fs::path& path) { return {path.string(), "kernel", 1}; }

fs::path users_folder() {
  for (const auto& [variable, below] :
       {std::pair("HEMIOLA_CACHE", ""), std::pair("XDG_CACHE_HOME", "hemiola"), std::pair("HOME", ".cache/hemiola")}) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != 0) return fs::path(value) / below;
  }
  throw std::runtime_error("neither HEMIOLA_CACHE nor HOME is set");
}

/// A file that is missing, damaged or of another release is compiled again.
std::optional<Binary> find_at(const fs::path& path, const std::string& source) try {
  auto entry = unpack<CacheEntry>(entry_at(path).read());
  if (entry.source != source) return std::nullopt;
  return std::move(entry.binary);
} catch (const std::runtime_error&) {
  return std::nullopt;
}

}  // namespace

CachedBinary compile_once(const std::string& source, const Target& target) {
  const std::string name = fmt::format("{}-{:08x}-{}.kernel", target.name(), checksum(source), source.size());
  std::error_code unknown;
  const fs::path program = fs::read_symlink("/proc/self/exe", unknown);
  if (auto found = find_at(program.parent_path().parent_path() / "cache" / name, source)) return {*found, true, ""};

  std::optional<Binary> made;
  std::string why_not_kept;
  bool is_compiling = false;
  try {
    const fs::path path = users_folder() / name;
    if (auto found = find_at(path, source)) return {*found, true, ""};
    fs::create_directories(path.parent_path());
    const File turn(path.string() + ".lock", O_WRONLY | O_CREAT);
    while (!turn.try_lock()) std::this_thread::sleep_for(std::chrono::milliseconds(50));
    if (auto found = find_at(path, source)) return {*found, true, ""};
    is_compiling = true;
    made = compile(source, target);
    entry_at(path).stage(pack(CacheEntry{source, *made}));
    entry_at(path).commit();
    fs::remove(path.string() + ".lock");
  } catch (const std::runtime_error& error) {
    if (is_compiling && !made) throw;
    why_not_kept = error.what();
  }
  return {made ? *made : compile(source, target), false, why_not_kept};
}

}  // namespace hemiola::detail::gpu
