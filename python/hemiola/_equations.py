"""`solve`, which writes a user's own equations as a case."""

import numbers
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._cases import read_document, run_case
from ._documents import Members, SolverOptions, Span, floats, solver_section, time_section
from ._result import Result
from ._symbols import Symbols, is_symbolic, name_of
from ._tracing import Tape, Traced, TraceError, entries_of

Values = ArrayLike | Mapping[Any, ArrayLike]
Part = Callable[..., Any] | Sequence[Any] | Mapping[Any, Any]
Events = Callable[..., Any] | Sequence[Any] | Mapping[str, Any]

_RESERVED = {"t", "end", "member", "status"}


def _by_name(values: Any) -> Any:
    """A pandas DataFrame is a dictionary of its columns."""
    return dict(values.items()) if hasattr(values, "columns") else values


def _columns(values: Values, argument: str, letter: str) -> dict[str, object]:
    """Each entry's name, with its one value or those of all members."""
    if isinstance(values, Mapping):
        return {name_of(key): value for key, value in values.items()}
    array = np.atleast_1d(floats(values, argument))
    if array.ndim > 2:
        raise ValueError(f"{argument} must be one row, or a row for each member, but has the shape {array.shape}")
    return {f"{letter}[{i}]": array[..., i] for i in range(array.shape[-1])}


class _Model:
    """A case's `model`. Its names are y__0, p__0 and e__0, since the user's need not be fit for expressions."""

    def __init__(self, y0: Values, params: Values | None, args: Sequence[Any], members: Members) -> None:
        states = _columns(y0, "y0", "y")
        parameters = {} if params is None else _columns(params, "params", "p")
        if not states:
            raise ValueError("y0 must hold at least one state")
        for name in states.keys() & parameters.keys() | (states.keys() | parameters.keys()) & _RESERVED:
            raise ValueError(f"{name!r} names two things; names must differ, also from t, end, member and status")
        self.names = {"y": list(states), "p": list(parameters), "e": []}
        self.keys = {name: f"{letter}__{i}" for letter, names in self.names.items() for i, name in enumerate(names)}
        self.tape = Tape()
        self.section: dict[str, Any] = {"let": self.tape.definitions}
        self.section["states"] = self._declare(states, members, None if isinstance(y0, Mapping) else "y0")
        self.section["parameters"] = self._declare(
            parameters, members, None if isinstance(params, Mapping) else "params"
        )
        self._has_named_params = isinstance(params, Mapping)
        self._has_params = params is not None
        self._args = args
        self._symbols = Symbols({name: Traced(self.tape, key) for name, key in (self.keys | {"t": "t"}).items()})

    def _declare(self, columns: dict[str, object], members: Members, argument: str | None) -> dict[str, float]:
        """The common values. The members' own take the place of a 0."""
        keys = self.keys
        return {keys[name]: members.common(keys[name], value, argument or name) or 0 for name, value in columns.items()}

    def rename(self, text: str) -> str:
        return re.sub(r"([ype])__(\d+)", lambda found: self.names[found[1]][int(found[2])], text)

    def key_of(self, name: object, argument: str) -> str:
        if name_of(name) not in self.keys:
            raise ValueError(f"{argument} names {name_of(name)!r}, which is not among {', '.join(self.keys):.400}")
        return self.keys[name_of(name)]

    def trace(self, source: Any) -> Any:
        """Calls a function with arguments of its own, which it may change; or evaluates expressions."""
        if is_symbolic(source) or not callable(source):
            return np.frompyfunc(self._symbols.evaluate, 1, 1)(np.array(source, dtype=object))
        y, p = (self.tape.array(self.section[key]) for key in ("states", "parameters"))
        extra = (
            [dict(zip(self.names["p"], p, strict=True)) if self._has_named_params else p] if self._has_params else []
        )
        try:
            return source(Traced(self.tape, "t"), y, *extra, *self._args)
        except TypeError as error:
            if "loop of ufunc" in str(error):
                raise TraceError("np.array of traced and plain numbers does not trace; use np.hstack") from error
            raise

    def add_part(self, argument: str, source: Part) -> None:
        states = self.section["states"]
        if isinstance(source, Mapping):
            terms = {self.key_of(name, argument): self.trace(value) for name, value in source.items()}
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
        taken = self.keys.keys() | _RESERVED
        if not isinstance(events, Mapping):
            listed = list(events) if isinstance(events, Sequence) else [events]
            names = [str(getattr(event, "__name__", "")) for event in listed]
            is_fit = [name.isidentifier() and names.count(name) == 1 and name not in taken for name in names]
            events = {names[e] if is_fit[e] else f"event[{e}]": event for e, event in enumerate(listed)}
        section = {}
        for e, (name, event) in enumerate(events.items()):
            value, terminal = entries_of(self.trace(event)), getattr(event, "terminal", False)
            if value.size != 1 or getattr(value.item(), "is_condition", False):
                raise ValueError(f"the event {name!r} must give one number that passes through 0, such as y[0] - 1")
            if terminal not in (False, True) or name in taken:
                raise ValueError(f"the event {name!r} needs a name of its own, and `terminal` must be True or False")
            direction = ["down", "either", "up"][int(np.sign(getattr(event, "direction", 0))) + 1]
            self.names["e"].append(name)
            section[f"e__{e}"] = {
                "when": self.tape.number(value.item()),
                "direction": direction,
                "stop": bool(terminal),
            }
        return section

    def sensitivities(self, wanted: str | Sequence[Any]) -> list[str]:
        groups = {"params": self.names["p"], "y0": self.names["y"]}
        listed = map(name_of, [wanted] if isinstance(wanted, str) or not isinstance(wanted, Sequence) else wanted)
        names = [name for item in listed for name in ([item] if item in self.keys else groups.get(item, [item]))]
        return [self.key_of(name, "sensitivities") for name in names]

    def tolerance(self, given: Any, argument: str, tangents: int) -> Any:
        """A list gives each sensitivity the tolerance of its state."""
        if isinstance(given, Mapping):
            return {name if name == "default" else self.key_of(name, argument): value for name, value in given.items()}
        values = floats(given, argument)
        if values.shape not in {(), (len(self.names["y"]),)}:
            raise ValueError(f"{argument} must be one number, or one for each state, but has the shape {values.shape}")
        return np.tile(values, 1 + tangents) if values.ndim else values

    def warn_of_flat_sweep(self, params: Values | None) -> None:
        count = len(self.names["p"])
        read = len(self.tape.read & self.section["parameters"].keys())
        if not self._has_named_params and count > 2 and read <= 1 and np.ndim(params) == 1:  # type: ignore[arg-type]
            warnings.warn(
                f"params is one member's {count} parameters, of which the model reads {read}. For {count} members, "
                "give each a row: params[:, None].",
                stacklevel=3,
            )


