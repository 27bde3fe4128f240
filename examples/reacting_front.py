"""A hydrogen flame that runs into cold gas: diffusion in NumPy, and real chemistry in each of 200 cells."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import hemiola

x, dx = np.linspace(0, 4e-3, 200, retstep=True)  # m
burnt = 1 / (1 + np.exp((x - 5e-4) / 5e-5))
DIFFUSIVITY = 1e-4  # m^2/s, of heat and of all species


def diffusion(t: float, y: NDArray[np.float64]) -> NDArray[np.float64]:
    walled = np.pad(y, [(1, 1), (0, 0)], mode="edge")
    return DIFFUSIVITY * np.diff(walled, n=2, axis=0) / float(dx) ** 2


result = hemiola.solve_cells(
    Path(__file__).parent / "hydrogen-burke.yaml",
    t_span=(0, 4e-4),
    slow=diffusion,
    T=300 + 2100 * burnt,
    P="1 atm",
    X={"H2": 2 * (1 - burnt), "O2": 1 - burnt, "H2O": 2 * burnt, "N2": 3.76},
    rtol=1e-4,
    atol=1e-8,
)
print(f"The front is at {1e3 * x[np.argmax(result['T'][:, -1] < 1000)]:.2f} mm.")
