"""Records what a function does to its arguments, as the named expressions of a case's `let`."""

import math
import numbers
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _formulas

_REDUCTIONS = {"reduce", "accumulate", "reduceat"}


class TraceError(TypeError):
    """A function has done something that cannot be recorded. The message says what to write instead."""


class Tape:
    """The operations of one model."""

    def __init__(self) -> None:
        self.definitions: dict[str, str] = {}
        self.read: set[str] = set()
        self.spread: dict[str, set[int | None]] = {}
        """The lengths of the arrays over which each single value was broadcast, or None if it was reduced as one."""
        self.has_guessed_a_sum = False

    def array(self, names: Iterable[str]) -> "TracedArray":
        return np.array([Traced(self, name) for name in names], dtype=object).view(TracedArray)

    def number(self, x: object) -> str:
        """The text of an operand. A condition counts as 1 or 0."""
        if isinstance(x, Traced):
            if x.tape is not self:
                raise TraceError("a traced value was kept from an earlier call of solve; compute it from t, y and p")
            self.read.add(x.text)
            return f"if({x.text}, 1, 0)" if isinstance(x, Condition) else x.text
        if isinstance(x, np.ndarray) and x.ndim == 0:
            return self.number(x.item())
        if not isinstance(x, numbers.Real | np.bool_):
            raise TraceError(f"equations take real numbers, but met {x!r:.80}")
        value = float(x)
        return f"({value!r})" if math.isfinite(value) else f"({np.nan_to_num(np.sign(value))} / 0)"

    def condition(self, x: object) -> str:
        return x.text if isinstance(x, Condition) and x.tape is self else f"({self.number(x)} != 0)"

    def define(self, text: str) -> "Traced":
        name = f"_{len(self.definitions)}"
        self.definitions[name] = text
        return Traced(self, name)


def _tape_of(operands: Iterable[object]) -> Tape | None:
    return next((x.tape for x in operands if isinstance(x, Traced)), None)


def _is_boolean(x: Any) -> bool:
    """Whether NumPy would hold this value or array as booleans."""
    if isinstance(x, np.ndarray):
        return x.size > 0 and all(map(_is_boolean, x.flat)) if x.dtype == object else bool(x.dtype == np.bool_)
    return isinstance(x, Condition | bool | np.bool_)


def _as_number(x: Any) -> Any:
    """A value or an array, with 1 and 0 for its truth values."""
    if isinstance(x, np.ndarray):
        return np.frompyfunc(_as_number, 1, 1)(_plain(x), out=np.empty(x.shape, dtype=object))
    if isinstance(x, Condition):
        return x.tape.define(x.tape.number(x))
    return float(x) if _is_boolean(x) else x


def _choose(condition: Any, yes: Any, no: Any) -> Any:
    is_boolean = _is_boolean(yes) and _is_boolean(no)
    if not isinstance(condition, Traced):
        chosen = yes if condition else no
        return chosen if is_boolean else _as_number(chosen)
    if is_boolean:
        return _apply(np.not_equal, _choose(condition, _as_number(yes), _as_number(no)), 0)
    tape = condition.tape
    return tape.define(f"if({tape.condition(condition)}, {tape.number(yes)}, {tape.number(no)})")


def _apply(ufunc: np.ufunc, *operands: Any) -> Any:
    """One of NumPy's functions, on single values."""
    tape, name = _tape_of(operands), ufunc.__name__
    if tape is None:
        return _formulas.on_numbers(ufunc, *operands)
    are_boolean = all(map(_is_boolean, operands))
    if are_boolean and name in _formulas.ON_TRUTH_VALUES:
        return Condition(tape, _formulas.ON_TRUTH_VALUES[name].format(*map(tape.condition, operands)))
    if name in _formulas.NUMBERS:
        return tape.define(_formulas.NUMBERS[name].format(*map(tape.number, operands)))
    if name in _formulas.COMPARISONS:
        return Condition(tape, _formulas.COMPARISONS[name].format(*map(tape.number, operands)))
    if name in _formulas.LOGIC:
        joined = Condition(tape, _formulas.LOGIC[name].format(*map(tape.condition, operands)))
        if are_boolean or name.startswith("logical"):
            return joined
        if all(_is_boolean(x) or (not isinstance(x, Traced) and x in {0, 1}) for x in operands):
            return _as_number(joined)
        raise TraceError(
            "&, |, ^ and ~ trace only on conditions; put each comparison in parentheses: (a < b) & (c < d)"
        )
    if name in _formulas.COMPOSED:
        return _formulas.COMPOSED[name](*operands)
    raise TraceError(f"the function {name!r} cannot be traced; write it with those that docs/python.md lists")


