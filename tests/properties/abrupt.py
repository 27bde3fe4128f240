"""Problems in which something happens that a step could pass over."""

from dataclasses import replace

import numpy as np
from problem import FAST, SLOW, Problem, Stiffness
from scipy.special import erf, expit, logit
from smooth import linear, passing_a_level, stiff_fast_part, stiff_slow_part

import hemiola as hm


def dosed(draw, rate, given, params, end):
    """u is drawn back to 1 at the rate k, and v sums the dose.

    `rate(t, p)` is that of the dose, and `given(t, p, k)` its integral from 0, decayed at the rate k.
    """

    def terms(t, y, p):
        return [(0, p["k"] * (1 - y[0])), (0, rate(t, p)), (1, rate(t, p))]

    def exact(t, p):
        return 1 + given(t, p, p["k"]), 1 + given(t, p, 0)

    shares = draw.shares((FAST, SLOW, SLOW), (SLOW, FAST, FAST), (SLOW, SLOW, SLOW), (FAST, FAST, FAST))
    return Problem(terms, shares, params | {"k": draw.log_uniform(0.1, 1) / end}, exact, end)


def window(t, start, width, k, exponent=0):
    """The integral of exp(exponent (s - start) - k (t - s)) over the part of the window that lies before t."""
    passed = np.clip(t - start, 0, width)
    net = k + exponent
    return np.exp(-k * (t - start)) * (np.expm1(net * passed) / net if np.any(net) else passed)


def pulse(draw):
    """One short dose, which is at the very start in some members."""

    def rate(t, p):
        return hm.where((t >= p["start"]) & (t < p["start"] + p["width"]), 1 / p["width"], 0)

    def given(t, p, k):
        return window(t, p["start"], p["width"], k) / p["width"]

    params = {"start": draw.among(0, 1, 1, 1) * draw.uniform(1, 90), "width": draw.log_uniform(0.01, 1)}
    return dosed(draw, rate, given, params, end=100)


def periodic_windows(draw, is_on, end):
    """`is_on(t, p)` holds for the first `width` of each `period`. There are up to 24 switches."""

    def rate(t, p):
        return hm.where(is_on(t, p), 0.1 / p["width"], 0)

    def given(t, p, k):
        return sum(window(t, n * p["period"], p["width"], k) for n in range(12)) * 0.1 / p["width"]

    period = end / draw.uniform(3, 12)
    return dosed(draw, rate, given, {"period": period, "width": period * draw.log_uniform(0.01, 0.3)}, end)


def doses_by_mod(draw):
    return periodic_windows(draw, lambda t, p: np.mod(t, p["period"]) < p["width"], end=168)


def doses_by_floor(draw):
    return periodic_windows(draw, lambda t, p: t - p["period"] * np.floor(t / p["period"]) < p["width"], end=50)


def doses_by_sine(draw):
    def is_on(t, p):
        angle = np.pi * p["width"] / p["period"]
        return np.sin(2 * np.pi * t / p["period"] + np.pi / 2 - angle) > np.cos(angle)

    return periodic_windows(draw, is_on, end=10)


def narrow_gaussian(draw):
    def rate(t, p):
        return np.exp(-(((t - p["centre"]) / p["width"]) ** 2)) / (p["width"] * np.sqrt(np.pi))

    def given(t, p, k):
        shift = k * p["width"] / 2
        return np.exp(shift**2 - k * (t - p["centre"])) * (1 + erf((t - p["centre"]) / p["width"] - shift)) / 2

    return dosed(draw, rate, given, {"centre": draw.uniform(10, 90), "width": draw.log_uniform(0.02, 1)}, end=100)


def dose_after_a_lag(draw):
    """It sets in with the rate 0, so the slope does not jump."""

    def rate(t, p):
        since = np.maximum(t - p["lag"], 0)
        return p["uptake"] ** 2 * since * np.exp(-p["uptake"] * since)

    def given(t, p, k):
        since = np.maximum(t - p["lag"], 0)
        net = p["uptake"] - k
        return (p["uptake"] / net) ** 2 * (np.exp(-k * since) - (1 + net * since) * np.exp(-p["uptake"] * since))

    params = {"lag": draw.among(0, 1, 1, 1) * draw.uniform(1, 100), "uptake": draw.log_uniform(1, 30)}
    return dosed(draw, rate, given, params, end=500)


