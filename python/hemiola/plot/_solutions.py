"""Pictures of a Result."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._documents import Floats
from .._result import Result
from ._canvas import label, panels, setting

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_PANELS = 6
_MOST_LINES = 8


def is_gas(result: Result) -> bool:
    return result.names[0] == "T" and result.names[-1].startswith("Y_")


def varied(result: Result) -> dict[str, Floats]:
    """The inputs that differ, with the most finely divided first."""
    counts = {name: len(np.unique(values[np.isfinite(values)])) for name, values in result.inputs.items()}
    return {name: result.inputs[name] for name in sorted(counts, key=lambda name: -counts[name]) if counts[name] > 1}


def _chosen(result: Result, names: str | Sequence[str] | None) -> list[str]:
    """By default all states, or of many those that change most."""
    if names is not None:
        chosen = [names] if isinstance(names, str) else list(names)
        for name in set(chosen) - set(result.names):
            raise ValueError(f"there is no state {name!r} among {', '.join(result.names):.400}")
        return chosen
    if len(result.names) <= _MOST_PANELS:
        return list(result.names)
    spread = np.nan_to_num(np.fmax.reduce(result.y, axis=(0, 1)) - np.fmin.reduce(result.y, axis=(0, 1)))
    if is_gas(result) and "P" in result.names:
        spread[result.names.index("P")] = -1
    return [result.names[i] for i in sorted(np.argsort(-spread, kind="stable")[:_MOST_PANELS])]


def _title(figure: "Figure", result: Result) -> None:
    members, failed = len(result.y), int(np.isin(result.status, ["ok", "event"], invert=True).sum())
    if members > 1 or failed:
        figure.suptitle(
            f"{members:,} member{'s' * (members > 1)}" + (f", of which {failed:,} failed" if failed else "")
        )


def _bands(axes: "Axes", t: Floats, values: Floats) -> None:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # All members may have stopped.
        least, low, median, high, most = np.nanpercentile(values, [0, 25, 50, 75, 100], axis=0)
    axes.fill_between(t, least, most, color="C0", alpha=0.15, linewidth=0, label="all members")
    axes.fill_between(t, low, high, color="C0", alpha=0.35, linewidth=0, label="the middle half")
    axes.plot(t, median, color="C0", label="median")


def trajectories(result: Result, names: str | Sequence[str] | None = None) -> "Figure":
    """States over time: a line for each of a few members, and for more their median with bands.

    `names` chooses the states; by default, up to six that change most.
    """
    members, times, _ = result.y.shape
    if times < 3:
        raise ValueError("trajectories need saved times: pass t_eval=200, or in a case set time.save.count")
    chosen = _chosen(result, names)
    figure, all_axes = panels(len(chosen))
    inputs = list(varied(result).items())[:2]
    for axes, name in zip(all_axes, chosen, strict=True):
        if members <= _MOST_LINES:
            for m, t in enumerate(np.broadcast_to(result.t, (members, times))):
                text = ", ".join(f"{label(key)} = {values[m]:.4g}" for key, values in inputs) or f"member {m}"
                axes.plot(t, result[name][m], label=text)
        elif result.t.ndim == 1:
            _bands(axes, result.t, result[name])
        else:
            every = -(-members // 100)  # Members with their own times have no common bands.
            axes.plot(result.t[::every].T, result[name][::every].T, color="C0", alpha=0.3, linewidth=0.8)
        axes.set(xlabel="t / s" if is_gas(result) else "t", ylabel=label(name, is_gas(result)))
        axes.ticklabel_format(scilimits=(-3, 4))
    if members > 1 and all_axes[0].get_legend_handles_labels()[0]:
        figure.legend(*all_axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    _title(figure, result)
    return figure


def outcomes(result: Result, names: str | Sequence[str] | None = None) -> "Figure":
    """The last saved states, against the input that is most finely divided, or else the member's number."""
    chosen = _chosen(result, names)
    figure, all_axes = panels(len(chosen))
    across, x = next(iter(varied(result).items()), ("member", np.arange(len(result.y), dtype=float)))
    at = f" at t = {result.t[-1]:.4g}" if result.t.ndim == 1 else " at the end"
    for axes, name in zip(all_axes, chosen, strict=True):
        axes.plot(x, result[name][:, -1], "o", markersize=4 if len(x) < 100 else 1.5, rasterized=len(x) > 10_000)
        axes.set(xlabel=label(across, is_gas(result)), ylabel=label(name, is_gas(result)) + at)
    _title(figure, result)
    return figure


