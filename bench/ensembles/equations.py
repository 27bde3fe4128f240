"""A right-hand side in SymPy, from which loops are generated."""

from dataclasses import dataclass
from typing import Any

import sympy

from .problem import Problem, evaluate

SUN = sympy.Symbol("SUN")
"""KPP's daylight, and the only way in which equations here depend on time."""


@dataclass
class Equations:
    states: dict[str, float]  # With their initial values.
    parameters: dict[str, float]  # Only those that differ between members. The others are numbers in the expressions.
    constants: dict[Any, Any]  # Symbols for functions of the parameters.
    rates: dict[Any, Any]  # Symbols for functions of the states, of SUN and of all the above.
    slopes: list[Any]  # One for each state.

    @property
    def needs_time(self) -> bool:
        return any(rate.has(SUN) for rate in self.rates.values())


def read_model(problem: Problem) -> Equations:
    """Of a case whose `let` entries do not use each other."""
    model = problem.document["model"]
    values = problem.values("parameters")
    varied = {name: value for name, value in values.items() if name in problem.inputs}
    names = values | {name: sympy.Symbol(name) for name in [*model["states"], *varied]}
    rates = {sympy.Symbol(name): evaluate(text, names) for name, text in model.get("let", {}).items()}
    names |= {symbol.name: symbol for symbol in rates}
    # Otherwise SymPy multiplies out a number before parentheses, which costs operations.
    with sympy.core.parameters.distribute(False):
        slopes = [evaluate(model["rhs"][name], names) for name in model["states"]]
    return Equations(problem.values("states"), varied, {}, rates, slopes)