def kinks(draw):
    """Daylight, which is the positive half of a sine."""

    def rate(t, p):
        return np.maximum(np.sin(p["w"] * t), 0)

    def given(t, p, k):
        half = np.pi / p["w"]
        return sum(window(t, 2 * n * half, half, k, 1j * p["w"]).imag for n in range(3))

    return dosed(draw, rate, given, {"w": draw.uniform(1, 3)}, end=2 * np.pi)


def kink_in_a_state(draw):
    return passing_a_level(draw, np.abs, lambda x: 20 + x * np.abs(x) / 2, steepness=(0.3, 1))


def jump_in_a_state(draw):
    return passing_a_level(draw, lambda x: hm.where(x > 0, 1, -1), np.abs, steepness=(1, 1))


def growth_from_below_atol(draw):
    """Two logistic seeds, which grow equally fast in some members. Both have long since reached 1 at the end.

    An implicit method must not damp them. Nothing controls how fast an explicit one lets them grow below atol.
    """

    def terms(t, y, p):
        return [(0, y[0] * (1 - y[0])), (1, p["rate"] * y[1] * (1 - y[1]))]

    def exact(t, p):
        return expit(t + logit(p["seed"])), expit(p["rate"] * t + logit(p["seed"]))

    params = {"seed": draw.log_uniform(1e-16, 1e-12), "rate": 1 + draw.among(0, 1) * draw.uniform(0, 1)}
    shares = draw.shares((SLOW, SLOW), (FAST, FAST), (SLOW, FAST))
    return Problem(terms, shares, params, exact, end=100, stiffness=Stiffness.SLOW_PART, is_for_implicit_methods=True)


def growth(draw):
    """The same from above atol, and up to a time at which it is still under way."""
    problem = growth_from_below_atol(draw)
    params = problem.params | {"seed": draw.log_uniform(1e-2, 1e-1)}
    return replace(problem, params=params, end=6, saves=4, stiffness=Stiffness.NONE, is_for_implicit_methods=False)


def dense_saving(draw):
    return replace(linear(draw), saves=41)


def dense_saving_of_a_stiff_fast_part(draw):
    return replace(stiff_fast_part(draw), saves=21)


def dense_saving_of_a_stiff_slow_part(draw):
    return replace(stiff_slow_part(draw), saves=21)


def dense_saving_of_a_pulse(draw):
    return replace(narrow_gaussian(draw), saves=101)


def crossing_that_returns(draw):
    """A ball rises through a ceiling, and falls back. Its height is a parabola, which long steps follow exactly."""

    def terms(t, y, p):
        return [(0, y[1] - 30), (1, -10)]

    def exact(t, p):
        return 10 + p["speed"] * t - 5 * t**2, 30 + p["speed"] - 10 * t

    speed = draw.uniform(15, 20)
    speed_there = speed * draw.uniform(0.25, 0.8)
    params = {"speed": speed, "ceiling": 10 + (speed**2 - speed_there**2) / 20}
    problem = Problem(terms, draw.any_shares(2), params, exact, end=3)
    return replace(problem, event=lambda t, y, p: y[0] - p["ceiling"], event_time=(speed - speed_there) / 10)


def crossing_of_an_oscillation(draw):
    """The first of several times at which u passes the centre of its rotation."""
    problem = linear(draw)
    w = draw.uniform(2, 4)
    event_time = draw.uniform(0.1, 0.9) * np.pi / w
    params = {"damping": draw.uniform(0.1, 0.5), "w": w, "phase": np.pi / 2 - w * event_time}
    return replace(problem, params=params, event=lambda t, y, p: y[0] - 3, event_time=event_time)


FAMILIES = [
    pulse,
    doses_by_mod,
    doses_by_floor,
    doses_by_sine,
    narrow_gaussian,
    dose_after_a_lag,
    kinks,
    kink_in_a_state,
    jump_in_a_state,
    growth_from_below_atol,
    growth,
    dense_saving,
    dense_saving_of_a_stiff_fast_part,
    dense_saving_of_a_stiff_slow_part,
    dense_saving_of_a_pulse,
    crossing_that_returns,
    crossing_of_an_oscillation,
]
