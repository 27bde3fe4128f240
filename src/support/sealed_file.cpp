#include "support/sealed_file.hpp"

#include "support/checksum.hpp"
#include "support/file.hpp"
#include "support/packing.hpp"

#include <fcntl.h>

#include <cstdio>

namespace hemiola::detail {

SealedFile::SealedFile(std::string path, const std::string& kind, int version)
    : path_(std::move(path)),
      target_(link_target(path_)),
      kind_(kind),
      heading_("hemiola " + kind + " " + std::to_string(version) + "\n") {}

std::string SealedFile::read(const std::string& path) const {
  const File file(path, O_RDONLY);
  std::string bytes = file.read_at(0, file.size());
  const auto refuse = [&](const std::string& cause) { throw std::runtime_error("'" + path + "' " + cause); };

  const std::size_t name = std::min(heading_.rfind(' ') + 1, bytes.size());
  if (bytes.compare(0, name, heading_, 0, name) != 0) refuse("is damaged, or is no " + kind_ + " of Hemiola's");
  const std::size_t end = bytes.size() - std::min(bytes.size(), sizeof(std::uint32_t));
  if (end < heading_.size() || bytes.substr(end) != pack(checksum({bytes.data(), end}))) {
    refuse("is cut short or damaged");
  }
  if (bytes.compare(0, heading_.size(), heading_) != 0) refuse("is in a later format; it needs a newer Hemiola");
  bytes.resize(end);
  bytes.erase(0, heading_.size());
  return bytes;
}

void SealedFile::stage(std::string_view content) const {
  const File file = open_replacement(staged(), O_WRONLY | O_TRUNC, target_);
  try {
    file.write(heading_);
    file.write(content);
    file.write(pack(checksum(content, checksum(heading_))));
    file.sync();
  } catch (...) {
    std::remove(staged().c_str());
    throw;
  }
}

void SealedFile::commit() const { replace_file(staged(), target_); }

std::optional<std::string> SealedFile::read_staged() const try {
  return read(staged());
} catch (const std::runtime_error&) {
  return std::nullopt;
}

void SealedFile::remove() const {
  std::remove(target_.c_str());
  std::remove(staged().c_str());
}

}  // namespace hemiola::detail
