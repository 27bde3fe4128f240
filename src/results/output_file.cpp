#include "results/output_file.hpp"

#include "support/checksum.hpp"

#include <fcntl.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

namespace hemiola::detail {
namespace {

namespace fs = std::filesystem;

/// A pipe or a device must be written to, not replaced. So must whatever stands behind an open descriptor, such as a
/// log.
bool is_stream(const std::string& path) {
  return path.empty() || names_descriptor(path) || (fs::exists(path) && !fs::is_regular_file(path));
}

std::uint64_t end_of(const std::vector<OutputFile::Region>& regions) {
  std::uint64_t end = 0;
  for (const OutputFile::Region& region : regions) end = std::max(end, region.offset + region.length);
  return end;
}

bool holds(const File& file, const std::vector<OutputFile::Region>& regions) {
  return std::all_of(regions.begin(), regions.end(), [&](const OutputFile::Region& region) {
    const bool is_there = region.length == 0 || region.offset + region.length <= file.size();
    return is_there && file.checksum_at(region.offset, region.length) == region.checksum;
  });
}

File open_output(const std::string& path, const std::string& partial_path) {
  if (partial_path.empty()) return path.empty() ? File::standard_output() : File(path, O_WRONLY | O_APPEND);
  File file = open_replacement(partial_path, O_RDWR, path);
  if (!file.try_lock()) throw std::runtime_error("another run is writing '" + path + "'");
  return file;
}

}  // namespace

OutputFile::OutputFile(const std::string& path)
    : path_(link_target(path)),
      partial_path_(is_stream(path_) ? "" : path_ + ".partial"),
      file_(open_output(path_, partial_path_)) {}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (!partial_path_.empty() && fs::file_size(partial_path_, ignored) == 0) fs::remove(partial_path_, ignored);
}

void OutputFile::append(const std::vector<std::string_view>& bytes) {
  if (partial_path_.empty()) {
    for (const std::string_view some : bytes) file_.write(some);
    return;
  }
  for (std::size_t i = 0; i < bytes.size(); ++i) file_.write_at(regions_[i].offset + regions_[i].length, bytes[i]);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    regions_[i].length += bytes[i].size();
    regions_[i].checksum = checksum(bytes[i], regions_[i].checksum);
  }
  file_.write_behind();
}

void OutputFile::adopt(const std::vector<Region>& rooms) {
  regions_.clear();
  for (const Region& room : rooms) regions_.push_back({room.offset, 0, 0});
  std::vector<Region> in_order = rooms;
  std::sort(in_order.begin(), in_order.end(), [](const Region& a, const Region& b) { return a.offset < b.offset; });
  in_order.push_back({file_.size(), 0, 0});
  std::uint64_t begin = 0;
  for (const Region& room : in_order) {
    if (room.offset > begin)
      regions_.push_back({begin, room.offset - begin, file_.checksum_at(begin, room.offset - begin)});
    begin = room.offset + room.length;
  }
}

void OutputFile::resume(std::vector<Region> regions) {
  if (!holds(file_, regions)) throw std::runtime_error("'" + partial_path_ + "' is missing, cut short or damaged");
  regions_ = std::move(regions);
}

bool OutputFile::was_finished_as(const std::vector<Region>& regions) const {
  if (file_.size() > 0 || end_of(regions) == 0 || !fs::exists(path_)) return false;
  const File result(path_, O_RDONLY);
  return result.size() == end_of(regions) && holds(result, regions);
}

void OutputFile::sync() const {
  if (!partial_path_.empty()) file_.sync();
}

void OutputFile::finish() {
  if (partial_path_.empty()) return;
  file_.resize(end_of(regions_));
  sync();
  replace_file(partial_path_, path_);
  partial_path_.clear();
}

}  // namespace hemiola::detail
