#include "program/run/worker.hpp"

#include "models/reactors/rate_sensitivities.hpp"
#include "program/run/interruption.hpp"

#include <future>
#include <thread>
#include <utility>

namespace hemiola::detail {

Worker::Worker(const Case& definition, Backend backend, const Format& format, const IgnitionTable* ignitions, int ranks)
    : definition_(definition),
      backend_(std::move(backend)),
      plan_(definition.plan()),
      format_(format),
      ignitions_(ignitions),
      ranks_(ranks) {
  const auto runs = static_cast<double>(RateSensitivities(definition).runs_per_member());
  const ModelTraits& model = plan_.model;
  fill_ = backend_.members_at_once() / runs;
  numbers_per_member_ = (model.states + 8.0) * (definition.saves.size() + 3) + model.parameters + model.events + runs;
}

/// At the end of a launch, the costliest member may have just begun, while the other lanes are halfway through theirs.
/// Their wait is to waste little, but a chunk may take only half a minute for that, or a twentieth of the time so far.
void Worker::learn_from(const Chunk& solved) {
  constexpr double waste = 0.02;
  seconds_ += solved.seconds;
  members_per_second_ = static_cast<double>(solved.span.count) / solved.seconds;
  double most = 0;
  double mean = 1;
  for (const Report& report : Access::data(solved.result).reports) {
    const auto cost = static_cast<double>(report.counters.fast_evaluations + report.counters.slow_evaluations);
    most = std::max(most, cost);
    mean += cost / static_cast<double>(solved.span.count);
  }
  const double wanted = std::min((most / mean - 0.5) / waste, 128.0);
  const double in_time = std::max(30.0, seconds_ / 20) * members_per_second_ / fill_;
  ample_fills_ = std::max(std::min(wanted, in_time), 2.0);
}

/// A chunk is what a kill can lose, and what holds memory. But each gives rank 0 some work. So it takes a fraction of a
/// second, or longer among many ranks, unless its lanes need more.
Appetite Worker::appetite() const {
  constexpr double usual_numbers = 1 << 21;
  const double most_numbers = backend_.kind == Backend::Kind::device ? 1 << 26 : 1 << 24;
  const double usual_seconds = std::max(0.25, 0.01 * ranks_);

  const double ample = ample_fills_ * fill_;
  const double usual = std::min(usual_seconds * members_per_second_, usual_numbers / numbers_per_member_);
  const auto count = [&](double members) {
    return static_cast<std::int64_t>(std::max(std::min(members, most_numbers / numbers_per_member_), 1.0));
  };
  return {count(fill_), count(ample), count(std::max(ample, usual))};
}

Piece Worker::piece_of(Chunk chunk) const {
  show_as_columns(*definition_.model, chunk);
  Piece piece{chunk.span, {Totals(chunk.result, chunk.span.first), {}, {}}, {}};
  piece.ledger.totals.seconds = chunk.seconds / ranks_;
  if (ignitions_ != nullptr) piece.ledger.ignition_cells = ignitions_->cells_in(chunk.span.first, chunk.result);
  format_.encode(chunk, piece);
  return piece;
}

Worker::Task Worker::trade(Desk& desk, Chunk solved) {
  if (solved.seconds > 0) learn_from(solved);
  Request request{{}, appetite(), interruption()};
  for (Chunk& part : finished_parts(std::move(solved))) request.pieces.push_back(piece_of(std::move(part)));
  const Order order = desk.exchange(std::move(request));

  Task task{{order.span, definition_.members.values(order.span), {}, {}, 0}, {}, order.is_last};
  if (order.span.count > 0) task.ensemble = definition_.ensemble_of(task.chunk.inputs, order.span.count);
  return task;
}

void Worker::work(Desk& desk, Monitor& monitor) {
  using namespace std::chrono_literals;
  Chunk solved;
  Task task = trade(desk, {});
  while (task.ensemble || !task.is_last || solved.span.count > 0) {
    if (!task.ensemble) {
      if (solved.span.count == 0) std::this_thread::sleep_for(5ms + 100us * ranks_);
      task = trade(desk, std::exchange(solved, {}));
      continue;
    }
    // The promise ends first, which lets the other thread return however this one leaves.
    std::future<Task> next;
    std::promise<void> is_solved;
    next = std::async(std::launch::async, [&, solving = is_solved.get_future()] {
      try {
        // Until the first chunk has shown what members cost, no other is taken.
        const bool is_first = seconds_ == 0 && solved.span.count == 0;
        Task following = is_first ? Task() : trade(desk, std::exchange(solved, {}));
        while (solving.wait_for(50ms) != std::future_status::ready) {
          if (desk.is_stopping()) monitor.is_cancelled = true;
        }
        return following;
      } catch (...) {
        monitor.is_cancelled = true;
        throw;
      }
    });
    if (!monitor.is_cancelled) {
      solve_chunk(definition_, {backend_, *task.ensemble, plan_, &monitor, definition_.solver.slow_on_host},
                  task.chunk);
    }
    is_solved.set_value();
    Task following = next.get();
    solved = std::exchange(task, std::move(following)).chunk;
  }
  if (interruption() != 0) trade(desk, {});
}

}  // namespace hemiola::detail
