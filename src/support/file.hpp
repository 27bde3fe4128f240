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

  /// Returns false if another process holds the file. A file system without locks grants every one.
  bool try_lock() const;

 private:
  File(int descriptor, std::string description) : description_(std::move(description)), descriptor_(descriptor) {}

  [[noreturn]] void fail(const char* action) const;

  std::string description_;
  int descriptor_;
};

/// In one step, so that `to` is either its old self or the new one.
void replace_file(const std::string& from, const std::string& to);

}  // namespace hemiola::detail
