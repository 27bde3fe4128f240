"""Records what a function does to its arguments, as the named expressions of a case's `let`."""

import math
import numbers
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _formulas


class TraceError(TypeError):
    """A function has done something that cannot be recorded. The message says what to write instead."""


class Tape:
    """The operations of one model."""

    def __init__(self) -> None:
        self.definitions: dict[str, str] = {}
        self.read: set[str] = set()

    def array(self, names: Iterable[str]) -> "TracedArray":
        return np.array([Traced(self, name) for name in names], dtype=object).view(TracedArray)

    def number(self, x: object) -> str:
        """The text of an operand. A condition counts as 1 or 0."""
        if isinstance(x, Traced):
            if x.tape is not self:
                raise TraceError("a traced value was kept from an earlier call of solve; compute it from t, y and p")
            self.read.add(x.text)
            return f"if({x.text}, 1, 0)" if x.is_condition else x.text
        if isinstance(x, np.ndarray) and x.ndim == 0:
            return self.number(x.item())
        if not isinstance(x, numbers.Real | np.bool_):
            raise TraceError(f"equations take real numbers, but met {x!r:.80}")
        value = float(x)
        return f"({value!r})" if math.isfinite(value) else f"({np.nan_to_num(np.sign(value))} / 0)"

    def condition(self, x: object) -> str:
        return x.text if isinstance(x, Traced) and x.is_condition and x.tape is self else f"({self.number(x)} != 0)"

    def define(self, text: str) -> "Traced":
        name = f"_{len(self.definitions)}"
        self.definitions[name] = text
        return Traced(self, name)


def _tape_of(operands: Iterable[object]) -> Tape | None:
    return next((x.tape for x in operands if isinstance(x, Traced)), None)


def _choose(condition: Any, yes: Any, no: Any) -> Any:
    if not isinstance(condition, Traced):
        return yes if condition else no
    tape = condition.tape
    return tape.define(f"if({tape.condition(condition)}, {tape.number(yes)}, {tape.number(no)})")


def _apply(ufunc: np.ufunc, *operands: Any) -> Any:
    """One of NumPy's functions, on single values."""
    tape, name = _tape_of(operands), ufunc.__name__
    if tape is None:
        return _formulas.on_numbers(ufunc, *operands)
    if name in _formulas.NUMBERS:
        return tape.define(_formulas.NUMBERS[name].format(*map(tape.number, operands)))
    if name in _formulas.COMPARISONS:
        return Traced(tape, _formulas.COMPARISONS[name].format(*map(tape.number, operands)), is_condition=True)
    is_logic = name.startswith("logical") or all(x.is_condition for x in operands if isinstance(x, Traced))
    if name in _formulas.LOGIC and is_logic:
        return Traced(tape, _formulas.LOGIC[name].format(*map(tape.condition, operands)), is_condition=True)
    if name in _formulas.COMPOSED:
        return _formulas.COMPOSED[name](*operands)
    raise TraceError(f"the function {name!r} cannot be traced; write it with those that docs/python.md lists")


def _plain(x: Any) -> Any:
    """An array that NumPy handles by itself."""
    if isinstance(x, Traced):
        return np.array(x, dtype=object)
    return x.view(np.ndarray) if isinstance(x, TracedArray) else x


def _traced(x: Any) -> Any:
    if isinstance(x, list | tuple):
        return type(x)(map(_traced, x))
    if isinstance(x, np.ndarray) and x.dtype == object:
        return x.item() if x.ndim == 0 else x.view(TracedArray)
    return x


def _call_ufunc(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], options: dict[str, Any]) -> Any:
    (target,) = options.get("out", (None,))
    if options.get("where", True) is not True:
        raise TraceError("NumPy's argument 'where' cannot be traced; use hemiola.where(condition, a, b)")
    for changed in (target, inputs[0] if method == "at" else None):
        if changed is not None and changed.dtype != object:
            _refuse_number()
    elementwise = np.frompyfunc(lambda *x: _apply(ufunc, *x), ufunc.nin, 1, identity=ufunc.identity)
    kept = {key: value for key, value in options.items() if key in {"axis", "keepdims", "initial"}}
    result = getattr(ufunc if ufunc.signature else elementwise, method)(*map(_plain, inputs), **kept)
    if target is None:
        return _traced(result)
    _plain(target)[...] = result
    return target


def _refuse_number() -> NoReturn:
    raise TraceError(
        "a traced value stands for all members and times, so it cannot become a plain number. Use NumPy's functions "
        "and not those of `math`, and collect results in a list or in np.zeros_like(y), not in np.zeros(n)."
    )


