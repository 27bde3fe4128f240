#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hemiola::detail {

/// A file of the form "hemiola KIND VERSION\n", its content, and the CRC-32 of both. Failures throw std::runtime_error.
class SealedFile {
 public:
  SealedFile(std::string path, const std::string& kind, int version);

  const std::string& path() const { return path_; }

  /// Refuses a file that is cut short or damaged, or of another kind or version.
  std::string read() const { return read(path_); }

  /// Writes PATH.new. An earlier file stays as it is until `commit`.
  void stage(std::string_view content) const;
  void commit() const;

  /// What has been staged and not committed, if it is whole.
  std::optional<std::string> read_staged() const;

  void remove() const;

 private:
  std::string staged() const { return target_ + ".new"; }
  std::string read(const std::string& path) const;

  std::string path_;
  std::string target_;  ///< Where its links lead.
  std::string kind_;
  std::string heading_;
};

}  // namespace hemiola::detail