def _plain(x: Any) -> Any:
    """An array that NumPy handles by itself."""
    if isinstance(x, Traced):
        single = np.empty((), dtype=object)
        single[()] = x
        return single
    return x.view(np.ndarray) if isinstance(x, TracedArray) else x


def _uniform(x: Any) -> Any:
    """In an array with a number, NumPy would have made numbers of the truth values."""
    has_truths = isinstance(x, np.ndarray) and x.dtype == object and not _TRUTH_TYPES.isdisjoint(map(type, x.flat))
    return _as_number(x) if has_truths and not _is_boolean(x) else x


def _traced(x: Any) -> Any:
    if isinstance(x, list | tuple):
        return type(x)(map(_traced, x))
    if isinstance(x, np.ndarray) and x.dtype == object:
        return x.item() if x.ndim == 0 else _uniform(x).view(TracedArray)
    return x


def _note_spreading(operands: Iterable[Any], *, is_reduced: bool = False) -> None:
    """A single value that meets an array may have been meant as one."""
    arrays = [x for x in map(_plain, operands) if isinstance(x, np.ndarray)]
    lengths = {None} if is_reduced else {x.shape[-1] for x in arrays if x.ndim > 0}
    for single in (x.item() for x in arrays if x.ndim == 0):
        if isinstance(single, Traced) and lengths:
            single.tape.spread.setdefault(single.text, set()).update(lengths)


def _counts(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], dtype: Any) -> bool:
    """Whether NumPy would first make numbers of truth values, as in a sum over an array."""
    kind = "O" if dtype is None else np.dtype(dtype).kind
    if kind in "iu" and not all(_is_boolean(_plain(x)) for x in inputs):
        _refuse_number()
    return kind in "iuf" or (kind == "O" and ufunc in {np.add, np.multiply} and method in _REDUCTIONS)


def _call_ufunc(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], options: dict[str, Any]) -> Any:
    (target,) = options.get("out", (None,))
    if options.get("where", True) is not True:
        raise TraceError("NumPy's argument 'where' cannot be traced; use hemiola.where(condition, a, b)")
    for changed in (target, inputs[0] if method == "at" else None):
        if changed is not None and changed.dtype != object:
            _refuse_number()
    _note_spreading(inputs, is_reduced=method in _REDUCTIONS)
    arrays = [_plain(x) if method == "at" else _uniform(_plain(x)) for x in inputs]
    if _counts(ufunc, method, inputs, options.get("dtype")):
        arrays[0] = _as_number(arrays[0])
    elif method in _REDUCTIONS and ufunc.__name__.startswith("logical") and not _is_boolean(arrays[0]):
        arrays[0] = _plain(np.not_equal(inputs[0], 0))
    elementwise = np.frompyfunc(lambda *x: _apply(ufunc, *x), ufunc.nin, 1, identity=ufunc.identity)
    kept = {key: value for key, value in options.items() if key in {"axis", "keepdims", "initial"}}
    result = getattr(ufunc if ufunc.signature else elementwise, method)(*arrays, **kept)
    if target is None:
        return _traced(result)
    target.view(TracedArray)[...] = result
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

    __slots__ = ("tape", "text")

    def __init__(self, tape: Tape, text: str) -> None:
        self.tape = tape
        self.text = text

    __add__, __radd__ = _operator(np.add), _operator(np.add, True)
    __sub__, __rsub__ = _operator(np.subtract), _operator(np.subtract, True)
    __mul__, __rmul__ = _operator(np.multiply), _operator(np.multiply, True)
    __truediv__, __rtruediv__ = _operator(np.divide), _operator(np.divide, True)
    __floordiv__, __rfloordiv__ = _operator(np.floor_divide), _operator(np.floor_divide, True)
    __mod__, __rmod__ = _operator(np.remainder), _operator(np.remainder, True)
    __pow__, __rpow__ = _operator(np.power), _operator(np.power, True)
    __and__, __rand__ = _operator(np.bitwise_and), _operator(np.bitwise_and, True)
    __or__, __ror__ = _operator(np.bitwise_or), _operator(np.bitwise_or, True)
    __xor__, __rxor__ = _operator(np.bitwise_xor), _operator(np.bitwise_xor, True)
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


