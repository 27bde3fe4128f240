"""Smooth problems, of which only the end is saved. Their states keep away from 0, so that rtol sets the tolerance."""

import numpy as np
from problem import FAST, SLOW, Problem, Stiffness


def log_cosh(x):
    return np.logaddexp(x, -x) - np.log(2)


def passing_a_level(draw, shape, integral, steepness):
    """u grows past a level, and v changes with it by `shape` of their distance, times the steepness."""

    def terms(t, y, p):
        return [(0, p["rate"] * y[0]), (1, p["rate"] * y[0] * shape(p["steepness"] * (y[0] - p["level"])))]

    def exact(t, p):
        u = np.exp(p["rate"] * t)
        return u, 2 + integral(p["steepness"] * (u - p["level"])) / p["steepness"]

    rate = draw.uniform(0.2, 0.5)
    params = {"rate": rate, "level": np.exp(rate * draw.uniform(1, 3.8)), "steepness": draw.log_uniform(*steepness)}
    shares = draw.shares((SLOW, FAST), (FAST, SLOW), (SLOW, FAST), (SLOW, SLOW), (SLOW, FAST), (FAST, FAST))
    return Problem(terms, shares, params, exact, end=4)


def front_in_a_state(draw, steepness=(1, 2000)):
    return passing_a_level(draw, np.tanh, log_cosh, steepness)


def waves_in_a_state(draw):
    """v oscillates as u decays."""

    def terms(t, y, p):
        return [(0, -p["rate"] * y[0]), (1, -p["rate"] * y[0] * p["k"] * np.cos(p["k"] * y[0]))]

    def exact(t, p):
        u = 2 * np.exp(-p["rate"] * t)
        return u, 3 + np.sin(p["k"] * u)

    params = {"rate": draw.uniform(0.1, 0.5), "k": draw.log_uniform(1, 10)}
    return Problem(terms, draw.shares((SLOW, FAST), (FAST, SLOW), (SLOW, FAST), (SLOW, 0.5)), params, exact, end=2)


def burst_that_reads_a_state(draw):
    """For a short time, v changes at a rate that is proportional to u."""

    def terms(t, y, p):
        sigmoid = np.tanh(p["steepness"] * (t - p["turn"]))
        burst = p["steepness"] * (1 - sigmoid**2)
        return [(0, p["rate"] * y[0]), (1, y[0] * (burst + p["rate"] * sigmoid))]

    def exact(t, p):
        u = np.exp(p["rate"] * t)
        return u, 3 + u * np.tanh(p["steepness"] * (t - p["turn"]))

    params = {"rate": draw.uniform(0.2, 0.5), "turn": draw.uniform(0.5, 1.5), "steepness": draw.log_uniform(2, 30)}
    return Problem(terms, draw.shares((SLOW, FAST), (SLOW, FAST), (FAST, SLOW)), params, exact, end=2)


def oscillation_that_reads_a_state(draw):
    """u is the amplitude of v."""

    def terms(t, y, p):
        return [(0, -p["rate"] * y[0]), (1, y[0] * (p["w"] * np.cos(p["w"] * t) - p["rate"] * np.sin(p["w"] * t)))]

    def exact(t, p):
        u = np.exp(-p["rate"] * t)
        return u, 3 + u * np.sin(p["w"] * t)

    params = {"rate": draw.uniform(0.2, 1), "w": draw.log_uniform(5, 100)}
    return Problem(terms, draw.shares((SLOW, FAST)), params, exact, end=1)


def quadrature(draw, steepness=(0.5, 8)):
    """No term reads a state."""

    def terms(t, y, p):
        return [(0, p["w"] * np.cos(p["w"] * t + p["phase"])), (1, np.tanh(p["steepness"] * (t - p["turn"])))]

    def exact(t, p):
        return 3 + np.sin(p["w"] * t + p["phase"]), 2 + log_cosh(p["steepness"] * (t - p["turn"])) / p["steepness"]

    params = {
        "w": draw.among(0, 1, 1) * draw.log_uniform(0.5, 8),
        "phase": draw.uniform(0, 2 * np.pi),
        "steepness": draw.log_uniform(*steepness),
        "turn": draw.uniform(0.5, 1.9),
    }
    return Problem(terms, draw.shares((SLOW, SLOW), (FAST, FAST), (SLOW, FAST), (FAST, SLOW)), params, exact, end=2)


def mass_action(draw):
    """u grows at a rate that is a square in v and a cube in a sine. Both can start at 0."""

    def terms(t, y, p):
        u, v = y
        light = np.sin(p["w"] * t + p["phase"]) ** 3
        return [(0, p["k"] * (v - 2) ** 2 * u), (0, -p["w"] * light * u), (1, p["rate"] + 0 * v)]

    def exact(t, p):
        cosine, rise = np.cos(p["w"] * t + p["phase"]), p["rate"] * t
        return np.exp(p["k"] * rise**3 / (3 * p["rate"]) + cosine - cosine**3 / 3), 2 + rise

    params = {
        "k": draw.among(0, 1, 1) * draw.log_uniform(0.1, 1),
        "rate": draw.uniform(0.2, 1),
        "w": draw.among(0, 1, 1) * draw.log_uniform(0.5, 8),
        "phase": draw.among(0, 1) * draw.uniform(0, 2 * np.pi),
    }
    return Problem(terms, draw.any_shares(3), params, exact, end=2)


