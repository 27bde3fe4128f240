#include "resident/recipe.hpp"

#include "support/size_of.hpp"

namespace hemiola::detail {

std::optional<StartRecipe> start_recipe_of(const Case& definition) {
  const CompiledModel& model = *definition.model;
  const auto* equations = std::get_if<EquationModel>(&model.rhs);
  const std::optional<std::size_t> own_end = definition.members.find("end");
  const auto is_output = [](const ColumnInfo& column) { return bool(column.output); };
  if (equations == nullptr || (own_end && definition.saves.size() > 0) ||
      std::any_of(model.columns.begin(), model.columns.end(), is_output)) {
    return std::nullopt;
  }

  using Kind = Ingredient::Kind;
  StartRecipe recipe;
  std::vector<Ingredient> by_vertex;
  for (const auto& [opcode, operands, index, value] : equations->start_formulae().vertices()) {
    if (opcode == Opcode::constant || (opcode == Opcode::parameter && index < 0)) {
      by_vertex.push_back({Kind::constant, 0, opcode == Opcode::constant ? value : 0});
    } else if (opcode == Opcode::parameter) {
      by_vertex.push_back({Kind::input, index, 0});
    } else {
      recipe.formulas.push_back({opcode, {by_vertex[operands[0]], by_vertex[operands[1]], by_vertex[operands[2]]}});
      by_vertex.push_back({Kind::formula, size_of(recipe.formulas) - 1, 0});
    }
  }
  if (recipe.formulas.size() > StartRecipe::most_formulas) return std::nullopt;

  const std::vector<int>& roots = equations->start_formulae().roots();
  recipe.values.resize(roots.size());
  for (int k = 0; k < size_of(roots); ++k) {
    recipe.values[k < model.traits.states ? equations->order().position[k] : k] = by_vertex[roots[k]];
  }
  recipe.values.push_back(own_end ? Ingredient{Kind::input, static_cast<int>(*own_end), 0}
                                  : Ingredient{Kind::constant, 0, definition.end});
  return recipe;
}

std::vector<InputRecipe> input_recipes_of(const Members& members,
                                          const std::function<const double*(const std::vector<double>&)>& place) {
  using Order = InputRecipe::Order;
  using Spread = InputRecipe::Spread;
  std::vector<InputRecipe> recipes;
  if (const auto* grid = std::get_if<MemberGrid>(&members.source)) {
    for (const MemberGrid::Axis& axis : grid->axes) {
      const Spread spread = axis.listed.empty() ? Spread::range : Spread::list;
      recipes.push_back(
          {Order::grid, spread, axis.range, {}, place(axis.listed), axis.count, grid->stride(recipes.size())});
    }
    return recipes;
  }
  const auto& sample = std::get<MemberSample>(members.source);
  for (const auto& [key, distribution] : sample.inputs()) {
    InputRecipe& recipe = recipes.emplace_back(InputRecipe{sample.is_latin() ? Order::latin : Order::sample});
    recipe.size = sample.size();
    recipe.key = key;
    if (const auto* range = std::get_if<ValueRange>(&distribution)) {
      recipe.spread = Spread::range;
      recipe.range = *range;
    } else if (const auto* bell = std::get_if<Bell>(&distribution)) {
      recipe.spread = Spread::bell;
      recipe.bell = *bell;
    } else {
      recipe.items = place(std::get<std::vector<double>>(distribution));
      recipe.count = size_of(std::get<std::vector<double>>(distribution));
    }
  }
  return recipes;
}

}  // namespace hemiola::detail
