#include "gpu/resources.hpp"

#include <elf.h>
#include <nlohmann/json.hpp>

#include <cstring>
#include <map>
#include <regex>

namespace hemiola::detail::gpu {
namespace {

template <class T>
T read_at(std::string_view bytes, std::size_t offset) {
  T value{};
  bytes.substr(offset).copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

std::map<std::string, std::string_view> sections_of(std::string_view image) {
  const auto header = read_at<Elf64_Ehdr>(image, 0);
  const auto section = [&](int k) { return read_at<Elf64_Shdr>(image, header.e_shoff + k * sizeof(Elf64_Shdr)); };
  const std::string_view names = image.substr(section(header.e_shstrndx).sh_offset);
  std::map<std::string, std::string_view> sections;
  for (int k = 0; k < header.e_shnum; ++k) {
    const Elf64_Shdr one = section(k);
    const std::string_view name = names.substr(one.sh_name);
    if (one.sh_type != SHT_NOBITS)
      sections[std::string(name.substr(0, name.find('\0')))] = image.substr(one.sh_offset, one.sh_size);
  }
  return sections;
}

/// From the report of ptxas, in which each kernel is followed by its functions.
Resources on_nvidia(const std::string& kernel, const Binary& binary) {
  const std::string start = "Compiling entry function '";
  const std::size_t first = binary.log.find(start + kernel + "'");
  if (first == std::string::npos) throw std::runtime_error("the compiler has not reported on " + kernel);
  const std::string report = binary.log.substr(first, binary.log.find(start, first + 1) - first);
  const auto numbers_before = [&](const std::string& words) {
    const std::regex pattern("([0-9]+) " + words);
    std::vector<std::int64_t> numbers = {0};
    for (std::sregex_iterator found(report.begin(), report.end(), pattern), end; found != end; ++found) {
      numbers.push_back(std::stoll((*found)[1]));
    }
    return numbers;
  };
  const auto most = [&](const std::string& words) {
    const std::vector<std::int64_t> numbers = numbers_before(words);
    return *std::max_element(numbers.begin(), numbers.end());
  };
  const std::vector<std::int64_t> spills = numbers_before("bytes spill stores");
  return {most("registers"), most("bytes (?:stack frame|cumulative stack)"),
          std::accumulate(spills.begin(), spills.end(), std::int64_t{0}), most("bytes smem"),
          static_cast<std::int64_t>(sections_of(binary.image)[".text." + kernel].size())};
}

/// From the note in which AMD's code describes itself.
Resources on_amd(const std::string& kernel, const Binary& binary) {
  auto sections = sections_of(binary.image);
  const std::string_view note = sections[".note"];
  const auto header = read_at<Elf64_Nhdr>(note, 0);
  const auto metadata =
      nlohmann::json::from_msgpack(note.substr(sizeof header + (header.n_namesz + 3) / 4 * 4, header.n_descsz));
  for (const nlohmann::json& one : metadata.at("amdhsa.kernels")) {
    if (one.at(".name") != kernel) continue;
    return {one.at(".vgpr_count"), one.at(".private_segment_fixed_size"),
            4 * one.value(".vgpr_spill_count", std::int64_t{0}), one.at(".group_segment_fixed_size"),
            static_cast<std::int64_t>(sections[".text"].size())};
  }
  throw std::runtime_error("the compiler has not reported on " + kernel);
}

}  // namespace

Resources resources_of(const std::string& kernel, const Binary& binary, const Target& target) {
  return target.kind() == Target::Kind::amd ? on_amd(kernel, binary) : on_nvidia(kernel, binary);
}

}  // namespace hemiola::detail::gpu
