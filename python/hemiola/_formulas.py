"""NumPy's functions, by name, in terms of those that a case's expressions have."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

NUMBERS = {
    "add": "{} + {}",
    "subtract": "{} - {}",
    "multiply": "{} * {}",
    "divide": "{} / {}",
    "power": "{} ^ {}",
    "float_power": "{} ^ {}",
    "negative": "-{}",
    "positive": "{}",
    "conjugate": "{}",
    "square": "{} ^ 2",
    "reciprocal": "1 / {}",
    "exp2": "2 ^ {}",
    "absolute": "abs({})",
    "fabs": "abs({})",
    "arcsin": "asin({})",
    "arccos": "acos({})",
    "arctan": "atan({})",
    "arctan2": "atan2({}, {})",
    "hypot": "hypot({}, {})",
    "minimum": "min({}, {})",
    "maximum": "max({}, {})",
    "remainder": "mod({}, {})",
    "floor_divide": "floor({} / {})",
    "clip": "min(max({}, {}), {})",
    "heaviside": "if({0} < 0, 0, if({0} > 0, 1, {0} - {0} + {1}))",
} | {
    name: name + "({})"
    for name in [
        "sqrt",
        "exp",
        "expm1",
        "exprel",
        "erf",
        "erfc",
        "log",
        "log1p",
        "log2",
        "log10",
        "sin",
        "cos",
        "tan",
        "sinh",
        "cosh",
        "tanh",
        "sign",
        "floor",
        "ceil",
    ]
}

COMPARISONS = {
    "less": "({} < {})",
    "less_equal": "({} <= {})",
    "greater": "({} > {})",
    "greater_equal": "({} >= {})",
    "equal": "({} == {})",
    "not_equal": "({} != {})",
}

LOGIC = {
    "logical_and": "({} and {})",
    "bitwise_and": "({} and {})",
    "logical_or": "({} or {})",
    "bitwise_or": "({} or {})",
    "logical_xor": "(if({}, 1, 0) != if({}, 1, 0))",
    "bitwise_xor": "(if({}, 1, 0) != if({}, 1, 0))",
    "logical_not": "(not {})",
    "invert": "(not {})",
}

ON_TRUTH_VALUES = {
    "add": "({} or {})",
    "maximum": "({} or {})",
    "multiply": "({} and {})",
    "minimum": "({} and {})",
    "clip": "(({} or {}) and {})",
    "absolute": "{}",
    "floor": "{}",
    "ceil": "{}",
    "trunc": "{}",
}
"""The arithmetic that NumPy keeps boolean if all its operands are."""


def on_numbers(ufunc: np.ufunc, *operands: Any) -> Any:
    """The zeros and ones of np.zeros_like and its kin are Python's integers, but stand for real numbers."""
    return ufunc(*(float(x) if type(x) is int else x for x in operands))


def _logaddexp(a: Any, b: Any) -> Any:
    return np.maximum(a, b) + np.log1p(np.exp(-np.abs(a - b)))


def _odd(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """From its values above 0, without a switch. At a tie `maximum` has its first argument's slope, as 0 needs."""
    return lambda x: function(np.maximum(x, 0.0)) - function(np.maximum(0.0, -x))


COMPOSED: dict[str, Callable[..., Any]] = {
    "logaddexp": _logaddexp,
    "expit": lambda x: 1 / (1 + np.exp(-x)),
    "cbrt": _odd(lambda x: x ** (1 / 3)),
    "trunc": _odd(np.floor),
    "arcsinh": _odd(lambda x: np.log1p(x + x * x / (1 + np.sqrt(1 + x * x)))),
    "arccosh": lambda x: np.log1p(x - 1 + np.sqrt((x - 1) * (x + 1))),
    "arctanh": lambda x: (np.log1p(x) - np.log1p(-x)) / 2,
    "deg2rad": lambda x: x * (math.pi / 180),
    "radians": lambda x: x * (math.pi / 180),
    "rad2deg": lambda x: x * (180 / math.pi),
    "degrees": lambda x: x * (180 / math.pi),
}


def _interp(x: Any, xp: Any, fp: Any) -> Any:
    """A sum of ramps, whose kinks in time the steps will land on."""
    xp = np.asarray(xp, dtype=float)
    if len(xp) != len(fp) or not (np.diff(xp) > 0).all():
        raise ValueError("np.interp needs increasing points, and as many values")
    total = fp[0] + 0 * x
    for i in range(len(xp) - 1):
        total = total + (fp[i + 1] - fp[i]) / (xp[i + 1] - xp[i]) * (np.clip(x, xp[i], xp[i + 1]) - xp[i])
    return total


def _select(condlist: Sequence[Any], choicelist: Sequence[Any], default: Any = 0) -> Any:
    for condition, choice in zip(condlist[::-1], choicelist[::-1], strict=True):
        default = np.where(condition, choice, default)
    return default


_LARGEST = sys.float_info.max


def _nan_to_num(x: Any, copy: bool = True, nan: Any = 0.0, posinf: Any = None, neginf: Any = None) -> Any:
    """NumPy's own leaves an array of objects as it is."""
    above = np.where(x > _LARGEST, _LARGEST if posinf is None else posinf, np.where(x <= _LARGEST, x, nan))
    numbers = np.where(x < -_LARGEST, -_LARGEST if neginf is None else neginf, above)
    if not copy:
        x[...] = numbers
    return numbers


FOR_ARRAYS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.interp: _interp,
    np.select: _select,
    np.nan_to_num: _nan_to_num,
}