class Condition(Traced):
    """A truth value that is not known until the model runs. As in NumPy, the sum of two is their `or`."""

    __slots__ = ("is_in_plain_array",)

    def __init__(self, tape: Tape, text: str) -> None:
        super().__init__(tape, text)
        self.is_in_plain_array = False

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        self.is_in_plain_array = True
        return _plain(self)

    def __add__(self, other: Any) -> Any:
        """A plain array's `sum`, which counts, calls this just as its `+` does. The first is the more usual."""
        if self.is_in_plain_array and _is_boolean(other) and getattr(other, "is_in_plain_array", np.isscalar(other)):
            self.tape.has_guessed_a_sum = True
            return _as_number(self) + other
        return Traced.__add__(self, other)

    __radd__ = __add__


_TRUTH_TYPES = {Condition, bool, np.bool_}


def _known(index: Any) -> Any:
    if any(isinstance(x, Traced | TracedArray) for x in (index if isinstance(index, tuple) else [index])):
        raise TraceError("a traced value cannot pick elements; use hemiola.where(condition, a, b), or np.interp")
    return index


class TracedArray(np.ndarray[Any, np.dtype[np.object_]]):
    """Traced and plain numbers, on which NumPy's comparisons and choices are recorded too."""

    def __getitem__(self, index: Any) -> Any:
        return super().__getitem__(_known(index))

    def __setitem__(self, index: Any, value: Any) -> None:
        if not _is_boolean(self):
            value = _as_number(np.array(value, dtype=object) if isinstance(value, list | tuple) else value)
        elif not _is_boolean(np.asarray(_plain(value))):
            value = np.not_equal(value, 0)
        super().__setitem__(_known(index), value)

    def fill(self, value: Any) -> None:
        self[...] = value

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        return _call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        _note_spreading(arguments)
        if function is np.where:
            return where(*arguments)
        if function in _formulas.FOR_ARRAYS:
            return _traced(_formulas.FOR_ARRAYS[function](*arguments, **options))
        if _holds_conditions([*arguments, *options.values()]):
            kind = _kind_of_result(function, arguments, options)
            if function is np.diff and kind == "b":
                raise TraceError("np.diff of conditions is their ^ in NumPy; write that, or np.diff(1.0 * conditions)")
            if kind is not None:
                numbers, named = _on_arrays(_counted, arguments), _on_arrays(_counted, options)
                result = _traced(super().__array_function__(function, types, numbers, named))
                return np.not_equal(result, 0) if kind == "b" else result
            # What changes an array in place gives it numbers, unless it is boolean.
            arguments = arguments if _is_boolean(arguments[0]) else _on_arrays(_counted, arguments)
        return _traced(super().__array_function__(function, types, arguments, options))


def _on_arrays(change: Callable[[TracedArray], Any], x: Any) -> Any:
    if isinstance(x, dict):
        return {key: _on_arrays(change, value) for key, value in x.items()}
    if isinstance(x, list | tuple):
        return type(x)(_on_arrays(change, item) for item in x)
    if isinstance(x, Traced):
        return change(_plain(x).view(TracedArray))
    return change(x) if isinstance(x, TracedArray) else x


def _counted(array: TracedArray) -> Any:
    return _as_number(array).view(TracedArray) if _is_boolean(array) else array


def _holds_conditions(x: Any) -> bool:
    if isinstance(x, list | tuple):
        return any(map(_holds_conditions, x))
    return isinstance(x, Traced | TracedArray) and _is_boolean(x)


def _kind_of_result(function: Any, arguments: Any, options: Any) -> str | None:
    """Asks NumPy itself, on plain arrays, whether a function of conditions is boolean. It is None for no array."""

    def stand_in(array: TracedArray) -> Any:
        return np.ones(array.shape, dtype=bool if _is_boolean(array) else float)

    try:
        with np.errstate(all="ignore"):
            result = function(*_on_arrays(stand_in, arguments), **_on_arrays(stand_in, options))
    except (TypeError, ValueError):
        return "f"
    return str(result.dtype.kind) if isinstance(result, np.ndarray | np.generic) else None


def entries_of(value: object) -> NDArray[np.object_]:
    """What a function has returned, as a plain array."""
    return np.array(_plain(value), dtype=object)
