"""Ignition delays and their sensitivities, by Cantera."""

import cantera as ct
import numpy as np
from scipy.interpolate import CubicSpline


def delay(gas, state, reactor_type=ct.IdealGasConstPressureReactor, rise=400):
    gas.TPX = state
    network = ct.ReactorNet([reactor_type(gas, clone=False)])
    network.rtol, network.atol = 1e-11, 1e-20
    history = [(gas.T, 0)]
    while history[-1][0] < state[0] + rise:
        t = network.step()
        history.append((gas.T, t))
    return float(CubicSpline(*np.transpose(history[-4:]))(state[0] + rise))


def sensitivity(gas, reaction, *arguments):
    """d ln(delay) / d ln(k), by a central difference of 0.2%."""
    delays = []
    for change in (-2e-3, 2e-3):
        gas.set_multiplier(np.exp(change), reaction)
        delays.append(delay(gas, *arguments))
    gas.set_multiplier(1, reaction)
    return np.log(delays[1] / delays[0]) / 4e-3
