#include "models/expression/compiler.hpp"

#include <algorithm>

namespace hemiola::detail {
namespace {

std::vector<Expression> values_of(const Stores& stores) {
  std::vector<Expression> values;
  for (const Store& store : stores) values.push_back(store.value);
  return values;
}

int size_of(const std::vector<Instruction>& instructions) { return static_cast<int>(instructions.size()); }

}  // namespace

Stores stores_of(Opcode opcode, const std::vector<Expression>& values) {
  Stores stores;
  for (const Expression value : values) stores.push_back({opcode, static_cast<int>(stores.size()), value});
  return stores;
}

/// Writes one routine. A register is reused as soon as its value is dead, which keeps the machine within the cache.
class CompiledProgram::RoutineCompiler {
 public:
  RoutineCompiler(CompiledProgram& program, const Graph& graph, const Stores& stores, const std::vector<int>& position)
      : program_(program),
        position_(position),
        register_of_(program.fixed_registers_),
        next_(program.first_temporary_) {
    for (const int id : graph.ancestry(values_of(stores))) {
      if (register_of_.count(id) == 0) work_[id] = graph[id];
    }
    for (const auto& entry : work_) {
      for (const int operand : entry.second.operands) ++uses_[operand];
    }
    for (const Store& store : stores) {
      ++uses_[store.value.id];
      stores_.emplace(store.value.id, store);
    }
  }

  void compile() {
    for (auto& entry : work_) fuse(entry.second);
    for (const auto& entry : program_.fixed_registers_) store(entry.first);
    for (const int id : schedule()) {
      emit(id, work_.at(id));
      store(id);
    }
    program_.registers_ = std::max(program_.registers_, next_);
  }

 private:
  /// A sum takes in a product that nothing else uses, which saves an instruction's decoding and a rounding.
  void fuse(Graph::Vertex& sum) {
    if (sum.opcode != Opcode::add && sum.opcode != Opcode::subtract) return;
    for (const int side : {1, 0}) {
      const auto product = work_.find(sum.operands[side]);
      if (product == work_.end() || product->second.opcode != Opcode::multiply || uses_[product->first] > 1) continue;
      const Opcode difference = side == 0 ? Opcode::multiply_subtract : Opcode::subtract_product;
      sum.opcode = sum.opcode == Opcode::add ? Opcode::multiply_add : difference;
      sum.operands = {product->second.operands[0], product->second.operands[1], sum.operands[1 - side]};
      work_.erase(product);
      return;
    }
  }

  /// A processor looks only a few instructions ahead, and waits for each result to pass through memory. So within short
  /// stretches, which add few live registers, those that do not depend on each other are put side by side.
  std::vector<int> schedule() const {
    constexpr std::size_t stretch = 32;
    std::vector<int> order;
    for (auto next = work_.begin(); next != work_.end();) {
      std::map<int, int> depth;
      for (; next != work_.end() && depth.size() < stretch; ++next) {
        int own = 0;
        for (const int operand : next->second.operands)
          own = std::max(own, depth.count(operand) > 0 ? depth[operand] + 1 : 0);
        depth[next->first] = own;
        order.push_back(next->first);
      }
      std::stable_sort(order.end() - static_cast<std::ptrdiff_t>(depth.size()), order.end(),
                       [&](int a, int b) { return depth[a] < depth[b]; });
    }
    return order;
  }

  int read(int id) {
    if (id < 0) return 0;
    const int place = register_of_.at(id);
    if (--uses_[id] == 0 && place >= program_.first_temporary_) free_.push_back(place);
    return place;
  }

  void emit(int id, const Graph::Vertex& vertex) {
    Instruction instruction{vertex.opcode, 0, read(vertex.operands[0]), read(vertex.operands[1]),
                            read(vertex.operands[2])};
    if (vertex.opcode == Opcode::state || vertex.opcode == Opcode::direction) {
      instruction.a = position_.empty() ? vertex.index : position_[vertex.index];
    }
    if (free_.empty()) free_.push_back(next_++);
    register_of_[id] = instruction.target = free_.back();
    free_.pop_back();
    program_.instructions_.push_back(instruction);
  }

  void store(int id) {
    for (auto [entry, end] = stores_.equal_range(id); entry != end; ++entry) {
      program_.instructions_.push_back({entry->second.opcode, entry->second.element, read(id), 0, 0});
    }
  }

  CompiledProgram& program_;
  const std::vector<int>& position_;
  std::map<int, Graph::Vertex> work_;
  std::multimap<int, Store> stores_;
  std::map<int, int> uses_;
  std::map<int, int> register_of_;
  std::vector<int> free_;
  int next_;
};

CompiledProgram::CompiledProgram(const Graph& graph, int parameters, const std::vector<Stores>& routines,
                                 const std::vector<int>& position)
    : first_temporary_(parameters) {
  compile_setup(graph, routines);
  for (const Stores& stores : routines) {
    const int first = size_of(instructions_);
    RoutineCompiler(*this, graph, stores, position).compile();
    routines_.push_back({first, size_of(instructions_) - first});
  }
}

void CompiledProgram::compile_setup(const Graph& graph, const std::vector<Stores>& routines) {
  Stores all;
  for (const Stores& stores : routines) all.insert(all.end(), stores.begin(), stores.end());
  const auto is_fixed = [&](int id) { return id < 0 || fixed_registers_.count(id) > 0; };
  const auto place_of = [&](int id) { return id < 0 ? 0 : fixed_registers_.at(id); };

  for (const int id : graph.ancestry(values_of(all))) {
    const Graph::Vertex& vertex = graph[id];
    const auto [a, b, c] = vertex.operands;
    if (vertex.opcode == Opcode::parameter) {
      fixed_registers_[id] = vertex.index;
    } else if (vertex.opcode == Opcode::constant) {
      instructions_.push_back({Opcode::constant, first_temporary_, static_cast<int>(constants_.size()), 0, 0});
      constants_.push_back(vertex.value);
      fixed_registers_[id] = first_temporary_++;
    } else if (a >= 0 && is_fixed(a) && is_fixed(b) && is_fixed(c)) {
      instructions_.push_back({vertex.opcode, first_temporary_, place_of(a), place_of(b), place_of(c)});
      fixed_registers_[id] = first_temporary_++;
    }
  }
  setup_ = {0, size_of(instructions_)};
}

}  // namespace hemiola::detail