def _groups(inputs: list[tuple[str, Floats]], members: int) -> list[tuple[str, np.ndarray]]:
    """The members that agree in these inputs, with their values as text."""
    if not inputs:
        return [("", np.full(members, True))]
    rows = np.column_stack([values for _, values in inputs])
    distinct = np.unique(rows[np.isfinite(rows).all(axis=1)], axis=0)
    return [
        (
            ", ".join(setting(name, value) for (name, _), value in zip(inputs, row, strict=True)),
            (rows == row).all(axis=1),
        )
        for row in distinct
    ]


def ignition(result: Result) -> "Figure":
    """Ignition delays against 1000 K / T, with curves by a second input, and panels by any others."""
    inputs = varied(result)
    if "ignition" not in result.events or "T" not in inputs:
        raise ValueError("an ignition plot needs reactors that start at several temperatures")
    x, delays = 1000 / inputs.pop("T"), result["ignition"] - result._start
    if np.isnan(delays).all():
        raise ValueError("no reactor has ignited; give them a later end")
    others = list(inputs.items())
    sections, curves = _groups(others[1:], len(x)), _groups(others[:1], len(x))
    is_grid = len(sections) <= 9 and len(curves) <= 10 and 2 * len(sections) * len(curves) <= len(x)

    figure, all_axes = panels(len(sections) if is_grid else 1, share_y=True)
    if is_grid:
        order = np.argsort(x)
        for axes, (title, in_section) in zip(all_axes, sections, strict=True):
            for text, on_curve in curves:
                shown = order[(in_section & on_curve)[order]]
                axes.plot(x[shown], delays[shown], marker="o" if len(shown) < 30 else "", markersize=4, label=text)
            axes.set_title(title)
        if others:
            all_axes[0].legend(frameon=False)
    else:
        name, values = others[0] if others else ("", None)
        points = all_axes[0].scatter(x, delays, s=10, c=values)
        if name:
            figure.colorbar(points, label=label(name, True))
    for axes in all_axes:
        axes.set(xlabel="1000 K / T", ylabel="ignition delay / s", yscale="log")
        axes.label_outer()
    figure.suptitle(f"{np.isfinite(delays).sum():,} of {len(x):,} reactors ignited")
    return figure


def sensitivities(result: Result, member: int = 0, count: int = 10) -> "Figure":
    """The reactions to which one reactor's ignition delay is most sensitive."""
    if not result.reactions:
        raise ValueError("this needs reactors with the sensitivities 'reactions'")
    values = result.ignition_sensitivities[member]
    if np.isnan(values).all():
        raise ValueError(f"member {member} has not ignited")
    largest = np.argsort(-np.abs(values))[:count][::-1]
    figure, (axes,) = panels(1)
    axes.barh(
        [label(result.reactions[r]) for r in largest], values[largest], color=np.where(values[largest] < 0, "C0", "C1")
    )
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set(xlabel="d ln(ignition delay) / d ln(k)", title=f"Member {member}" if len(result.y) > 1 else "")
    return figure


def steps(result: Result, member: int = 0) -> "Figure":
    """The sizes of one member's slow steps over time, and the mean of the fast ones within each."""
    taken = result.steps(member)
    edges = np.append(taken.t, result.t_reached[member])
    is_multirate = bool(np.isfinite(taken.fast).any())
    figure, (axes,) = panels(1)
    axes.stairs(
        taken.slow, edges, baseline=None, linewidth=1.5, label=f"{len(taken.t):,} {'slow ' * is_multirate}steps"
    )
    if is_multirate:
        axes.stairs(taken.fast, edges, baseline=None, linewidth=1.5, label="fast steps, on average")
    axes.set(xlabel="t / s" if is_gas(result) else "t", ylabel="step size", yscale="log", title=f"Member {member}")
    axes.ticklabel_format(axis="x", scilimits=(-3, 4))
    axes.legend(frameon=False)
    return figure
