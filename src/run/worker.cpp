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
      kernel_(make_kernel(*definition.model, definition.plan(), backend, &native_)),
      summariser_(format.summary_options() == nullptr
                      ? nullptr
                      : make_summariser(definition, *kernel_, backend, *format.summary_options())),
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

void Worker::solve(Task& task, Monitor& monitor) {
  if (summariser_) {
    task.summarised = summariser_->run(task.chunk.span, monitor);
    return;
  }
  task.chunk.result = launch(*kernel_, *task.ensemble, &monitor);
  task.chunk.seconds = task.chunk.result.seconds();
  sensitivities_.add_to(task.chunk, *task.ensemble, monitor);
}

Worker::Task Worker::trade(WorkQueue& queue, Task solved) {
  Request request{{}, {}, interruption()};
  if (solved.summarised && solved.summarised->chunk.span.count > 0) {
    EncodedChunk& chunk = request.chunks.emplace_back(std::move(solved.summarised->chunk));
    pace_.learn_from(solved.summarised->effort, chunk.statistics.totals.seconds);
    chunk.statistics.totals.seconds /= ranks_;
  } else if (solved.chunk.seconds > 0) {
    pace_.learn_from(Access::data(solved.chunk.result).reports, solved.chunk.seconds);
    for (Chunk& part : finished_parts(std::move(solved.chunk))) request.chunks.push_back(encoded(std::move(part)));
  }
  request.batch_size = pace_.batch_size();
  const Order order = queue.exchange(std::move(request));

  Task task{{order.span, {}, {}, {}, 0}, {}, {}, order.is_last};
  if (summariser_ || !task.has_members()) return task;
  task.chunk.inputs = definition_.members.values(order.span);
  task.ensemble = definition_.ensemble_of(task.chunk.inputs, order.span.count);
  return task;
}

void Worker::work(WorkQueue& queue, Monitor& monitor) {
  using namespace std::chrono_literals;
  Task solved;
  Task task = trade(queue, {});
  while (task.has_members() || !task.is_last || solved.has_members()) {
    if (!task.has_members()) {
      if (!solved.has_members()) std::this_thread::sleep_for(5ms + 100us * ranks_);
      task = trade(queue, std::exchange(solved, {}));
      continue;
    }
    // The promise ends first, which lets the other thread return however this one leaves.
    std::future<Task> next;
    std::promise<void> is_solved;
    next = std::async(std::launch::async, [&, solving = is_solved.get_future()] {
      try {
        // Until the first chunk has shown what members cost, no other is taken.
        const bool is_first = !pace_.has_learned() && !solved.has_members();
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
    if (!monitor.is_cancelled) solve(task, monitor);
    is_solved.set_value();
    Task following = next.get();
    solved = std::exchange(task, std::move(following));
    solved.ensemble.reset();
  }
  if (interruption() != 0) trade(queue, {});
}

}  // namespace hemiola::detail
