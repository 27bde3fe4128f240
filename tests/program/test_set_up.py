"""Set-up takes time in proportion to a case's size, whatever its shape."""

import resource

import pytest


def chain(n):
    rhs = {f"u{i}": f"u{max(i - 1, 0)} - 2*u{i} + u{min(i + 1, n - 1)} - 0.1*u{i}^2" for i in range(n)}
    return {"model": {"states": dict.fromkeys(rhs, 1), "rhs": rhs}}


def hub(n):
    """One state reads all the others, and they read it."""
    rhs = {f"u{i}": f"h - k{i}*u{i}" for i in range(n)}
    rhs["h"] = f"({' + '.join(rhs)}) / {n} - h"
    parameters = {f"k{i}": 1 + i / n for i in range(n)}
    return {"model": {"parameters": parameters, "states": dict.fromkeys(rhs, 1), "rhs": rhs}}


def definitions(n):
    """Each needs the next, and one equation names them all."""
    let = {f"a{i}": f"a{i + 1} * 0.5 + u" for i in range(n)} | {f"a{n}": "u"}
    return {"model": {"states": {"u": 1}, "let": let, "rhs": {"u": "-" + " - ".join(reversed(let))}}}


def by_name(n):
    case = chain(n)
    states = case["model"]["states"]
    return case | {
        "members": {name: [1] for name in states},
        "solver": {"atol": dict.fromkeys(states, 1e-9)},
        "events": {f"low{i}": f"u{i}" for i in range(n)},
    }


def sensitivities(n):
    case = chain(n // 4)
    return case | {"sensitivities": ["u0", "u1", "u2"]}


def numbers(n):
    return {"model": {"states": {"u": 1}, "rhs": {"u": "-u" + "+1.5" * 4 * n}}}


def unknown_names(n):
    case = chain(n)
    case["model"]["rhs"] = {name: f"v{name}" for name in case["model"]["rhs"]}
    return case


def cpu_seconds(hemiola, shape, n):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    status = 2 if shape is unknown_names else 0
    hemiola.run(shape(n) | {"time": {"end": 1e-9}}, "--threads=1", "--stats=stats.json", "--out=u.csv", status=status)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


@pytest.mark.parametrize("shape", [chain, hub, definitions, by_name, sensitivities, numbers, unknown_names])
def test_ten_times_the_size_takes_far_from_a_hundred_times_as_long(hemiola, shape):
    """bench/set_up.py measures the ratio, which a busy machine would blur."""
    assert cpu_seconds(hemiola, shape, 20_000) < 20 * cpu_seconds(hemiola, shape, 2_000)
