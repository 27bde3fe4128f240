"""Turns arguments into the sections of a case, so that one reader checks them and files alike."""

import math
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Span = Sequence[ArrayLike] | Floats
Tolerance = ArrayLike | Mapping[str, float]


class SolverOptions(TypedDict, total=False):
    """The keys of a case's `solver`, with underscores for hyphens."""

    method: str
    inner: str | Sequence[str]
    base: str
    rtol: Tolerance
    atol: Tolerance
    inner_rtol: float
    step: float
    ratio: int
    first_step: float
    max_step: float
    max_steps: int
    max_ratio: int
    controller: str
    multirate_controller: str
    ratio_controller: str
    slow_cost: float
    slow_on: str
    partition: str
    precision: str
    native: str | bool
    non_negative: str | Sequence[Any]


_HOST_MEMORIES = {1, 3, 11}  # The numbers of DLPack for plain memory, and for that which CUDA and ROCm have pinned.
_SPANS = (tuple, np.ndarray, Sequence)
_SAME_AS_SCIPYS = {"RK23": "bs3", "RK45": "dp5"}
_NEAREST_TO_SCIPYS = {"DOP853": "dp8", "Radau": "rodas5p", "LSODA": "rodas5p"}
_NOT_TAKEN = {
    "jac": "Jacobians are derived exactly",
    "jac_sparsity": "Jacobians are derived exactly",
    "vectorized": "functions are traced and not called again",
    "dense_output": "name the times in t_eval",
}


def is_on_gpu(value: object) -> bool:
    """Whether it is an array that speaks DLPack, and lies where the host cannot read it."""
    return hasattr(value, "__dlpack_device__") and value.__dlpack_device__()[0] not in _HOST_MEMORIES


def floats(value: object, name: str) -> Floats:
    """Refuses whatever is not real numbers, where NumPy would take None for NaN or drop an imaginary part.

    A masked entry is NaN.
    """
    if isinstance(value, np.ma.MaskedArray) and value.mask.any():
        return np.where(value.mask, np.nan, floats(value.data, name))
    if not isinstance(value, np.ndarray) and hasattr(value, "__dlpack__"):
        speaker: Any = value
        if is_on_gpu(speaker):
            value = np.from_dlpack(speaker, device="cpu")
        elif not hasattr(speaker, "__array__"):
            value = np.from_dlpack(speaker)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} must be an array, but its rows differ in length") from error
    if array.dtype == object and all(hasattr(x, "__float__") for x in array.flat):
        return array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, but is {value!r:.80}")
    return array.astype(np.float64, copy=False)


def as_text(value: object) -> Any:
    """Nested dictionaries and lists of strings. A dictionary's entries of None are left out."""
    match value:
        case str() | None:
            return value
        case bool() | np.bool_():
            return str(value).lower()
        case numbers.Integral():
            return str(value)
        case numbers.Real():
            return repr(float(value))
        case os.PathLike():
            return os.fspath(value)
        case Mapping():
            return {str(key): as_text(entry) for key, entry in value.items() if entry is not None}
        case np.ndarray():
            return as_text(value.tolist())
        case Sequence():
            return [as_text(item) for item in value]
    raise TypeError(f"expected numbers, text, lists or dictionaries, but found {value!r:.80}")


class Members:
    """Gathers the settings that are given as arrays."""

    def __init__(self) -> None:
        self._columns: dict[str, Floats] = {}
        self._shapes: dict[str, tuple[int, ...]] = {}

    def vary(self, setting: str, values: Floats, argument: str) -> None:
        self._columns[setting] = values
        self._shapes[argument] = values.shape

    def common(self, setting: str, value: object, argument: str) -> float | None:
        """The value, if all members share it. Otherwise they get it, and so they do a NaN, which fails them."""
        if isinstance(value, float) and math.isfinite(value):
            return value
        values = floats(value, argument)
        if values.ndim == 0 and math.isfinite(values):
            return float(values)
        self.vary(setting, values, argument)
        return None

    def table(self) -> dict[str, Floats]:
        if not self._columns:
            return {}
        try:
            shape = np.broadcast_shapes(*self._shapes.values())
        except ValueError:
            found = ", ".join(
                f"{' x '.join(map(str, shape))} in {name}" for name, shape in self._shapes.items() if shape
            )
            raise ValueError(f"the arguments differ in their numbers of members: {found}") from None
        if 0 in shape:
            raise ValueError("there are no members: an array is empty")
        return {
            name: np.ascontiguousarray(np.broadcast_to(values, shape)).ravel() for name, values in self._columns.items()
        }


def start_and_end(t_span: Span, members: Members) -> tuple[float, float | None]:
    """There is no common end if the members have their own."""
    if not isinstance(t_span, _SPANS) or len(t_span) != 2 or (start := floats(t_span[0], "t_span")).ndim > 0:
        raise ValueError(f"t_span must be (start, end), where only the end may be an array, but is {t_span!r:.80}")
    if isinstance(t_span[1], float) and math.isinf(t_span[1]):
        return float(start), t_span[1]
    return float(start), members.common("end", t_span[1], "t_span")


def saved_times(t_eval: ArrayLike | None) -> int | Floats:
    """Their count, or their list."""
    if t_eval is None or isinstance(t_eval, numbers.Integral):
        return 2 if t_eval is None else int(t_eval)
    times = floats(t_eval, "t_eval")
    if times.ndim != 1:
        raise ValueError(f"t_eval must be a list of times or a whole number of them, but has the shape {times.shape}")
    return np.ascontiguousarray(times)


def time_section(t_span: Span, t_eval: ArrayLike | None, members: Members) -> dict[str, Any]:
    start, end = start_and_end(t_span, members)
    save = saved_times(t_eval)
    return {"start": start, "end": end, "save": {"count": save} if isinstance(save, int) else save}


def solver_section(options: Mapping[str, Any]) -> dict[str, Any]:
    for key in options.keys() & _NOT_TAKEN.keys():
        raise TypeError(f"there is no argument {key!r}: {_NOT_TAKEN[key]}")
    section = {key.replace("_", "-"): value for key, value in options.items() if value is not None}
    if isinstance(method := section.get("method"), str):
        if method in _NEAREST_TO_SCIPYS:
            raise ValueError(f"there is no method {method!r}; the nearest is {_NEAREST_TO_SCIPYS[method]!r}")
        section["method"] = _SAME_AS_SCIPYS.get(method, method)
    if isinstance(section.get("max-step"), float) and section["max-step"] == math.inf:
        del section["max-step"]
    return section
