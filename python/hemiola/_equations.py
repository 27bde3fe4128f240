"""Traces a user's own equations, and writes them as a case."""

import numbers
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._documents import Members, floats, solver_section
from ._labels import without_labels
from ._mistakes import warn_of_guessed_sum, warn_of_vector_parameters, watching_for_draws
from ._symbols import Symbols, is_symbolic, name_of
from ._tracing import Condition, Tape, Traced, TraceError, entries_of
from ._warnings import warn

Values = ArrayLike | Mapping[Any, ArrayLike]
Part = Callable[..., Any] | Sequence[Any] | Mapping[Any, Any]
Events = Callable[..., Any] | Sequence[Any] | Mapping[str, Any]

PARTS = ("fun", "slow", "slow_implicit", "fast", "faster", "fastest")
RESERVED = {"t", "end", "member", "status"}
_KEY = re.compile(r"([ype])__(\d+)")


def by_name(values: Any, *, labels_count: bool = False) -> Any:
    """A pandas DataFrame is a dictionary of its columns. If labels count, so is a Series that has names for labels."""
    is_labelled = labels_count and hasattr(values, "items") and any(isinstance(key, str) for key, _ in values.items())
    return dict(values.items()) if is_labelled or hasattr(values, "columns") else values


def _columns(values: Values, argument: str, letter: str) -> dict[str, object]:
    """Each entry's name, with its one value or those of all members."""
    if isinstance(values, Mapping):
        return {name_of(key): value for key, value in values.items()}
    array = np.atleast_1d(floats(values, argument))
    if array.ndim > 2:
        raise ValueError(f"{argument} must be one row, or a row for each member, but has the shape {array.shape}")
    return {f"{letter}[{i}]": array[..., i] for i in range(array.shape[-1])}


class Names:
    """The user's names, which need not be fit for expressions, by the letters of their keys y__0, p__0 and e__0."""

    def __init__(self, states: list[str], parameters: list[str]) -> None:
        self.by_letter = {"y": states, "p": parameters, "e": []}
        self.keys = {name: f"{letter}__{i}" for letter, names in self.by_letter.items() for i, name in enumerate(names)}

    def rename(self, text: str) -> str:
        return _KEY.sub(lambda found: self.by_letter[found[1]][int(found[2])], text) if "__" in text else text

    def key_of(self, name: object, argument: str, *other_choices: str) -> str:
        if name_of(name) not in self.keys:
            choices = ", ".join([*other_choices, *self.keys])
            raise ValueError(f"{argument} names {name_of(name)!r}, which is not among {choices:.400}")
        return self.keys[name_of(name)]


