"""Usage: with_diffrax.py PROBLEM MEMBERS FILE.json

Times diffrax under `vmap` and `jit`, from loose tolerances to tight ones, and writes each run's seconds and last
member. The results stay on the device. It exits with 3 if diffrax is missing, or sees no GPU though one is needed.
"""

import json
import sys
import time
from pathlib import Path

try:
    import diffrax
    import jax
    import jax.numpy as jnp
except ImportError:
    sys.exit(3)

PATIENCE = 15


def lorenz(_t, u, rho):
    x, y, z = u
    return jnp.stack([10 * (y - x), x * (rho - z) - y, x * y - 8 / 3 * z])


def robertson(_t, u, k1):
    r1, r2, r3 = k1 * u[0], 3e7 * u[1] ** 2, 1e4 * u[1] * u[2]
    return jnp.stack([r3 - r1, r1 - r2 - r3, r2])


def main(problem, members, out):
    if "--emulate" not in sys.argv and jax.default_backend() == "cpu":
        sys.exit(3)
    jax.config.update("jax_enable_x64", problem != "lorenz-single")
    field, solver, end, values, rtol, atol = {
        "lorenz": (lorenz, diffrax.Tsit5(), 1.0, (0, 21), 1e-8, 1e-8),
        "lorenz-single": (lorenz, diffrax.Tsit5(), 1.0, (0, 21), 1e-4, 1e-4),
        "stiff": (robertson, diffrax.Kvaerno5(), 1e5, (0.02, 0.08), 1e-6, 1e-10),
    }[problem]

    def solve(parameter, factor):
        controller = diffrax.PIDController(rtol=factor * rtol, atol=factor * atol)
        start = jnp.array([1.0, 0.0, 0.0])
        term = diffrax.ODETerm(field)
        return diffrax.diffeqsolve(term, solver, 0.0, end, None, start, parameter, stepsize_controller=controller).ys[0]

    parameters = jnp.linspace(*values, int(members))
    sweep = jax.jit(jax.vmap(solve, in_axes=(0, None))).lower(parameters, 1.0).compile()
    runs = []
    for factor in [100.0, 30.0, 10.0, 3.0, 1.0, 0.3, 0.1]:
        began = time.perf_counter()
        finals = sweep(parameters, factor).block_until_ready()
        runs.append({"seconds": time.perf_counter() - began, "last": finals[-1].tolist()})
        if sum(run["seconds"] for run in runs) > PATIENCE:
            break
    Path(out).write_text(json.dumps(runs))


main(*sys.argv[1:4])
