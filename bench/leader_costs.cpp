// Usage: mpirun -n 2 leader_costs FILE
// What rank 0 of a run pays for a piece. Rank 1 hands in pieces that cost it no integration, as fast as they are taken,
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
  void encode(const Chunk& /*chunk*/, Piece& /*piece*/) const override {}
};

struct Load {
  const char* name;
  std::int64_t pieces;
  std::size_t bytes;
  std::size_t quantities;
};

constexpr std::int64_t members_per_piece = 2048;

/// Each sketch is full, as it is from this many members on.
std::vector<Piece> pieces_of(const Load& load) {
  std::vector<Piece> pieces(load.pieces);
  for (std::int64_t i = 0; i < load.pieces; ++i) {
    Piece& piece = pieces[i];
    piece.span = {i * members_per_piece, members_per_piece};
    piece.ledger.totals.members = members_per_piece;
    const auto value = [&](std::int64_t row, std::size_t /*quantity*/) { return std::sin(piece.span.first + row); };
    piece.ledger.summary = Summary(piece.span, load.quantities, SummaryOptions().buckets, value);
  }
  return pieces;
}

void hand_in(std::vector<Piece> pieces, std::size_t bytes) {
  const Appetite appetite{members_per_piece, members_per_piece, members_per_piece};
  RemoteDesk desk;
  Order order;
  for (Piece& piece : pieces) {
    while (order.span.count == 0) order = desk.exchange({{}, appetite, 0});
    Request request{{}, appetite, 0};
    request.pieces.emplace_back(std::move(piece)).bytes.emplace_back(bytes, 'x');
    order = desk.exchange(std::move(request));
  }
  desk.leave({});
}

double seconds_per_piece(const Load& load, const std::string& path) {
  const auto began = std::chrono::steady_clock::now();
  const Opaque format;
  Recorder recorder(path, format, {}, load.pieces * members_per_piece, false, std::cerr);
  const std::unique_ptr<Dispatcher> dispatcher = recorder.make_dispatcher(2);
  std::thread recording([&] { recorder.record(*dispatcher); });
  serve_other_ranks(*dispatcher, 2);
  dispatcher->close();
  recording.join();
  if (dispatcher->failure()) std::rethrow_exception(dispatcher->failure());
  recorder.finish();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  std::filesystem::remove(path);
  return taken.count() / static_cast<double>(load.pieces);
}

}  // namespace

int main(int argc, char** argv) try {
  const Cluster cluster;
  if (argc != 2 || cluster.ranks().count() != 2) throw std::invalid_argument("usage: mpirun -n 2 leader_costs FILE");
  for (const Load& load : {Load{"piece", 10'000, 0, 0}, Load{"byte", 500, 4U << 20U, 0}, Load{"sketch", 200, 0, 50}}) {
    std::vector<Piece> pieces = cluster.ranks().own() == 1 ? pieces_of(load) : std::vector<Piece>();
    cluster.ranks().all(true);
    if (cluster.ranks().own() == 1) {
      hand_in(std::move(pieces), load.bytes);
      continue;
    }
    const auto units = static_cast<double>(std::max<std::size_t>(load.bytes + load.quantities, 1));
    fmt::print("{} {:.3g}\n", load.name, seconds_per_piece(load, argv[1]) / units);
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