class _Tracer:
    """Writes the sections of a case that need the user's functions or names."""

    def __init__(self, y0: Values, params: Values | None, args: Sequence[Any], members: Members) -> None:
        states = _columns(y0, "y0", "y")
        parameters = {} if params is None else _columns(params, "params", "p")
        if not states:
            raise ValueError("y0 must hold at least one state")
        for name in states.keys() & parameters.keys() | (states.keys() | parameters.keys()) & RESERVED:
            raise ValueError(f"{name!r} names two things; names must differ, also from t, end, member and status")
        self.names = Names(list(states), list(parameters))
        self.keys = self.names.keys
        self.tape = Tape()
        self.section: dict[str, Any] = {"let": self.tape.definitions}
        self.section["states"] = self._declare(states, members, None if isinstance(y0, Mapping) else "y0")
        self.section["parameters"] = self._declare(
            parameters, members, None if isinstance(params, Mapping) else "params"
        )
        self._has_rows_of_y0 = any(np.ndim(value) > 0 for value in states.values())  # type: ignore[arg-type]
        self._parameters = parameters
        self._has_named_params = isinstance(params, Mapping)
        self._has_params = params is not None
        self._args = args
        self._symbols = Symbols({name: Traced(self.tape, key) for name, key in (self.keys | {"t": "t"}).items()})

    def _declare(self, columns: dict[str, object], members: Members, argument: str | None) -> dict[str, float]:
        """The common values. The members' own take the place of a 0."""
        keys = self.keys
        return {keys[name]: members.common(keys[name], value, argument or name) or 0 for name, value in columns.items()}

    def trace(self, source: Any) -> Any:
        """Calls a function with arguments of its own, which it may change; or evaluates expressions."""
        if is_symbolic(source) or not callable(source):
            return np.frompyfunc(self._symbols.evaluate, 1, 1)(np.array(source, dtype=object))
        y, p = (self.tape.array(self.section[key]) for key in ("states", "parameters"))
        extra = (
            [dict(zip(self.names.by_letter["p"], p, strict=True)) if self._has_named_params else p]
            if self._has_params
            else []
        )
        try:
            with watching_for_draws(source, self._args):
                return source(Traced(self.tape, "t"), y, *extra, *self._args)
        except TypeError as error:
            if "loop of ufunc" in str(error):
                raise TraceError("np.array of traced and plain numbers does not trace; use np.hstack") from error
            raise

    def add_part(self, argument: str, source: Part) -> None:
        states = self.section["states"]
        if isinstance(source, Mapping):
            terms = {self.names.key_of(name, argument): self.trace(value) for name, value in source.items()}
        else:
            returned = self.trace(source)
            entries = entries_of(returned)
            if returned is None or entries.size != len(states) or max(entries.shape, default=1) != len(states):
                found = "None" if returned is None else f"the shape {entries.shape}"
                raise ValueError(
                    f"{argument} must give one derivative for each of {len(states)} states, but gave {found}"
                )
            terms = dict(zip(states, entries.flat, strict=True))
        # A state that a part leaves alone makes the split one by components.
        self.section["rhs" if argument == "fun" else argument.replace("_", "-")] = {
            key: self.tape.number(term)
            for key, term in terms.items()
            if not (isinstance(term, numbers.Real) and term == 0)
        }

    def complete(self) -> None:
        """Gives each state that never changes its equation."""
        parts = [terms for key, terms in self.section.items() if key not in {"let", "states", "parameters"}]
        for key in self.section["states"]:
            if not any(key in terms for terms in parts):
                parts[0][key] = "0"

    def events(self, events: Events) -> dict[str, Any]:
        taken = self.keys.keys() | RESERVED
        if not isinstance(events, Mapping):
            listed = list(events) if isinstance(events, Sequence) else [events]
            names = [str(getattr(event, "__name__", "")) for event in listed]
            is_fit = [name.isidentifier() and names.count(name) == 1 and name not in taken for name in names]
            events = {names[e] if is_fit[e] else f"event[{e}]": event for e, event in enumerate(listed)}
        section = {}
        for e, (name, event) in enumerate(events.items()):
            value, terminal = entries_of(self.trace(event)), getattr(event, "terminal", False)
            if value.size != 1 or isinstance(value.item(), Condition):
                raise ValueError(f"the event {name!r} must give one number that passes through 0, such as y[0] - 1")
            if terminal not in (False, True) or name in taken:
                raise ValueError(f"the event {name!r} needs a name of its own, and `terminal` must be True or False")
            direction = ["down", "either", "up"][int(np.sign(getattr(event, "direction", 0))) + 1]
            self.names.by_letter["e"].append(name)
            section[f"e__{e}"] = {
                "when": self.tape.number(value.item()),
                "direction": direction,
                "stop": bool(terminal),
            }
        return section

    def sensitivities(self, wanted: str | Sequence[Any]) -> list[str]:
        groups = {"params": self.names.by_letter["p"], "y0": self.names.by_letter["y"]}
        listed = map(name_of, [wanted] if isinstance(wanted, str) or not isinstance(wanted, Sequence) else wanted)
        names = [name for item in listed for name in ([item] if item in self.keys else groups.get(item, [item]))]
        return [self.names.key_of(name, "sensitivities", *groups) for name in names]

    def tolerance(self, given: Any, argument: str, by: list[str]) -> Any:
        """A list gives each sensitivity the tolerance of its state. A dictionary may name one, as in dy[0]/dk."""
        if isinstance(given, Mapping):
            states = self.section["states"]
            tangents = (f"d{state}/d{key}{'(0)' if key in states else ''}" for key in by for state in states)
            others = {self.names.rename(key): key for key in ("default", *tangents)}
            return {others.get(name) or self.names.key_of(name, argument): value for name, value in given.items()}
        values = floats(given, argument)
        if values.shape not in {(), (len(self.names.by_letter["y"]),)}:
            raise ValueError(f"{argument} must be one number, or one for each state, but has the shape {values.shape}")
        return np.tile(values, 1 + len(by)) if values.ndim else values

    def non_negative(self, given: Any) -> str | list[str]:
        """It is "all", or states by their names or indices."""
        if isinstance(given, str) and given == "all":
            return given
        keys = list(self.section["states"])
        chosen = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        for state in chosen:
            if isinstance(state, bool | np.bool_) or (
                isinstance(state, numbers.Integral) and not -len(keys) <= int(state) < len(keys)
            ):
                raise ValueError(f"non_negative must be 'all', or states by name or index, but has {state!r}")
        return [
            keys[int(state)] if isinstance(state, numbers.Integral) else self.names.key_of(state, "non_negative")
            for state in chosen
        ]

    def warn_of_mistakes(self, params: Values | None) -> None:
        warn_of_guessed_sum(self.tape)
        if self._has_named_params and not self._has_rows_of_y0:
            warn_of_vector_parameters(self.tape, self._parameters, self.keys)
        count = len(self.names.by_letter["p"])
        read = len(self.tape.read & self.section["parameters"].keys())
        if not self._has_named_params and count > 2 and read <= 1 and np.ndim(params) == 1:  # type: ignore[arg-type]
            warn(
                f"params is one member's {count} parameters, of which the model reads {read}. For {count} members, "
                "give each a row: params[:, None]."
            )


class Equations(NamedTuple):
    """A case without its times and members."""

    document: dict[str, Any]
    names: Names


def trace(
    given: Mapping[str, Part | None],
    y0: Values,
    params: Values | None,
    args: Sequence[Any] | None,
    events: Events | None,
    sensitivities: str | Sequence[Any],
    options: Mapping[str, Any],
    members: Members,
) -> Equations:
    """`given` has the parts by their arguments' names. `members` gets the values that are arrays."""
    parts = {argument: part for argument, part in given.items() if part is not None}
    if not parts or ("fun" in parts and len(parts) > 1):
        raise TypeError("the equations need either fun, or parts such as fast and slow")

    y0, params = without_labels(by_name(y0), "y0"), without_labels(by_name(params), "params")
    tracer = _Tracer(y0, params, () if args is None else args, members)
    for argument, part in parts.items():
        tracer.add_part(argument, part)
    tracer.complete()
    by = tracer.sensitivities(sensitivities)
    solver = solver_section(options)
    solver |= {key: tracer.tolerance(solver[key], key, by) for key in solver.keys() & {"rtol", "atol"}}
    if "non-negative" in solver:
        solver["non-negative"] = tracer.non_negative(solver["non-negative"])
    document = {
        "model": tracer.section,
        "events": tracer.events(() if events is None else events),
        "sensitivities": by,
        "solver": solver,
    }
    tracer.warn_of_mistakes(params)
    return Equations(document, tracer.names)
