"""Pictures of results, records and methods. Each function returns a Matplotlib figure, to show, save or change."""

from ._methods import stability
from ._records import backends, work_precision
from ._solutions import ignition, outcomes, sensitivities, steps, trajectories

__all__ = ["backends", "ignition", "outcomes", "sensitivities", "stability", "steps", "trajectories", "work_precision"]
