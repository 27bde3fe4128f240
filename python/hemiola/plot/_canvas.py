"""The look that all pictures share."""

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_UNITS = {"T": "K", "P": "Pa", "wall.T": "K", "inlet.T": "K", "wall.rate": "1/s", "residence-time": "s"}


def panels(count: int, *, columns: int = 3, share_y: bool = False) -> tuple["Figure", list["Axes"]]:
    """A figure with some axes, in even rows."""
    import matplotlib.pyplot as plt  # It takes ten times as long as the rest of the package.

    rows = math.ceil(count / columns)
    columns = math.ceil(count / rows)
    size = (6.4, 4.2) if count == 1 else (0.6 + 3.8 * columns, 0.4 + 3.1 * rows)
    figure, grid = plt.subplots(rows, columns, figsize=size, layout="constrained", squeeze=False, sharey=share_y)
    for axes in grid.flat:
        axes.grid(alpha=0.25)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
    for spare in grid.flat[count:]:
        spare.remove()
    return figure, list(grid.flat[:count])


def label(name: str, is_gas: bool = False) -> str:
    """A name as it stands, though it may hold dollar signs. Only a reactor's have units."""
    return name.replace("$", r"\$") + (f" / {_UNITS[name]}" if is_gas and name in _UNITS else "")


def setting(name: str, value: float) -> str:
    """One value of a reactor's input. A pressure is in the unit in which it is the rounder."""
    if name == "P":
        return "P = " + min(f"{value / 101325:.4g} atm", f"{value / 1e5:.4g} bar", key=len)
    return f"{label(name)} = {value:.4g} {_UNITS.get(name, '')}".strip()
