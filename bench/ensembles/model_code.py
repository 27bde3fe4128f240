"""Straight-line C++ for a model: its right-hand side, its exact Jacobian and the linear algebra with that."""

from typing import Any

import sympy

from .equations import SUN, Equations
from .sparse_lu import SparseLu

LARGEST_INLINED = 32  # States. A larger model's code would overflow the instruction cache if each stage had a copy.


def code_of(expression: Any, names: dict[Any, str]) -> str:
    if expression.is_number:
        return repr(float(expression))
    if expression.is_Symbol:
        return names[expression]
    if expression.is_Mul and abs(float(factor := expression.as_coeff_Mul()[0])) == 1 and factor != 1:
        return ("-" if factor < 0 else "") + code_of(expression.as_coeff_Mul()[1], names)
    parts = [code_of(part, names) for part in expression.args]
    if expression.is_Add:
        # Terms with a sign come last, and subtract.
        return f"({' + '.join(sorted(parts, key=lambda part: part[0] == '-')).replace('+ -', '- ')})"
    if expression.is_Mul:
        return " * ".join(parts)
    if expression.is_Pow and expression.exp.is_Integer:
        product = f"({' * '.join(parts[:1] * abs(expression.exp))})"
        return product if expression.exp > 0 else f"(1.0 / {product})"
    return f"std::{type(expression).__name__.lower()}({', '.join(parts)})"


class ModelCode:
    def __init__(self, equations: Equations) -> None:
        self._equations = equations
        self._states = sympy.symbols(list(equations.states))
        self._constants = [*sympy.symbols(list(equations.parameters)), *equations.constants]
        self._names = {SUN: "sun"} | {rate: f"r{i}" for i, rate in enumerate(equations.rates)}
        self._names |= {state: f"y[{i}]" for i, state in enumerate(self._states)}
        self._names |= {constant: f"k[{i}]" for i, constant in enumerate(self._constants)}

    def text(self) -> str:
        """The struct `Model` that loop.hpp takes."""
        equations = self._equations
        lu, factor = self._factor()
        inline = "always_inline" if len(self._states) <= LARGEST_INLINED else "noinline"

        def function(name: str, arguments: str, lines: list[str]) -> str:
            head = f"template <class Real> [[gnu::{inline}]] static void {name}({arguments})"
            return "\n".join([head.replace("*", "* __restrict") + " {", *lines, "}"])

        point = "const Real* y, const Real* k, Real sun"
        return "\n".join(
            [
                "struct Model {",
                f"static constexpr int states = {len(self._states)}, parameters = {len(equations.parameters)};",
                f"static constexpr int constants = {len(self._constants)}, entries = {len(lu.places)};",
                f"static constexpr bool needs_time = {str(equations.needs_time).lower()};",
                function("derive", "Real* k", self._assign(equations.constants, "")),
                function("slope", f"{point}, Real* f", self._slope()),
                function("slope_by_sun", f"{point}, Real* f", self._slope_by_sun()),
                function("factor", f"{point}, Real shift, Real* A", factor),
                function("solve", "const Real* A, Real* x", lu.solve()),
                "};",
            ]
        )

    def _code(self, expression: Any) -> str:
        return code_of(expression, self._names)

    def _assign(self, values: dict[Any, Any], declaration: str = "const Real ") -> list[str]:
        return [f"{declaration}{self._names[symbol]} = {self._code(value)};" for symbol, value in values.items()]

    def _slope(self) -> list[str]:
        slopes = [f"f[{i}] = {self._code(slope)};" for i, slope in enumerate(self._equations.slopes)]
        return self._assign(self._equations.rates) + slopes

    def _derivatives(self, variables: list[Any]) -> tuple[list[str], dict[tuple[int, int], Any]]:
        """Those of the rates as statements, and in terms of these, those of the slopes that are not 0."""
        shared = {}
        chains = {variable: {j: sympy.Integer(1)} for j, variable in enumerate(variables)}
        for rate, value in self._equations.rates.items():
            chains[rate] = {}
            for j in sorted(variables.index(symbol) for symbol in value.free_symbols.intersection(variables)):
                derivative = value.diff(variables[j])
                if not derivative.is_number:
                    symbol = sympy.Symbol(f"{self._names[rate]}_{j}")
                    self._names[symbol], shared[symbol], derivative = symbol.name, derivative, symbol
                chains[rate][j] = derivative
        entries: dict[tuple[int, int], Any] = {}
        for i, slope in enumerate(self._equations.slopes):
            for term in sympy.Add.make_args(slope):
                for symbol in term.free_symbols & chains.keys():
                    for j, inner in chains[symbol].items():
                        entries[i, j] = entries.get((i, j), 0) + term.diff(symbol) * inner
        return self._assign(shared), {place: entry for place, entry in entries.items() if not entry.is_zero}

    def _slope_by_sun(self) -> list[str]:
        lines, entries = self._derivatives([SUN])
        return lines + [f"f[{i}] = {self._code(entries.get((i, 0), sympy.S.Zero))};" for i in range(len(self._states))]

    def _factor(self) -> tuple[SparseLu, list[str]]:
        """Of shift times the identity, less the Jacobian."""
        lines, jacobian = self._derivatives(self._states)
        size = len(self._states)
        self._names[shift := sympy.Symbol("shift")] = "shift"
        matrix = {place: -entry for place, entry in jacobian.items()}
        matrix |= {(i, i): shift + matrix.get((i, i), 0) for i in range(size)}
        lu = SparseLu([{j for j in range(size) if (i, j) in matrix} for i in range(size)])
        return lu, lines + lu.factor({place: self._code(entry) for place, entry in matrix.items()})