def where(condition: Any, a: Any, b: Any) -> Any:
    """`a` where the condition holds, and `b` elsewhere: the way to branch in a traced function.

    Both sides are evaluated. Join conditions with `&`, `|` and `~`. On plain numbers this is `numpy.where`.
    """
    operands = [np.asarray(_plain(x)) for x in (condition, a, b)]
    if all(x.dtype != object for x in operands):
        return np.where(*operands)[()]
    return _traced(np.frompyfunc(_choose, 3, 1)(*operands))


def _operator(ufunc: np.ufunc, is_reflected: bool = False) -> Callable[..., Any]:
    def operate(*operands: Any) -> Any:
        ordered = operands[::-1] if is_reflected else operands
        is_single = all(isinstance(x, Traced | float | int) for x in operands)
        return _apply(ufunc, *ordered) if is_single else _call_ufunc(ufunc, "__call__", ordered, {})

    return operate


class Traced:
    """A number that is not known until the model runs."""

    __slots__ = ("is_condition", "tape", "text")

    def __init__(self, tape: Tape, text: str, *, is_condition: bool = False) -> None:
        self.tape = tape
        self.text = text
        self.is_condition = is_condition

    __add__, __radd__ = _operator(np.add), _operator(np.add, True)
    __sub__, __rsub__ = _operator(np.subtract), _operator(np.subtract, True)
    __mul__, __rmul__ = _operator(np.multiply), _operator(np.multiply, True)
    __truediv__, __rtruediv__ = _operator(np.divide), _operator(np.divide, True)
    __floordiv__, __rfloordiv__ = _operator(np.floor_divide), _operator(np.floor_divide, True)
    __mod__, __rmod__ = _operator(np.remainder), _operator(np.remainder, True)
    __pow__, __rpow__ = _operator(np.power), _operator(np.power, True)
    __and__, __rand__ = _operator(np.bitwise_and), _operator(np.bitwise_and, True)
    __or__, __ror__ = _operator(np.bitwise_or), _operator(np.bitwise_or, True)
    __neg__, __pos__, __abs__ = _operator(np.negative), _operator(np.positive), _operator(np.absolute)
    __invert__, __floor__, __ceil__ = _operator(np.invert), _operator(np.floor), _operator(np.ceil)
    __lt__, __le__, __eq__ = _operator(np.less), _operator(np.less_equal), _operator(np.equal)
    __gt__, __ge__, __ne__ = _operator(np.greater), _operator(np.greater_equal), _operator(np.not_equal)

    def __bool__(self) -> NoReturn:
        raise TraceError(
            "a branch on a traced value cannot be recorded, since each member goes its own way. Write "
            "hemiola.where(condition, a, b) for `if`, join conditions with & and |, and use np.minimum and np.maximum "
            "for min and max."
        )

    def __float__(self) -> NoReturn:
        _refuse_number()

    __int__ = __index__ = __float__

    def __repr__(self) -> str:
        return "<traced>"

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """On a plain array of objects, NumPy's `sin` calls each one's method of that name."""
        ufunc = None if name.startswith("_") else getattr(np, name, None)
        if not isinstance(ufunc, np.ufunc):
            raise AttributeError(f"a traced number has no attribute {name!r}")
        return lambda *others: _apply(ufunc, self, *others)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        def as_array(x: Any) -> Any:
            if isinstance(x, list | tuple):
                return type(x)(map(as_array, x))
            return _plain(x).view(TracedArray) if isinstance(x, Traced) else x

        return function(*as_array(arguments), **{key: as_array(value) for key, value in options.items()})


def _known(index: Any) -> Any:
    if any(isinstance(x, Traced | TracedArray) for x in (index if isinstance(index, tuple) else [index])):
        raise TraceError("a traced value cannot pick elements; use hemiola.where(condition, a, b), or np.interp")
    return index


class TracedArray(np.ndarray[Any, np.dtype[np.object_]]):
    """Traced and plain numbers, on which NumPy's comparisons and choices are recorded too."""

    def __getitem__(self, index: Any) -> Any:
        return super().__getitem__(_known(index))

    def __setitem__(self, index: Any, value: Any) -> None:
        super().__setitem__(_known(index), value)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        if function is np.where:
            return where(*arguments)
        if function in _formulas.FOR_ARRAYS:
            return _traced(_formulas.FOR_ARRAYS[function](*arguments, **options))
        return _traced(super().__array_function__(function, types, arguments, options))


def entries_of(value: object) -> NDArray[np.object_]:
    """What a function has returned, as a plain array."""
    return np.array(_plain(value), dtype=object)
