"""Evaluates SymPy expressions on traced values."""

import functools
import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._tracing import Traced, TraceError, where


def _fold(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *operands: functools.reduce(function, operands)


def _piecewise(*pieces: tuple[Any, Any]) -> Any:
    value = math.nan
    for choice, condition in reversed(pieces):
        value = where(condition, choice, value)
    return value


def _special(name: str, x: Any) -> Any:
    """A function that cases and `math` both have."""
    return x.tape.define(f"{name}({x.tape.number(x)})") if isinstance(x, Traced) else getattr(math, name)(x)


_BY_CLASS: dict[str, Callable[..., Any]] = {
    "Add": _fold(operator.add),
    "Mul": _fold(operator.mul),
    "Pow": operator.pow,
    "Abs": np.abs,
    "Min": _fold(np.minimum),
    "Max": _fold(np.maximum),
    "Mod": np.mod,
    "Heaviside": np.heaviside,
    "ceiling": np.ceil,
    "Piecewise": _piecewise,
    "ExprCondPair": lambda *pair: pair,
    "BooleanTrue": lambda: True,
    "BooleanFalse": lambda: False,
    "StrictLessThan": np.less,
    "LessThan": np.less_equal,
    "StrictGreaterThan": np.greater,
    "GreaterThan": np.greater_equal,
    "Equality": np.equal,
    "Unequality": np.not_equal,
    "And": _fold(np.logical_and),
    "Or": _fold(np.logical_or),
    "Not": np.logical_not,
    "Xor": _fold(np.logical_xor),
    "atan2": np.arctan2,
    **{name: functools.partial(_special, name) for name in ["erf", "erfc", "expm1", "log1p"]},
    **{
        name: getattr(np, name) for name in ["exp", "log", "sign", "floor", "sin", "cos", "tan", "sinh", "cosh", "tanh"]
    },
    **{"a" + name: getattr(np, "arc" + name) for name in ["sin", "cos", "tan", "sinh", "cosh", "tanh"]},
}


def is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")


def name_of(key: Any) -> str:
    """Of a string, a symbol, or a function of time such as u(t)."""
    return str(getattr(key, "name", key))


class Symbols:
    """The values of the names that expressions can use."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        self._known: dict[Any, Any] = {}

    def evaluate(self, expression: Any) -> Any:
        if not is_symbolic(expression):
            return expression
        if expression not in self._known:
            self._known[expression] = self._compute(expression)
        return self._known[expression]

    def _compute(self, expression: Any) -> Any:
        from sympy.core.function import AppliedUndef

        is_of_time = isinstance(expression, AppliedUndef) and list(map(str, expression.args)) == ["t"]
        if expression.is_Symbol or is_of_time:
            if name_of(expression) not in self._values:
                raise ValueError(f"the symbol {expression} is neither t nor a key of y0 or params")
            return self._values[name_of(expression)]
        if getattr(expression, "is_number", False):
            return float(expression)
        kind = type(expression).__name__
        if kind not in _BY_CLASS or isinstance(expression, AppliedUndef):
            raise TraceError(f"SymPy's {kind} cannot be traced, in {expression}")
        return _BY_CLASS[kind](*map(self.evaluate, expression.args))
