"""Times a loop over Cantera's ReactorNet for the job in a JSON file, and prints the time and the final states.

The variant "dense" uses IdealGasConstPressureReactor, and "sparse" its mole-based twin with the adaptive
preconditioner. Cantera's own Wall has a constant conductance, whereas dT/dt = rate (T_wall - T) needs one that
follows cp, so the heat loss takes a call into Python at every evaluation.
"""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np
from cantera import ck2yaml


def read_gas(job: dict[str, Any], folder: Path) -> ct.Solution:
    """A CHEMKIN mechanism is converted into the folder, once."""
    mechanism = Path(job["files"][0])
    if mechanism.suffix != ".yaml":
        converted = folder / f"{mechanism.stem}.yaml"
        if not converted.exists():
            ck2yaml.convert(str(mechanism), job["files"][1], out_name=str(converted), quiet=True, permissive=True)
        mechanism = converted
    return ct.Solution(mechanism, job["phase"], transport_model=None)


def build(job: dict[str, Any], gas: ct.Solution) -> tuple[ct.Reactor, ct.ReactorNet]:
    sparse = job["variant"] == "sparse"
    reactor = (ct.IdealGasConstPressureMoleReactor if sparse else ct.IdealGasConstPressureReactor)(gas, clone=False)
    rate, wall_temperature = job["wall_rate"], job["wall_T"]
    if rate > 0:
        outside = ct.Reservoir(gas, clone=True)
        ct.Wall(reactor, outside, A=1.0, Q=lambda _t: rate * gas.cp_mass * (gas.T - wall_temperature))
    network = ct.ReactorNet([reactor])
    network.rtol = job["rtol"]
    network.atol = job["atol"]
    network.max_steps = 1_000_000
    if sparse:
        network.preconditioner = ct.AdaptivePreconditioner()
        network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
    return reactor, network


def main() -> None:
    # CVODES writes its warnings to standard output, which must hold the answer alone.
    answer = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    job = json.loads(Path(sys.argv[1]).read_text())
    gas = read_gas(job, Path(sys.argv[1]).parent)
    reactor, network = build(job, gas)
    states = np.reshape(job["states"], (-1, gas.n_species + 1))
    finals = np.full_like(states, np.nan)

    began = time.perf_counter()
    for member, (state, pressure) in enumerate(zip(states, job["pressures"], strict=True)):
        gas.TPY = state[0], pressure, state[1:]
        reactor.volume = 1 / gas.density  # One kilogram.
        reactor.syncState()
        network.initial_time = 0.0
        try:
            network.advance(job["end"])
        except ct.CanteraError:
            continue
        finals[member, 0] = gas.T
        finals[member, 1:] = gas.Y
    seconds = time.perf_counter() - began

    with answer:
        json.dump({"seconds": seconds, "finals": [x if np.isfinite(x) else None for x in finals.flat]}, answer)


if __name__ == "__main__":
    main()
