"""Straight-line C++ for one step of a method, with its coefficients as constants."""

import functools
from pathlib import Path
from typing import Any

from .model_code import LARGEST_INLINED
from .problem import read_yaml


@functools.cache
def _tables() -> Any:
    return read_yaml(Path(__file__).with_name("methods.yaml"))


def _sum(weights: list[float]) -> str:
    """Of the stages' entries i."""
    return " + ".join(f"u{j}[i]" if w == 1 else f"{w!r} * u{j}[i]" for j, w in enumerate(weights) if w)


def _explicit(table: Any, each: str) -> list[str]:
    """For a method whose last slope is the next step's first, and a model without time."""
    lines = ["const Real* u0 = f;"]
    for s, row in list(enumerate(table["a"]))[1:]:
        lines += [f"Real u{s}[n];", f"{each} next[i] = y[i] + h * ({_sum(row)});", f"Model::slope(next, k, t, u{s});"]
    return [*lines, f"{each} error[i] = h * ({_sum(table['error'])});", f"{each} f[i] = u{len(table['a']) - 1}[i];"]


def _rosenbrock(table: Any, each: str, needs_time: bool) -> list[str]:
    def sun(c: float) -> str:
        return f"sun_at(t + {c!r} * h).value" if needs_time else "t"

    lines = [
        "const Real per_h = 1.0 / h;",
        "const Daylight light = sun_at(t);" if needs_time else "",
        f"const Real sun = {'light.value' if needs_time else 't'};",
        "Real A[Model::entries], slope[n];",
        f"Model::factor(y, k, sun, per_h * {1 / table['gamma']!r}, A);",
        "Model::slope(y, k, sun, slope);",
        "Real by_sun[n]; Model::slope_by_sun(y, k, sun, by_sun);" if needs_time else "",
    ]
    point: list[float] = []

    def move_to(row: list[float]) -> str:
        """The last points of a stiffly accurate method only add a stage to the one before."""
        if any(point) and row == [*point, 1]:
            return f"{each} next[i] = next[i] + u{len(point)}[i];"
        return f"{each} next[i] = y[i] + {_sum(row)};"

    for s, row in enumerate(table["a"]):
        if s > 0 and row != [*point, 0]:
            lines += [move_to(row), f"Model::slope(next, k, {sun(table['c'][s])}, slope);"]
        point = row
        right = "slope[i]" + (f" + per_h * ({_sum(table['coupling'][s])})" if s > 0 else "")
        if needs_time and table["d"][s]:
            right += f" + {table['d'][s]!r} * h * light.rate * by_sun[i]"
        lines += [f"Real u{s}[n];", f"{each} u{s}[i] = {right};", f"Model::solve(A, u{s});"]
    return [*lines, move_to(table["b"]), f"{each} error[i] = {_sum(table['error'])};"]


def method_code(name: str, states: int, needs_time: bool) -> str:
    """The struct of this name that loop.hpp takes."""
    table = _tables()[name]
    # The loops of a large model are left for the compiler to vectorise.
    each = (f'_Pragma("GCC unroll {states}") ' if states <= LARGEST_INLINED else "") + "for (int i = 0; i < n; ++i)"
    is_explicit = "gamma" not in table
    return "\n".join(
        [
            f"struct {name} {{",
            f"static constexpr int n = Model::states, order = {table['order']};",
            f"static constexpr bool is_explicit = {str(is_explicit).lower()};",
            "template <class Real> [[gnu::always_inline]] static void",
            "step(Real t, Real h, const Real* y, const Real* k, Real* f, Real* next, Real* error) {",
            *(_explicit(table, each) if is_explicit else _rosenbrock(table, each, needs_time)),
            "}};",
        ]
    )
