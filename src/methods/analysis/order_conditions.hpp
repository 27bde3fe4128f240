#pragma once

#include <hemiola/analysis.hpp>

#include "methods/schemes/step_writer.hpp"

namespace hemiola::detail {

/// The conditions up to `highest_order`, of a method that spans this many rates.
OrderConditions examine(const Formulas& formulas, int levels, int highest_order);

}  // namespace hemiola::detail
