"""The multirate Euler methods (sections 4 and 8.4). Each part keeps its own time, but in the linearly implicit ones."""

from collections.abc import Callable
from functools import partial

import numpy as np

from .numerics import Array, Real, array, solve, solve_linear
from .problem import RATIO, Method, State, derivatives, fast, one_step, slow, whole
from .single_rate import implicit_stage

m = RATIO


def forward(t: Real, H: Real, u: Real, v: Real, is_linear: bool = False) -> State:
    """Equation 4.2."""
    h, rise = H / m, H * slow(t, u, v)
    for i in range(m):
        u = u + h * fast(t + i * h, u, v + is_linear * rise * i / m)
    return u, v + rise


def backward_micro_step(t: Real, h: Real, u: Real, v: Real) -> Real:
    return solve(lambda new: u + h * fast(t, new, v), u)


def backward_micro_steps(t: Real, H: Real, u: Real, v: Real, v_end: Real, is_linear: bool) -> Real:
    """Equations 4.10b and 4.10c."""
    for i in range(1, m + 1):
        u = backward_micro_step(t + i * H / m, H / m, u, v + (v_end - v) * i / m if is_linear else v_end)
    return u


def backward_slow_step(t: Real, H: Real, v: Real, u_seen: Callable[[Real], Real]) -> Real:
    """The fast state that it sees may depend on its result."""
    return solve(lambda new: v + H * slow(t + H, u_seen(new), new), v)


def fully_coupled(t: Real, H: Real, u: Real, v: Real, is_linear: bool = False) -> State:
    """Equation 4.10."""
    u_end = partial(backward_micro_steps, t, H, u, v, is_linear=is_linear)
    v_end = backward_slow_step(t, H, v, u_end)
    return u_end(v_end), v_end


def slowest_first(t: Real, H: Real, u: Real, v: Real, is_linear: bool = False) -> State:
    """Equation 4.12."""
    v_end = backward_slow_step(t, H, v, lambda _: u)
    return backward_micro_steps(t, H, u, v, v_end, is_linear), v_end


def fastest_first(t: Real, H: Real, u: Real, v: Real) -> State:
    """Equation 4.14."""
    u = backward_micro_steps(t, H, u, v, v, False)
    return u, backward_slow_step(t, H, v, lambda _: u)


def coupled_slowest_first(t: Real, H: Real, u: Real, v: Real, is_linear: bool = False) -> State:
    """Equation 4.16."""
    v_end = implicit_stage(t + H, array([u, v]), H)[1]
    return backward_micro_steps(t, H, u, v, v_end, is_linear), v_end


def coupled_first_step(t: Real, H: Real, u: Real, v: Real) -> State:
    """Equation 4.18."""
    v_end = backward_slow_step(t, H, v, partial(backward_micro_step, t + H / m, H / m, u))
    return backward_micro_steps(t, H, u, v, v_end, False), v_end


def linearly_implicit(
    t: Real, H: Real, u: Real, v: Real, is_compound: bool, frozen: tuple[Array, Array] | None = None
) -> State:
    """Equation 8.8, or 8.9 if compound. Time is a slow state, and the micro-steps see those on a straight line.

    `frozen` has derivatives from an earlier state.
    """
    J, f_t = frozen or derivatives(t, u, v)
    h = H / m
    lengths = array([h if is_compound else H, H])
    right = lengths * (whole(t, array([u, v])) + H * f_t)
    first, rise = solve_linear(np.eye(2) - lengths[:, None] * J, right)
    if is_compound:
        u = u + first
    for i in range(1 if is_compound else 0, m):
        u = u + h * fast(t + i * h, u, v + rise * i / m) / (1 - h * J[0, 0])
    return u, v + rise


def methods() -> dict[str, Method]:
    found: dict[str, Method] = {}
    for name, step in [
        ("mr-forward-euler", forward),
        ("mr-backward-euler-fully-coupled", fully_coupled),
        ("mr-backward-euler-slowest-first", slowest_first),
        ("mr-backward-euler-coupled-slowest-first", coupled_slowest_first),
    ]:
        found |= {name: one_step(step), f"{name}-linear": one_step(partial(step, is_linear=True))}
    return found | {
        "mr-backward-euler-fastest-first": one_step(fastest_first),
        "mr-backward-euler-coupled-first-step": one_step(coupled_first_step),
        "mr-linear-euler-slowest-first": one_step(partial(linearly_implicit, is_compound=False)),
        "mr-linear-euler-compound": one_step(partial(linearly_implicit, is_compound=True)),
    }
