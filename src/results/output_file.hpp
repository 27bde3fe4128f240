#pragma once

#include "support/file.hpp"

#include <vector>

namespace hemiola::detail {

/// Standard output, a pipe or a device; or a file that is written as a partial file, and takes the place of an earlier
/// one only once it is whole. Errors throw.
///
/// A partial file consists of regions that only grow at their ends, and by default of one. So whatever is written
/// later, a record of the regions still describes the same bytes, and writing can be taken up from there.
class OutputFile {
 public:
  struct Region {
    std::uint64_t offset = 0;
    std::uint64_t length = 0;
    std::uint32_t checksum = 0;

    template <class Archive>
    void fields(Archive& archive) {
      archive(offset, length, checksum);
    }
  };

  /// An empty path stands for standard output. An earlier partial file is left as it is until something is written.
  explicit OutputFile(const std::string& path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  OutputFile(OutputFile&&) = delete;
  OutputFile& operator=(OutputFile&&) = delete;

  const std::string& path() const { return path_; }

  /// Empty if the bytes go straight to their place.
  const std::string& partial_path() const { return partial_path_; }

  void write(std::string_view text) { append({text}); }

  /// Adds some bytes to each of the first regions. If that fails, none of them has grown.
  void append(const std::vector<std::string_view>& bytes);

  /// For a partial file that a library has written, leaving room at these places. They become the first regions, and
  /// are empty.
  void adopt(const std::vector<Region>& rooms);

  const std::vector<Region>& regions() const { return regions_; }

  /// Throws unless the partial file still has the bytes that these regions describe.
  void resume(std::vector<Region> regions);

  /// Whether a partial file with these regions, and something in them, has become the file already.
  bool was_finished_as(const std::vector<Region>& regions) const;

  /// Waits until all is on the disk.
  void sync() const;
  void finish();

 private:
  std::string path_;
  std::string partial_path_;
  File file_;
  std::vector<Region> regions_{1};
};

}  // namespace hemiola::detail
