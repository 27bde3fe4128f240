// Usage: mpirun -n 2 leader_costs FILE
// What rank 0 of a run pays for a chunk. Rank 1 hands in chunks that cost it no integration, as fast as they are taken,
// and rank 0 writes them into FILE with the program's own dispatcher and recorder.

#include "run/cluster.hpp"
#include "run/recorder.hpp"
#include "run/remote.hpp"

#include <fmt/format.h>

#include <chrono>
#include <filesystem>
#include <iostream>
#include <thread>

namespace {

using namespace hemiola::detail;

struct Opaque final : Format {
  std::string description() const override { return "bytes"; }
  void encode(const Chunk& /*chunk*/, EncodedChunk& /*chunk*/) const override {}
};

struct Load {
  const char* name;
  std::int64_t chunks;
  std::size_t bytes;
  std::size_t quantities;
};

constexpr std::int64_t members_per_chunk = 2048;

/// Each sketch is full, as it is from this many members on.
std::vector<EncodedChunk> chunks_of(const Load& load) {
  std::vector<EncodedChunk> chunks(load.chunks);
  for (std::int64_t i = 0; i < load.chunks; ++i) {
    EncodedChunk& chunk = chunks[i];
    chunk.span = {i * members_per_chunk, members_per_chunk};
    chunk.statistics.totals.members = members_per_chunk;
    const auto value = [&](std::int64_t row, std::size_t /*quantity*/) { return std::sin(chunk.span.first + row); };
    chunk.statistics.summary = Summary(chunk.span, load.quantities, SummaryOptions().buckets, value);
  }
  return chunks;
}

void hand_in(std::vector<EncodedChunk> chunks, std::size_t bytes) {
  const BatchSize batch_size{members_per_chunk, members_per_chunk, members_per_chunk};
  RemoteQueue queue;
  Order order;
  for (EncodedChunk& chunk : chunks) {
    while (order.span.count == 0) order = queue.exchange({{}, batch_size, 0});
    Request request{{}, batch_size, 0};
    request.chunks.emplace_back(std::move(chunk)).bytes.emplace_back(bytes, 'x');
    order = queue.exchange(std::move(request));
  }
  queue.leave({});
}

double seconds_per_chunk(const Load& load, const std::string& path) {
  const auto began = std::chrono::steady_clock::now();
  const Opaque format;
  Recorder recorder(path, format, {}, load.chunks * members_per_chunk, false, std::cerr);
  const std::unique_ptr<Dispatcher> dispatcher = recorder.make_dispatcher(2);
  std::thread recording([&] { recorder.record(*dispatcher); });
  serve_other_ranks(*dispatcher, 2);
  dispatcher->close();
  recording.join();
  if (dispatcher->failure()) std::rethrow_exception(dispatcher->failure());
  recorder.finish();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  std::filesystem::remove(path);
  return taken.count() / static_cast<double>(load.chunks);
}

}  // namespace

int main(int argc, char** argv) try {
  const Cluster cluster;
  if (argc != 2 || cluster.ranks().count() != 2) throw std::invalid_argument("usage: mpirun -n 2 leader_costs FILE");
  for (const Load& load : {Load{"chunk", 10'000, 0, 0}, Load{"byte", 500, 4U << 20U, 0}, Load{"sketch", 200, 0, 50}}) {
    std::vector<EncodedChunk> chunks = cluster.ranks().own() == 1 ? chunks_of(load) : std::vector<EncodedChunk>();
    cluster.ranks().all(true);
    if (cluster.ranks().own() == 1) {
      hand_in(std::move(chunks), load.bytes);
      continue;
    }
    const auto units = static_cast<double>(std::max<std::size_t>(load.bytes + load.quantities, 1));
    fmt::print("{} {:.3g}\n", load.name, seconds_per_chunk(load, argv[1]) / units);
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
