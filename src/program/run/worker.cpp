#include "program/run/worker.hpp"

#include "models/reactors/rate_sensitivities.hpp"
#include "program/run/interruption.hpp"

#include <future>
#include <thread>
#include <utility>

namespace hemiola::detail {
namespace {

Pace pace_for(const Case& definition, const Backend& backend, int ranks) {
  const auto runs = static_cast<double>(RateSensitivities(definition).runs_per_member());
  const ModelTraits model = definition.model->traits();
  const double numbers = (model.states + 8.0) * (definition.saves.size() + 3) + model.parameters + model.events + runs;
  return Pace({definition.model->members_at_once(backend) / runs, numbers, backend.is_on_gpu(), ranks});
}

}  // namespace

Worker::Worker(const Case& definition, Backend backend, const Format& format, const IgnitionTable* ignitions, int ranks)
    : definition_(definition),
      backend_(std::move(backend)),
      plan_(definition.plan()),
      format_(format),
      ignitions_(ignitions),
      ranks_(ranks),
      pace_(pace_for(definition, backend_, ranks)) {}

Piece Worker::piece_of(Chunk chunk) const {
  show_as_columns(*definition_.model, chunk);
  Piece piece{chunk.span, {Totals(chunk.result, chunk.span.first), {}, {}}, {}};
  piece.ledger.totals.seconds = chunk.seconds / ranks_;
  if (ignitions_ != nullptr) piece.ledger.ignition_cells = ignitions_->cells_in(chunk.span.first, chunk.result);
  format_.encode(chunk, piece);
  return piece;
}

Worker::Task Worker::trade(Desk& desk, Chunk solved) {
  if (solved.seconds > 0) pace_.learn_from(Access::data(solved.result).reports, solved.seconds);
  Request request{{}, pace_.appetite(), interruption()};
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
        const bool is_first = !pace_.has_learned() && solved.span.count == 0;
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
