"""Pictures of methods."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .. import _core
from ._canvas import panels

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POINTS = 81
_DEFAULT_RATIO = 4


def stability(
    method: str, z_fast: Sequence[float] | None = None, *, ratio: int | None = None, reach: float = 6
) -> "Figure":
    """Where a method is stable on y' = (z_slow + z_fast) y / H, in the plane of z_slow, for some real z_fast.

    Args:
        method: A name from `hemiola.methods()`.
        z_fast: A panel for each; by default 0, -2 and -8, or for a single-rate method 0.
        ratio: The micro-steps in a step, if the method has them; by default, 4.
        reach: How far the picture goes along the negative and the imaginary axis.
    """
    info = next((one for one in _core.methods() if one.name == method), None)
    is_single_rate = info is not None and info.family == "single-rate"
    if ratio is None and info is not None and info.finite_ratio:
        ratio = _DEFAULT_RATIO
    if z_fast is None:
        z_fast = [0] if is_single_rate else [0, -2, -8]
    x, upper = np.linspace(-4 / 3 * reach, 2 / 3 * reach, _POINTS), np.linspace(0, reach, _POINTS // 2 + 1)
    radii = [np.array([_core.spectral_radii(method, ratio, x + 1j * y, z) for y in upper]) for z in z_fast]

    figure, all_axes = panels(len(z_fast), share_y=True)
    for axes, z, half in zip(all_axes, z_fast, radii, strict=True):
        y, radius = np.append(-upper[:0:-1], upper), np.minimum(np.vstack([half[:0:-1], half]), 1e3)
        axes.contourf(x, y, radius, levels=[-1, 1 + 1e-9], colors="C0", alpha=0.3)
        if radius.min() < 1 < radius.max():
            axes.contour(x, y, radius, levels=[1 + 1e-9], colors="C0")
        axes.axhline(0, color="grey", linewidth=0.8)
        axes.axvline(0, color="grey", linewidth=0.8)
        name = "z" if is_single_rate else r"$z_\mathrm{slow}$"
        axes.set(aspect="equal", xlabel=f"Re {name}", ylabel=f"Im {name}" if axes is all_axes[0] else "")
        if z != 0 or not is_single_rate:
            axes.set_title(rf"$z_\mathrm{{fast}} = {z:g}$")
    figure.suptitle(f"{method}{f' at the ratio {ratio}' if ratio else ''} is stable where it is shaded")
    return figure
