#include "support/file.hpp"

#include "support/checksum.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <stdexcept>
#include <utility>

namespace hemiola::detail {

File::File(const std::string& path, int flags)
    : description_("'" + path + "'"), descriptor_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail((flags & O_ACCMODE) == O_RDONLY ? "read" : "write");
}

File File::standard_output() { return {dup(STDOUT_FILENO), "to standard output"}; }

File File::temporary() {
  const std::filesystem::path folder = std::filesystem::temp_directory_path();
  std::string path = (folder / "hemiola-XXXXXX").string();
  File file(mkstemp(path.data()), "a temporary file in '" + folder.string() + "' (set TMPDIR for another folder)");
  if (file.descriptor_ < 0) file.fail("write");
  unlink(path.c_str());
  return file;
}

File::File(File&& other) noexcept
    : description_(std::move(other.description_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) fail("read");
  return status.st_size;
}

void File::resize(std::uint64_t bytes) const {
  if (ftruncate(descriptor_, static_cast<off_t>(bytes)) != 0) fail("write");
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail("write");
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  if (lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET) < 0) fail("write");
  write(bytes);
}

std::string File::read_at(std::uint64_t offset, std::size_t bytes) const {
  std::string found(bytes, '\0');
  std::size_t done = 0;
  for (ssize_t got = 1; done < bytes && got != 0; done += std::max<ssize_t>(got, 0)) {
    got = pread(descriptor_, &found[done], bytes - done, static_cast<off_t>(offset + done));
    if (got < 0 && errno != EINTR) fail("read");
  }
  found.resize(done);
  return found;
}

std::uint32_t File::checksum_at(std::uint64_t offset, std::uint64_t bytes) const {
  constexpr std::uint64_t block = 1U << 20U;
  const std::uint64_t end = std::min(offset + bytes, size());
  std::uint32_t sum = 0;
  for (; offset < end; offset += block) sum = checksum(read_at(offset, std::min(block, end - offset)), sum);
  return sum;
}

void File::write_behind() const {
#ifdef __linux__
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
  posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
#endif
}

void File::sync() const {
  // A pipe or a device has nothing to wait for.
  if (fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail("write");
}

void File::take_access_of(const std::string& path, unsigned more) const {
  struct stat other {};
  if (stat(path.c_str(), &other) != 0) return;
  // The rights of one group must not pass to another. Some file systems have no owners or modes, which is no failure.
  const bool has_group = fchown(descriptor_, other.st_uid, other.st_gid) == 0 ||
                         fchown(descriptor_, static_cast<uid_t>(-1), other.st_gid) == 0;
  fchmod(descriptor_, (other.st_mode & (has_group ? 0777U : 0707U)) | more);
}

bool File::try_lock() const { return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

void File::fail(const char* action) const {
  const std::string cause = std::strerror(errno);
  throw std::runtime_error(std::string("cannot ") + action + " " + description_ + ": " + cause);
}

bool names_descriptor(const std::string& path) {
  const auto begins = [&](const char* prefix) { return path.rfind(prefix, 0) == 0; };
  return begins("/dev/std") || begins("/dev/fd/") || begins("/proc/");
}

std::string link_target(const std::string& path) {
  constexpr int most_links = 40;
  std::filesystem::path target = path;
  std::error_code ignored;
  for (int links = 0; !names_descriptor(target) && std::filesystem::is_symlink(target, ignored); ++links) {
    if (links == most_links) throw std::runtime_error("cannot write '" + path + "': " + std::strerror(ELOOP));
    target = target.parent_path() / std::filesystem::read_symlink(target);
  }
  return target;
}

File open_replacement(const std::string& path, int flags, const std::string& old) {
  File file(path, flags | O_CREAT);
  file.take_access_of(old, S_IRUSR | S_IWUSR);
  return file;
}

void replace_file(const std::string& from, const std::string& to) {
  namespace fs = std::filesystem;
  File(from, O_RDONLY).take_access_of(to);
  std::error_code error;
  if (fs::is_regular_file(to, error) && fs::hard_link_count(to) > 1) {
    if (fs::copy_file(from, to, fs::copy_options::overwrite_existing, error)) {
      File(to, O_WRONLY).sync();
      fs::remove(from, error);
    }
  } else {
    fs::rename(from, to, error);
  }
  if (error) throw std::runtime_error("cannot write '" + to + "': " + error.message());
  // The new name is to survive a crash, as far as the folder lets itself be opened and synchronised.
  const int folder = open(std::filesystem::absolute(to).parent_path().c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  fsync(folder);
  close(folder);
}

}  // namespace hemiola::detail
