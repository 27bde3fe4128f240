#include "program/output/output_file.hpp"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <stdexcept>
#include <utility>

namespace hemiola::detail {

namespace fs = std::filesystem;

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_.empty()) return;
  // A pipe or a device must be written to, not replaced, and a link must keep pointing to its file.
  const bool is_special = fs::exists(path_) && !fs::is_regular_file(path_);
  if (fs::is_regular_file(path_) && fs::is_symlink(path_)) path_ = fs::canonical(path_).string();
  if (!is_special) draft_ = path_ + ".partial";
  file_ = std::fopen((is_special ? path_ : draft_).c_str(), "wb");
  if (file_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (file_ == stdout || file_ == nullptr) return;
  std::fclose(file_);
  if (!has_text_ && !draft_.empty()) std::remove(draft_.c_str());
}

void OutputFile::write(std::string_view text) {
  has_text_ = true;
  if (std::fwrite(text.data(), 1, text.size(), file_) != text.size() || std::fflush(file_) != 0) fail();
}

void OutputFile::finish() {
  if (file_ == stdout) return;
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
  if (!draft_.empty() && std::rename(draft_.c_str(), path_.c_str()) != 0) fail();
}

void OutputFile::fail() const {
  const std::string cause = std::strerror(errno);
  throw std::runtime_error("cannot write " + (path_.empty() ? "to standard output" : "'" + path_ + "'") + ": " + cause);
}

}  // namespace hemiola::detail
