#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace hemiola::detail {

/// An open file, without a buffer. Every failure throws a std::runtime_error with the file's name and the cause.
class File {
 public:
  /// `flags` are those of open(2).
  File(const std::string& path, int flags);
  static File standard_output();

  /// A file without a name in the folder for temporary ones. It vanishes with the process, however that ends.
  static File temporary();

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  std::uint64_t size() const;
  void resize(std::uint64_t bytes) const;
  void write(std::string_view bytes) const;
  void write_at(std::uint64_t offset, std::string_view bytes) const;

  /// Fewer bytes if the file ends before.
  std::string read_at(std::uint64_t offset, std::size_t bytes) const;

  /// Of the bytes from `offset` on, as far as there are any.
  std::uint32_t checksum_at(std::uint64_t offset, std::uint64_t bytes) const;

  /// Lets the disk begin with what was written, so that `sync` has less to wait for. What has reached the disk
  /// leaves the page cache, since filling that with a long result costs more than writing it.
  void write_behind() const;

  /// Waits until all that was written is on the disk.
  void sync() const;

  /// Takes the mode of another file, with the bits `more`, and its owner and group as far as that is allowed. Nothing
  /// happens if there is no such file.
  void take_access_of(const std::string& path, unsigned more = 0) const;

  /// Returns false if another process holds the file. A file system without locks grants every one.
  bool try_lock() const;

 private:
  File(int descriptor, std::string description) : description_(std::move(description)), descriptor_(descriptor) {}

  [[noreturn]] void fail(const char* action) const;

  std::string description_;
  int descriptor_;
};

/// Whether the path names one of the process's open descriptors, as /dev/stdout does.
bool names_descriptor(const std::string& path);

/// Where the path's symbolic links lead, even if nothing is there yet. They are not followed beyond a descriptor.
std::string link_target(const std::string& path);

/// Opens a file to write that is to replace `old`. Others have no more access to it than to that.
File open_replacement(const std::string& path, int flags, const std::string& old);

/// In one step, so that `to` is either its old self or the new one. It keeps its mode, and its owner and group where
/// that is allowed. If it has hard links, which must change with it, it is overwritten, and `from` stays until then.
void replace_file(const std::string& from, const std::string& to);

}  // namespace hemiola::detail
