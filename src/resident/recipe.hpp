#pragma once

// How the members of a case's equations follow from their numbers, as plain data that a kernel can read.

#include "cases/case.hpp"

namespace hemiola::detail {

/// One of the settings that vary.
struct InputRecipe {
  enum class Spread { range, list, bell };
  enum class Order {
    grid,    ///< It has `count` values, each for `stride` members.
    sample,  ///< Of `size` members.
    latin,
    given  ///< Member `first + i` has `items[i * stride]`.
  };

  Order order;
  Spread spread = Spread::list;
  ValueRange range = {};
  Bell bell = {};
  const double* items = nullptr;
  std::int64_t count = 0;
  std::int64_t stride = 0;
  std::int64_t first = 0;
  std::int64_t size = 0;
  std::uint64_t key = 0;

  static InputRecipe given(const double* items, std::int64_t stride, std::int64_t first) {
    return {Order::given, Spread::list, {}, {}, items, 0, stride, first};
  }

  HEMIOLA_EITHER_SIDE double of(std::int64_t member) const {
    if (order == Order::given) return items[(member - first) * stride];
    if (order == Order::grid) {
      const std::int64_t place = member / stride % count;
      return spread == Spread::list ? items[place]
                                    : range.at(static_cast<double>(place), static_cast<double>(count - 1));
    }
    const double share = share_of_member(key, member, size, order == Order::latin);
    return spread == Spread::list   ? items[item_at(share, count)]
           : spread == Spread::bell ? bell.at(share)
                                    : range.at(share);
  }
};

/// A constant, an input, or the result of one of the formulas.
struct Ingredient {
  enum class Kind { constant, input, formula };

  Kind kind;
  int index;
  double value;
};

struct Formula {
  Opcode opcode;
  Ingredient operands[3];
};

/// A member's initial values in the integrator's order, its parameters, and its end.
struct StartRecipe {
  static constexpr int most_formulas = 64;

  std::vector<Formula> formulas;
  std::vector<Ingredient> values;
};

/// Nothing, unless the case is one whose members can be made and summarised by kernels.
std::optional<StartRecipe> start_recipe_of(const Case& definition);

/// Of a grid or a sample. `place` puts a list where the kernels can read it.
std::vector<InputRecipe> input_recipes_of(const Members& members,
                                          const std::function<const double*(const std::vector<double>&)>& place);

}  // namespace hemiola::detail
