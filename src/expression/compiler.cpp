#include "expression/compiler.hpp"

#include "support/size_of.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hemiola::detail {
namespace {

std::vector<Expression> values_of(const Stores& stores) {
  std::vector<Expression> values;
  for (const Store& store : stores) values.push_back(store.value);
  return values;
}

}  // namespace

Stores stores_of(Opcode opcode, const std::vector<Expression>& values) {
  Stores stores;
  for (const Expression value : values) stores.push_back({opcode, static_cast<int>(stores.size()), value});
  return stores;
}

/// Writes one routine after another, each in time that follows its own length. A register is reused as soon as its
/// value is dead, which keeps the machine within the cache.
class CompiledProgram::RoutineCompiler {
 public:
  RoutineCompiler(CompiledProgram& program, const Graph& graph, std::vector<int> fixed_registers,
                  const std::vector<int>& position)
      : program_(program),
        graph_(graph),
        position_(position),
        register_of_(std::move(fixed_registers)),
        uses_(graph.size()),
        place_(graph.size()),
        first_store_(graph.size(), -1) {}

  void compile(const Stores& stores) {
    const std::vector<int> ids = graph_.ancestry(values_of(stores));
    gather(ids, stores);
    for (Task& task : work_) {
      fuse(task.vertex);
      fuse_root(task.vertex);
    }
    for (const int id : ids) {
      if (is_fixed(id)) store(id, stores);
    }
    schedule();
    for (const Task& task : work_) {
      emit(task);
      store(task.id, stores);
    }
    program_.registers_ = std::max(program_.registers_, next_);
  }

 private:
  struct Task {
    int id;  ///< -1 once another has taken it in.
    Graph::Vertex vertex;
    int depth;
  };

  bool is_fixed(int id) const { return register_of_[id] >= 0 && register_of_[id] < program_.first_temporary_; }

  /// Every use that this counts is read before the routine ends, so the counts are 0 again for the next.
  void gather(const std::vector<int>& ids, const Stores& stores) {
    work_.clear();
    free_.clear();
    next_ = program_.first_temporary_;
    for (const int id : ids) {
      if (is_fixed(id)) continue;
      place_[id] = size_of(work_);
      work_.push_back({id, graph_[id], 0});
      for (const int operand : graph_[id].operands) {
        if (operand >= 0) ++uses_[operand];
      }
    }
    next_store_.resize(stores.size());
    for (int k = size_of(stores) - 1; k >= 0; --k) {
      ++uses_[stores[k].value.id];
      next_store_[k] = std::exchange(first_store_[stores[k].value.id], k);
    }
  }

  /// A sum takes in a product that nothing else uses, which saves an instruction's decoding and a rounding.
  void fuse(Graph::Vertex& sum) {
    if (sum.opcode != Opcode::add && sum.opcode != Opcode::subtract) return;
    for (const int side : {1, 0}) {
      const int id = sum.operands[side];
      if (is_fixed(id) || graph_[id].opcode != Opcode::multiply || uses_[id] > 1) continue;
      const Opcode difference = side == 0 ? Opcode::multiply_subtract : Opcode::subtract_product;
      sum.opcode = sum.opcode == Opcode::add ? Opcode::multiply_add : difference;
      sum.operands = {graph_[id].operands[0], graph_[id].operands[1], sum.operands[1 - side]};
      work_[place_[id]].id = -1;
      uses_[id] = 0;
      return;
    }
  }

  /// Likewise a square root takes in the denoising of its base.
  void fuse_root(Graph::Vertex& root) {
    const int id = root.operands[0];
    if (root.opcode != Opcode::sqrt || is_fixed(id) || graph_[id].opcode != Opcode::denoised || uses_[id] > 1) return;
    root.opcode = Opcode::denoised_sqrt;
    root.operands = graph_[id].operands;
    work_[place_[id]].id = -1;
    uses_[id] = 0;
  }

