"""The examples of systems and cells, against Cantera and against plain single-rate solutions by NumPy."""

import cantera as ct
import numpy as np
import pytest


def numbers(outcome, line=-1):
    assert outcome.status == 0, outcome.err
    return [float(word) for word in outcome.out.splitlines()[line].split(":")[-1].split()]


def runge_kutta(f, y, end, steps):
    h = end / steps
    for _ in range(steps):
        k1 = f(y)
        k2 = f(y + h / 2 * k1)
        k3 = f(y + h / 2 * k2)
        y = y + h / 6 * (k1 + 2 * k2 + 2 * k3 + f(y + h * k3))
    return y


def test_the_flame_has_canteras_speed_and_keeps_its_elements(hemiola):
    gas = ct.Solution("h2o2.yaml")
    gas.TPX = 300, ct.one_atm, "H2:2, O2:1, N2:3.76"
    flame = ct.FreeFlame(gas, width=0.02)
    flame.transport_model = "unity-Lewis-number"
    flame.set_refine_criteria(ratio=2, slope=0.02, curve=0.04)
    flame.solve(loglevel=0, auto=True)
    temperatures = np.linspace(300, 2200, 50)
    conduction = np.interp(temperatures, flame.T, flame.thermal_conductivity / flame.cp_mass)
    fit = np.polynomial.polynomial.polyfit(np.log(temperatures / 1000), np.log(conduction), 3)

    outcome = hemiola(hemiola.cantera_file("h2o2.yaml"), *fit, tool="flame")
    assert numbers(outcome, -2)[1] == pytest.approx(flame.velocity[0], rel=0.03)
    assert numbers(outcome) == pytest.approx([0, 0], abs=1e-12)


def test_the_brusselator(hemiola):
    def slope(y):
        u, v, w = y
        left, right = np.roll(y, 1, axis=1), np.roll(y, -1, axis=1)
        reactions = [0.6 - (w + 1) * u + u * u * v, w * u - u * u * v, (2 - w) / 1e-2 - w * u]
        return 1e-3 * (right - left) * 100 + 1e-2 * (left - 2 * y + right) * 200**2 + np.array(reactions)

    start = np.array([[0.6], [2 / 0.6], [2]]) + 0.1 * np.sin(2 * np.pi * np.arange(200) / 200)
    assert numbers(hemiola(tool="brusselator")) == pytest.approx(runge_kutta(slope, start, 3, 3000)[:, 50], abs=5e-5)


def test_the_glowing_plate(hemiola):
    width = np.log(64) / 64
    wavelengths = 0.5e-6 * np.exp((np.arange(64) + 0.5) * width)
    weights = 0.9 / (1 + wavelengths / 4e-6) * 3.741772e-16 / wavelengths**4 * width / 3.5e3
    grid = np.linspace(700, 1600, 9001)
    cooling = 1 / np.expm1(1.438777e-2 / np.outer(grid, wavelengths)) @ weights

    def slope(field):
        wide = np.pad(field, 1, mode="edge")
        neighbours = wide[:-2, 1:-1] + wide[2:, 1:-1] + wide[1:-1, :-2] + wide[1:-1, 2:]
        return 1e-4 / (0.05 / 48) ** 2 * (neighbours - 4 * field) - np.interp(field, grid, cooling)

    end = runge_kutta(slope, 900 + 600 * np.exp(-((np.hypot(*np.indices((48, 48))) / 14.4) ** 2)), 5, 2000)
    outcome = hemiola(tool="glowing_plate")
    assert numbers(outcome) == pytest.approx([end[0, 0], end[-1, -1]], rel=2e-5)
    slow, fast = (int(word) for word in outcome.out.splitlines()[-2].split() if word.isdigit())
    assert slow < fast / 20
