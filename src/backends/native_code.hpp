#pragma once

// A model's code together with what has been made of it at run time.

#include <hemiola/detail/chemistry/reactor.hpp>
#include <hemiola/detail/expression/equations.hpp>
#include <hemiola/detail/plan/plan_data.hpp>

#include "model/equations/equation_code.hpp"
#include "model/reactors/reactor_model.hpp"

#include <functional>

namespace hemiola::detail {

template <class Code, class Model>
struct WithNativeCode {
  std::shared_ptr<const Code> code;
  std::function<void(Model&)> attach_native = {};  ///< It owns that code, and is empty if there is none.

  template <class Mirror>
  Model placed(Mirror& mirror) const {
    Model model = code->placed(mirror);
    if (attach_native) attach_native(model);
    return model;
  }
};

using RunnableEquations = WithNativeCode<EquationCode, Equations>;
using RunnableReactor = WithNativeCode<ReactorCode, Reactor>;

/// The numbers that a kernel on lanes computes with.
enum class Packs { one, pair, quad, single_precision };

RunnableEquations with_native_code(const std::shared_ptr<const EquationCode>& code, const PlanData& plan, Packs packs);
RunnableReactor with_native_code(const std::shared_ptr<const ReactorCode>& code, const PlanData& plan);

}  // namespace hemiola::detail
