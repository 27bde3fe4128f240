"""Chooses the picture that says most about a result."""

from typing import TYPE_CHECKING

import numpy as np

from .._result import Result
from ._solutions import ignition, outcomes, sensitivities, trajectories, varied

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def picture_of(result: Result) -> "Figure":
    if (is_known := np.isfinite(result.ignition_sensitivities).any(axis=1)).any():
        return sensitivities(result, int(is_known.argmax()))
    if result.y.shape[1] > 2:
        return trajectories(result)
    if "T" in varied(result) and np.isfinite(result.events.get("ignition", np.nan)).any():
        return ignition(result)
    return outcomes(result) if len(result.y) > 1 else trajectories(result)