  /// A processor looks only a few instructions ahead, and waits for each result to pass through memory. So within short
  /// stretches, which add few live registers, those that do not depend on each other are put side by side. Like
  /// operations go together, so that the machine's jump to each is easier to predict.
  void schedule() {
    constexpr int stretch = 128;
    work_.erase(std::remove_if(work_.begin(), work_.end(), [](const Task& task) { return task.id < 0; }), work_.end());
    for (int k = 0; k < size_of(work_); ++k) {
      Task& task = work_[k];
      place_[task.id] = k;
      for (const int operand : task.vertex.operands) {
        if (operand < 0 || is_fixed(operand) || place_[operand] / stretch != k / stretch) continue;
        task.depth = std::max(task.depth, work_[place_[operand]].depth + 1);
      }
    }
    for (int first = 0; first < size_of(work_); first += stretch) {
      std::stable_sort(work_.begin() + first, work_.begin() + std::min(first + stretch, size_of(work_)),
                       [](const Task& a, const Task& b) {
                         return std::tie(a.depth, a.vertex.opcode) < std::tie(b.depth, b.vertex.opcode);
                       });
    }
  }

  int read(int id) {
    if (id < 0) return 0;
    const int place = register_of_[id];
    if (--uses_[id] == 0 && place >= program_.first_temporary_) free_.push_back(place);
    return place;
  }

  void emit(const Task& task) {
    const Graph::Vertex& vertex = task.vertex;
    Instruction instruction{vertex.opcode, 0, read(vertex.operands[0]), read(vertex.operands[1]),
                            read(vertex.operands[2])};
    if (vertex.opcode == Opcode::state || vertex.opcode == Opcode::direction) {
      instruction.a = position_.empty() ? vertex.index : position_[vertex.index];
    }
    if (free_.empty()) free_.push_back(next_++);
    register_of_[task.id] = instruction.target = free_.back();
    free_.pop_back();
    program_.instructions_.push_back(instruction);
  }

  void store(int id, const Stores& stores) {
    for (int k = std::exchange(first_store_[id], -1); k >= 0; k = next_store_[k]) {
      program_.instructions_.push_back({stores[k].opcode, stores[k].element, read(id), 0, 0});
    }
  }

  CompiledProgram& program_;
  const Graph& graph_;
  const std::vector<int>& position_;

  // By vertex.
  std::vector<int> register_of_;
  std::vector<int> uses_;
  std::vector<int> place_;        ///< In `work_`.
  std::vector<int> first_store_;  ///< The stores of one value are linked by `next_store_`, up to a -1.

  std::vector<Task> work_;
  std::vector<int> next_store_;
  std::vector<int> free_;
  int next_ = 0;
};

CompiledProgram::CompiledProgram(const Graph& graph, int parameters, const std::vector<Stores>& routines,
                                 const std::vector<int>& position)
    : first_temporary_(parameters) {
  RoutineCompiler compiler(*this, graph, compile_setup(graph, routines), position);
  for (const Stores& stores : routines) {
    const int first = size_of(instructions_);
    compiler.compile(stores);
    routines_.push_back({first, size_of(instructions_) - first, size_of(routines_)});
  }
  setup_.number = size_of(routines_);
  registers_ = std::max(registers_, first_temporary_);
}

std::vector<int> CompiledProgram::compile_setup(const Graph& graph, const std::vector<Stores>& routines) {
  std::vector<Expression> all;
  for (const Stores& stores : routines) {
    for (const Store& store : stores) all.push_back(store.value);
  }
  std::vector<int> registers(graph.size(), -1);
  const auto is_fixed = [&](int id) { return id < 0 || registers[id] >= 0; };
  const auto place_of = [&](int id) { return id < 0 ? 0 : registers[id]; };

  for (const int id : graph.ancestry(all)) {
    const Graph::Vertex& vertex = graph[id];
    const auto [a, b, c] = vertex.operands;
    if (vertex.opcode == Opcode::parameter) {
      registers[id] = vertex.index;
    } else if (vertex.opcode == Opcode::constant) {
      instructions_.push_back({Opcode::constant, first_temporary_, static_cast<int>(constants_.size()), 0, 0});
      constants_.push_back(vertex.value);
      registers[id] = first_temporary_++;
    } else if (a >= 0 && is_fixed(a) && is_fixed(b) && is_fixed(c)) {
      instructions_.push_back({vertex.opcode, first_temporary_, place_of(a), place_of(b), place_of(c)});
      registers[id] = first_temporary_++;
    }
  }
  setup_ = {0, size_of(instructions_)};
  return registers;
}

}  // namespace hemiola::detail
