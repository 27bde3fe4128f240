#include "run/checkpoint.hpp"

#include "readers/documents/json_text.hpp"
#include "support/checksum.hpp"
#include "support/packing.hpp"
#include "version.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <filesystem>

namespace hemiola::detail {

std::string Identity::difference_from(const Identity& earlier) const {
  if (!is_same_json(document, earlier.document)) return "the case or its --set has changed";
  if (sources.size() != earlier.sources.size()) return "the mechanism has changed";
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (sources[i].checksum < 0) return "'" + sources[i].name + "' is no regular file, and may have changed";
    if (sources[i].checksum != earlier.sources[i].checksum) return "'" + sources[i].name + "' has changed";
  }
  return format == earlier.format ? "" : "it was writing " + earlier.format + ", not " + format;
}

std::uint32_t Identity::digest() const {
  std::uint32_t sum = checksum(pack(document, format));
  for (const Source& source : sources) sum = checksum(pack(source.checksum), sum);
  return sum;
}

Identity identity_of(const Case& definition, const Format& format, const Backend& backend) {
  const Platform platform = this_platform();
  Identity identity{definition.document,
                    {},
                    format.description(),
                    fmt::format("Hemiola {} ({}, Kokkos {}, {}, {} lanes of {})", hemiola_version, platform.compiler,
                                platform.kokkos, backend.name, platform.lanes, platform.processor)};
  for (auto path = definition.input_files.begin() + 1; path != definition.input_files.end(); ++path) {
    Identity::Source& source = identity.sources.emplace_back(Identity::Source{*path});
    if (!std::filesystem::is_regular_file(*path)) continue;
    const File file(*path, O_RDONLY);
    source.checksum = file.checksum_at(0, file.size());
  }
  return identity;
}

Totals Checkpoint::totals() const {
  Totals all = statistics.totals;
  for (const EncodedChunk& encoded : waiting) all.append(encoded.statistics.totals);
  return all;
}

SealedFile checkpoint_file(const std::string& result) { return {result + ".checkpoint", "checkpoint", 1}; }

}  // namespace hemiola::detail