def solve(
    fun: Part | None = None,
    t_span: Span | None = None,
    y0: Values | None = None,
    *,
    fast: Part | None = None,
    slow: Part | None = None,
    slow_implicit: Part | None = None,
    faster: Part | None = None,
    fastest: Part | None = None,
    params: Values | None = None,
    args: Sequence[Any] | None = None,
    t_eval: ArrayLike | None = None,
    events: Events | None = None,
    sensitivities: str | Sequence[Any] = (),
    backend: str | None = None,
    progress: bool | None = None,
    **options: Unpack[SolverOptions],
) -> Result:
    """Integrates y' = fun(t, y), or y' = fast(t, y) + slow(t, y), for one member or many.

    Each function is called once, on traced values, and what it does is compiled. So it may use arithmetic, NumPy's
    functions, loops and slices, but must branch by `hemiola.where`. With `params` it is called as `f(t, y, p)`.

    A part may also be SymPy expressions, as a list or as a dictionary by state. Their symbols are `t` and the keys of
    `y0` and `params`.

    Args:
        fun: The whole right-hand side, if it is not split.
        t_span: The start and the end. The end may be an array, with a value for each member.
        y0: The initial state; or a row for each member; or a DataFrame, or a dictionary of numbers and arrays.
        fast: The fast part, with 0 for the states that it leaves alone.
        slow: The slow part, likewise.
        slow_implicit: A stiff slow term, for IMEX methods.
        faster: A third rate.
        fastest: A fourth rate.
        params: Parameters, in the same forms as `y0`. For a dictionary, `p` is one too.
        args: Further arguments of the functions, which are not traced.
        t_eval: The times to save, or how many evenly spaced ones. By default, the start and the end.
        events: A function whose first zero is to be found, or a list or dictionary of them. They may have the
            attributes `terminal` and `direction`, as for SciPy's `solve_ivp`.
        sensitivities: What to differentiate the solution by: "params", "y0", or names such as "p[0]" or "y[1]".
        backend: Where to run; by default, on the best of this build.
        progress: Whether a long run shows a bar; by default, in a terminal or a notebook.
        **options: `method`, `rtol` (1e-6), `atol` (1e-9), `max_step`, and the other keys of a case's `solver`, with
            underscores for hyphens. The default method suits stiff problems too.

    Returns:
        A Result, whose `y` is (member, time, state). A member that fails has a `status` that says why.

    Raises:
        TraceError: If a function does what cannot be recorded.
        ValueError: For arguments of the wrong shape or value.
    """
    given = {
        "fun": fun,
        "slow": slow,
        "slow_implicit": slow_implicit,
        "fast": fast,
        "faster": faster,
        "fastest": fastest,
    }
    parts = {argument: part for argument, part in given.items() if part is not None}
    if t_span is None or y0 is None:
        raise TypeError("solve needs t_span and y0")
    if not parts or (fun is not None and len(parts) > 1):
        raise TypeError("solve needs either fun, or parts such as fast and slow")

    members = Members()
    model = _Model(_by_name(y0), _by_name(params), () if args is None else args, members)
    for argument, part in parts.items():
        model.add_part(argument, part)
    model.complete()
    by = model.sensitivities(sensitivities)
    solver = solver_section(options)
    solver |= {key: model.tolerance(solver[key], key, len(by)) for key in solver.keys() & {"rtol", "atol"}}
    document = {
        "model": model.section,
        "time": time_section(t_span, t_eval, members),
        "events": model.events(() if events is None else events),
        "sensitivities": by,
        "solver": solver,
    }
    model.warn_of_flat_sweep(params)
    return run_case(read_document(document, members, model.rename), backend, progress, model.rename)
