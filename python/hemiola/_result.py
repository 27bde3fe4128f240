"""What a run returns."""

import math
import numbers
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._documents import Floats
from ._warnings import warn

if TYPE_CHECKING:
    import pandas
    import xarray
    from matplotlib.figure import Figure

COUNTERS = ("steps", "rejected", "inner_steps", "slow_evaluations", "fast_evaluations", "jacobians", "factorizations")
OK, _EVENT = 0, 1


class Steps(NamedTuple):
    """The accepted steps of one member."""

    t: Floats
    """When each began."""
    slow: Floats
    """Their sizes."""
    fast: Floats
    """Each size over the inner steps that were attempted for it, or NaN if there were none."""


@dataclass(frozen=True, eq=False)
class Occurrences:
    """Every occurrence of one event, by member and then in the order of time."""

    member: NDArray[np.int64]
    t: Floats
    y: Floats
    """(occurrence, state)"""

    def __len__(self) -> int:
        return len(self.t)

    def __getitem__(self, name: Literal["member", "t", "y"]) -> NDArray[Any]:
        return {"member": self.member, "t": self.t, "y": self.y}[name]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The solutions of all members. `result["name"]` is a state's (member, time), or an event's or input's values."""

    t: Floats
    """The saved times; (member, time) if the members have their own."""
    y: Floats
    """(member, time, state), and NaN after a member has stopped or failed."""
    names: tuple[str, ...]
    """Of the states."""
    inputs: dict[str, Floats]
    """Each member's value of whatever was given by member."""
    events: dict[str, Floats]
    """When each event first occurred in each member, or NaN."""
    t_reached: Floats
    """Each member's end, or the time at which it stopped or failed."""
    y_reached: Floats
    """(member, state) at that time."""
    sensitivities: Floats
    """(member, time, state, input): the derivatives of `y` by `sensitivity_names`."""
    sensitivity_names: tuple[str, ...]
    ignition_sensitivities: Floats
    """(member, reaction): d ln(delay) / d ln(k) for each of `reactions`, or NaN without ignition."""
    reactions: tuple[str, ...]
    counters: dict[str, NDArray[np.int64]]
    """Each member's steps, evaluations and so on."""
    seconds: float
    """Of the integration alone."""
    message: str
    """What was run, how, and what to do about any failure."""
    _codes: NDArray[np.int32]
    _start: float = 0
    _case: _core.Case | None = None

    @cached_property
    def status(self) -> NDArray[np.str_]:
        """Each member's: "ok", "event" if one stopped it, or the reason for its failure."""
        return np.array([_core.status_name(code) for code in range(self._codes.max() + 1)])[self._codes]

    @property
    def success(self) -> bool:
        """Whether no member failed."""
        return bool(self._codes.max() <= _EVENT)

    @property
    def t_events(self) -> list[Floats]:
        """The values of `events`, in order."""
        return list(self.events.values())

    @cached_property
    def occurrences(self) -> dict[str, Occurrences]:
        """All of each event's, where `events` has the first. The members are run again when this is first read."""
        return self._find_occurrences()

    def _find_occurrences(self) -> dict[str, Occurrences]:
        raise ValueError("occurrences are known only for an ensemble that was run in this process")

    @property
    def nfev(self) -> int:
        """Evaluations of a slow or a fast part, in all members."""
        return int(self.counters["slow_evaluations"].sum() + self.counters["fast_evaluations"].sum())

    @property
    def njev(self) -> int:
        """Jacobians, in all members."""
        return int(self.counters["jacobians"].sum())

    @property
    def nlu(self) -> int:
        """Factorisations, in all members."""
        return int(self.counters["factorizations"].sum())

    def __getitem__(self, name: object) -> Floats:
        key = str(name)
        if key in self.names:
            return self.y[..., self.names.index(key)]
        if key in self.events or key in self.inputs:
            return (self.inputs | self.events)[key]
        raise KeyError(f"{key!r} is not among {', '.join([*self.names, *self.events, *self.inputs]):.400}")

    def __repr__(self) -> str:
        return f"Result with y of shape {self.y.shape}\n{self.message}".rstrip()

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_case": None}

    def steps(self, member: int = 0) -> Steps:
        """Runs a member again by itself, and returns its steps. On a CPU they are those that it took before."""
        if self._case is None:
            raise ValueError("steps are known only for an ensemble that was run in this process")
        t, inner_steps = self._case.steps(member)
        sizes, counts = np.abs(np.diff(t)), np.diff(inner_steps)
        return Steps(t[:-1], sizes, np.divide(sizes, counts, out=np.full_like(sizes, np.nan), where=counts > 0))

    def verify(self, n: int = 32) -> float:
        """The real error of up to `n` members: the largest over their values and event times, in atol + rtol |y|.

        They are integrated again, by a method of another family at far tighter tolerances. Members that have failed are
        left out. If none remains, or one has no reference that can be trusted, it is NaN and a warning says why.
        """
        if not isinstance(n, numbers.Integral) or n < 1:
            raise ValueError(f"n must be a whole number of at least 1, but is {n!r}")
        error, account = self._verify(int(n))
        if math.isnan(error):
            warn(f"the error could not be measured:\n{account}".rstrip())
        return error

    def _verify(self, _members: int, /) -> tuple[float, str]:
        raise ValueError("only an ensemble that was run in this process can be verified")

    def _by_member(self) -> dict[str, NDArray[Any]]:
        return {f"in_{name}": values for name, values in self.inputs.items()} | self.events | {"status": self.status}

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each member and saved time, with the columns of `hemiola run`."""
        import pandas

        members, times, _ = self.y.shape
        repeated = {name: np.repeat(values, times) for name, values in self._by_member().items()}
        columns = {
            "member": np.repeat(np.arange(members), times),
            "t": np.broadcast_to(self.t, (members, times)).ravel(),
        }
        columns |= {f"in_{name}": repeated[f"in_{name}"] for name in self.inputs}
        columns |= {name: self[name].ravel() for name in self.names}
        for j, by in enumerate(self.sensitivity_names):
            columns |= {f"d{name}/d{by}": self.sensitivities[..., i, j].ravel() for i, name in enumerate(self.names)}
        columns |= {name: repeated[name] for name in self.events}
        for r, reaction in enumerate(self.reactions):
            columns[f"S_{reaction}"] = np.repeat(self.ignition_sensitivities[:, r], times)
        return pandas.DataFrame(columns | {"status": repeated["status"]})

    def to_xarray(self) -> "xarray.Dataset":
        """A variable for each state over (member, time), which shares its memory with `y`."""
        import xarray

        variables: dict[str, Any] = {name: (("member", "time"), self[name]) for name in self.names}
        variables |= {name: ("member", values) for name, values in self._by_member().items()}
        coordinates: dict[str, Any] = {"member": np.arange(len(self.y))}
        coordinates |= {"time": self.t} if self.t.ndim == 1 else {"t": (("member", "time"), self.t)}
        if self.sensitivity_names:
            variables["sensitivities"] = (("member", "time", "state", "input"), self.sensitivities)
            coordinates |= {"state": list(self.names), "input": list(self.sensitivity_names)}
        if self.reactions:
            variables["ignition_sensitivities"] = (("member", "reaction"), self.ignition_sensitivities)
            coordinates["reaction"] = list(self.reactions)
        return xarray.Dataset(variables, coordinates).set_coords([f"in_{name}" for name in self.inputs])

    def plot(self) -> "Figure":
        """The picture of `hemiola.plot` that suits this result best."""
        from .plot._choice import picture_of

        return picture_of(self)