def linear(draw):
    """A damped rotation about (3, 3), with each entry of the matrix in either part."""

    def terms(t, y, p):
        u, v = y - 3
        return [(0, -p["damping"] * u), (0, -p["w"] * v), (1, p["w"] * u), (1, -p["damping"] * v)]

    def exact(t, p):
        radius, angle = np.exp(-p["damping"] * t), p["w"] * t + p["phase"]
        return 3 + radius * np.cos(angle), 3 + radius * np.sin(angle)

    params = {"damping": draw.log_uniform(0.1, 2), "w": draw.log_uniform(0.3, 4), "phase": draw.uniform(0, 2 * np.pi)}
    return Problem(terms, draw.any_shares(4), params, exact, end=2)


def coupled(draw):
    """The Kværnø-Prothero-Robinson problem, with either direction of the coupling cut in some members."""

    def terms(t, y, p):
        u, v = y
        a, b = (u**2 - 3 - np.cos(p["w"] * t)) / (2 * u), (v**2 - 2 - np.cos(t)) / (2 * v)
        return [
            (0, -p["damping"] * a + p["u_reads_v"] * b),
            (0, -p["w"] * np.sin(p["w"] * t) / (2 * u)),
            (1, p["v_reads_u"] * a - b),
            (1, -np.sin(t) / (2 * v)),
        ]

    def exact(t, p):
        return np.sqrt(3 + np.cos(p["w"] * t)), np.sqrt(2 + np.cos(t))

    params = {
        "w": draw.log_uniform(2, 20),
        "damping": draw.uniform(2, 10),
        "u_reads_v": draw.among(0, 1, 1) * draw.uniform(-8, -1),
        "v_reads_u": draw.among(0, 1, 1) * draw.uniform(0.1, 1),
    }
    usual = (FAST, FAST, SLOW, SLOW)
    shares = draw.shares(usual, (SLOW, FAST, SLOW, SLOW), usual, (FAST, FAST, FAST, SLOW))
    return Problem(terms, shares, params, exact, end=1.5)


def relaxation(draw, splits, stiffness):
    """u relaxes at a high rate towards a target that moves with the time, with the state v, or with both."""

    def terms(t, y, p):
        u, v = y
        target = 2 + p["wave"] * np.sin(p["w"] * t) + p["follows"] * v
        motion = p["wave"] * p["w"] * np.cos(p["w"] * t) - p["follows"] * p["decay"] * v
        return [(0, -p["rate"] * u), (0, p["rate"] * target), (0, motion), (1, -p["decay"] * v)]

    def exact(t, p):
        v = np.exp(-p["decay"] * t)
        return 2 + p["wave"] * np.sin(p["w"] * t) + p["follows"] * v + p["offset"] * np.exp(-p["rate"] * t), v

    wave = draw.among(0, 1, 1)
    params = {
        "rate": draw.log_uniform(30, 3000),
        "wave": wave,
        "follows": np.where(wave == 0, 1, draw.among(0, 1)),
        "w": draw.uniform(0.5, 2),
        "decay": draw.uniform(0.2, 1),
        "offset": draw.among(0, 0.5),
    }
    return Problem(terms, draw.shares(*splits), params, exact, end=1, stiffness=stiffness)


def stiff_fast_part(draw):
    return relaxation(draw, [(FAST, FAST, FAST, SLOW), (FAST, FAST, SLOW, SLOW)], Stiffness.FAST_PART)


def stiff_fast_part_with_a_slow_source(draw):
    return relaxation(draw, [(FAST, SLOW, SLOW, SLOW), (FAST, SLOW, FAST, FAST)], Stiffness.COUPLING)


def stiff_slow_part(draw):
    return relaxation(
        draw, [(SLOW, SLOW, SLOW, FAST), (SLOW, SLOW, FAST, SLOW), (SLOW, SLOW, SLOW, SLOW)], Stiffness.SLOW_PART
    )


def stiff_slow_part_with_a_fast_source(draw):
    return relaxation(draw, [(SLOW, FAST, FAST, FAST), (SLOW, FAST, SLOW, SLOW)], Stiffness.COUPLING)


FAMILIES = [
    front_in_a_state,
    waves_in_a_state,
    burst_that_reads_a_state,
    oscillation_that_reads_a_state,
    quadrature,
    linear,
    coupled,
    stiff_fast_part,
    stiff_fast_part_with_a_slow_source,
    stiff_slow_part,
    stiff_slow_part_with_a_fast_source,
]
