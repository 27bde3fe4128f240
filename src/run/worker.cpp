#include "run/worker.hpp"

#include "run/interruption.hpp"

#include <future>
#include <thread>
#include <utility>

namespace hemiola::detail {
namespace {

Pace pace_for(const Case& definition, const Backend& backend, std::int64_t runs_per_member, int ranks) {
  const auto runs = static_cast<double>(runs_per_member);
  const ModelTraits model = definition.model->traits;
  const double numbers = (model.states + 8.0) * (definition.saves.size() + 3) + model.parameters + model.events + runs;
  return Pace({backend.members_at_once(*definition.model) / runs, numbers, backend.is_on_gpu(), ranks});
}

}  // namespace

Worker::Worker(const Case& definition, const Backend& backend, const Format& format, const IgnitionTable* ignitions,
               int ranks)
    : definition_(definition),
      kernel_(make_kernel(*definition.model, definition.plan(), backend)),
      sensitivities_(*definition.model, kernel_->plan(), backend),
      format_(format),
      ignitions_(ignitions),
      ranks_(ranks),
      pace_(pace_for(definition, backend, runs_per_member(), ranks)) {}

EncodedChunk Worker::encoded(Chunk chunk) const {
  show_as_columns(*definition_.model, chunk);
  EncodedChunk encoded{chunk.span, {Totals(chunk.result, chunk.span.first), {}, {}}, {}};
  encoded.statistics.totals.seconds = chunk.seconds / ranks_;
  if (ignitions_ != nullptr) encoded.statistics.ignition_cells = ignitions_->cells_in(chunk.span.first, chunk.result);
  format_.encode(chunk, encoded);
  return encoded;
}

Worker::Task Worker::trade(WorkQueue& queue, Chunk solved) {
  if (solved.seconds > 0) pace_.learn_from(Access::data(solved.result).reports, solved.seconds);
  Request request{{}, pace_.batch_size(), interruption()};
  for (Chunk& part : finished_parts(std::move(solved))) request.chunks.push_back(encoded(std::move(part)));
  const Order order = queue.exchange(std::move(request));

  Task task{{order.span, definition_.members.values(order.span), {}, {}, 0}, {}, order.is_last};
  if (order.span.count > 0) task.ensemble = definition_.ensemble_of(task.chunk.inputs, order.span.count);
  return task;
}

void Worker::work(WorkQueue& queue, Monitor& monitor) {
  using namespace std::chrono_literals;
  Chunk solved;
  Task task = trade(queue, {});
  while (task.ensemble || !task.is_last || solved.span.count > 0) {
    if (!task.ensemble) {
      if (solved.span.count == 0) std::this_thread::sleep_for(5ms + 100us * ranks_);
      task = trade(queue, std::exchange(solved, {}));
      continue;
    }
    // The promise ends first, which lets the other thread return however this one leaves.
    std::future<Task> next;
    std::promise<void> is_solved;
    next = std::async(std::launch::async, [&, solving = is_solved.get_future()] {
      try {
        // Until the first chunk has shown what members cost, no other is taken.
        const bool is_first = !pace_.has_learned() && solved.span.count == 0;
        Task following = is_first ? Task() : trade(queue, std::exchange(solved, {}));
        while (solving.wait_for(50ms) != std::future_status::ready) {
          if (queue.is_stopping()) monitor.is_cancelled = true;
        }
        return following;
      } catch (...) {
        monitor.is_cancelled = true;
        throw;
      }
    });
    if (!monitor.is_cancelled) {
      task.chunk.result = launch(*kernel_, *task.ensemble, &monitor);
      task.chunk.seconds = task.chunk.result.seconds();
      sensitivities_.add_to(task.chunk, *task.ensemble, monitor);
    }
    is_solved.set_value();
    Task following = next.get();
    solved = std::exchange(task, std::move(following)).chunk;
  }
  if (interruption() != 0) trade(queue, {});
}

}  // namespace hemiola::detail
