"""Every method, with the numbers of steps at which its errors are recorded."""

import re
from dataclasses import dataclass

from . import euler, extrapolation, infinitesimal, interpolation, mr_gark_tables, mri_adams, multistep, single_rate
from .problem import Method, largest_error

# Each module's coarsest number of steps, and how many errors a row has.
FAMILIES = [
    (single_rate.methods, 40, 5),
    (infinitesimal.methods, 20, 5),
    (mri_adams.methods, 20, 3),
    (interpolation.methods, 40, 3),
    (euler.methods, 40, 4),
    (mr_gark_tables.methods, 40, 5),
    (multistep.methods, 40, 4),
    (extrapolation.methods, 40, 4),
]

# With their families' numbers, these would come too near the library's rounding errors.
SHORTER = {
    r"dp8": (5, 5),
    r"vern9": (4, 5),
    r"bdf": (40, 4),
    r"mr-am4-(coupled-.*|compound.*|fastest-first)": (40, 3),
    r"extrapolated-backward-euler-4": (20, 3),
    r"extrapolated-.*-4": (20, 4),
    r"extrapolated-linear-euler-slowest-first": (10, 4),
    r"extrapolated-.*\D|murx": (10, 3),
}


@dataclass
class Row:
    method: Method
    steps: int
    length: int

    def errors(self, count: int | None = None) -> list[float]:
        """All of them, or the first few."""
        return [largest_error(self.method, self.steps * 2**i) for i in range(self.length)[:count]]


def every_row() -> dict[str, Row]:
    rows = {}
    for methods, *usual in FAMILIES:
        for name, method in methods().items():
            numbers = next((own for pattern, own in SHORTER.items() if re.fullmatch(pattern, name)), usual)
            rows[name] = Row(method, *numbers)
    return rows
