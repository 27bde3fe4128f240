"""Warns of functions that trace without an error, but hardly to what their authors meant."""

import contextlib
import functools
import pickle
import random
import re
import types
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ._tracing import Tape
from ._warnings import warn

_GENERATORS = (random.Random, np.random.RandomState, np.random.Generator)
_MOST_ITEMS = 32
_MOST_LINKS = 4


def _referents(x: Any) -> list[Any]:
    """What a function can reach from this object in one step. Large collections are data, and are left alone."""
    match x:
        case types.FunctionType():
            values = [*(x.__defaults__ or ()), *(x.__kwdefaults__ or {}).values()]
            codes = [x.__code__]
            for code in codes:
                codes += [inner for inner in code.co_consts if isinstance(inner, types.CodeType)]
                values += [x.__globals__.get(name) for name in code.co_names]
            for cell in x.__closure__ or ():
                with contextlib.suppress(ValueError):
                    values.append(cell.cell_contents)
            return values
        case types.MethodType():
            return [x.__self__, x.__func__]
        case functools.partial():
            return [x.func, *x.args, *x.keywords.values()]
        case dict() | list() | tuple():
            return list(x.values() if isinstance(x, dict) else x) if len(x) <= _MOST_ITEMS else []
        case types.ModuleType() | type():
            return []
    return list(vars(x).values()) if type(x).__dictoffset__ else []


def _generators_near(roots: Sequence[Any]) -> list[Any]:
    found, fringe = {id(root): root for root in roots}, list(roots)
    for _ in range(_MOST_LINKS):
        new = {id(y): y for x in fringe for y in _referents(x) if id(y) not in found}
        found |= new
        fringe = list(new.values())
    return [x for x in found.values() if isinstance(x, _GENERATORS) and not isinstance(x, random.SystemRandom)]


def _state_of(generator: Any) -> object:
    if hasattr(generator, "getstate"):
        return generator.getstate()
    is_legacy = hasattr(generator, "get_state")
    return pickle.dumps(generator.get_state(legacy=False) if is_legacy else generator.bit_generator.state)


@contextlib.contextmanager
def watching_for_draws(function: Any, args: Sequence[Any]) -> Iterator[None]:
    """Warns if a random number is drawn from NumPy's or Python's common generator, or one that the function names."""
    generators = [random, np.random, *_generators_near([function, *args])]
    before = list(map(_state_of, generators))
    yield
    if list(map(_state_of, generators)) != before:
        warn(
            "a function has drawn a random number while it was traced, so all members get that one number at all "
            "times. Draw a value for each member beforehand, and pass them in params. Noise that changes in time "
            "makes a stochastic equation, which Hemiola does not solve."
        )


def _spread_of(tape: Tape, key: str) -> set[int | None]:
    """That of an input, and of all that is computed from it."""
    derived = {key}
    for name, text in tape.definitions.items():
        if not derived.isdisjoint(re.findall(r"\w+", text)):
            derived.add(name)
    return {length for text, lengths in tape.spread.items() if text in derived for length in lengths}


def warn_of_vector_parameters(tape: Tape, parameters: Mapping[str, Any], keys: Mapping[str, str]) -> None:
    """An array is a value for each member, even if the function uses it as a vector of just its length."""
    lengths = set().union(*tape.spread.values())
    for name, value in parameters.items():
        shape = () if isinstance(value, float) else np.shape(value)
        fitting = lengths & {shape[-1], None} if shape and shape[-1] > 1 else set()
        if fitting and fitting & _spread_of(tape, keys[name]):
            warn(
                f"params[{name!r}] makes {np.size(value)} members with one number each, but the function uses it as "
                "it would a vector. For a vector, pass it in args, or let params be that array. If members are "
                "meant, give y0 a row for each, or make the array a column."
            )


def warn_of_guessed_sum(tape: Tape) -> None:
    if tape.has_guessed_a_sum:
        warn(
            "conditions from a list or np.array were added as 1 and 0, which is right for np.sum, though NumPy's + "
            "takes their `or`. Join them by np.stack, or write 1.0 * condition."
        )
