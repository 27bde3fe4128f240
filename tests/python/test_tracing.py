"""A traced function computes what it does on plain arrays."""

import math
import random

import numpy as np
import pytest
import scipy.special

import hemiola as hm

POINTS = np.array([[0.3, 0.6, 0.8], [-0.7, 0.25, 0.1], [0, -0.4, 0.9], [1e-12, 0.5, -0.5]])
MATRIX = np.array([[1, 0, -2], [0.5, 3, 0], [0, 0, 1]])


def expect_same(function):
    """With constant parameters as its argument, a function is the slope of a line."""
    expected = np.array([np.ravel(function(point.copy())) for point in POINTS], dtype=float)
    r = hm.solve(
        lambda t, y, p: np.ravel(function(p)), (0, 1), np.zeros(expected.shape[1]), params=POINTS, method="bs3", step=1
    )
    np.testing.assert_allclose(r.y[:, -1], expected, rtol=1e-13, atol=1e-30)


UNARY = """negative positive conjugate square exp exp2 expm1 log1p absolute fabs sin cos tan arcsin arccos arctan
sinh cosh tanh arcsinh arctanh sign floor ceil trunc cbrt deg2rad rad2deg radians degrees logical_not"""
POSITIVE = "sqrt log log2 log10 reciprocal arccosh"
BINARY = """add subtract multiply divide arctan2 hypot minimum maximum remainder floor_divide heaviside logaddexp
less less_equal greater greater_equal equal not_equal logical_and logical_or"""


@pytest.mark.parametrize("name", [*UNARY.split(), *POSITIVE.split(), *BINARY.split()])
def test_numpys_functions_on_arrays_and_on_single_values(name):
    function, shift = getattr(np, name), 2 * (name in POSITIVE.split())
    others = [-0.375] * (function.nin - 1)
    expect_same(lambda x: function(x + shift, *others))
    expect_same(lambda x: function(x[0] + shift, *[x[1]] * len(others)))


def in_a_loop(x):
    out = np.zeros_like(x)
    for i in range(1, len(x)):
        out[i] += x[i] - x[i - 1]
    out[:2] *= 3
    out -= np.sin(out)
    return out


def scattered(x):
    out = np.ones_like(x)
    np.add.at(out, [0, 0, 2], x)
    return out


@pytest.mark.parametrize(
    "function",
    [
        in_a_loop,
        scattered,
        lambda x: [
            2 - x[0],
            2 / x[1],
            2 ** x[2],
            x[0] ** 3,
            (x[1] + 2) ** -1.5,
            -(x[0] ** 2),
            abs(x[0]),
            x[0] % 0.25,
            7 // x[1],
        ],
        lambda x: [np.float32(2) * x[0], np.int64(3) + x[1], True * x[2], math.floor(x[0]), sum(x)],
        lambda x: x[2:] - 2 * x[1:-1] + x[:-2],
        lambda x: MATRIX @ x + x @ MATRIX + np.dot(MATRIX, x) + MATRIX.dot(x),
        lambda x: [x.sum(), np.prod(x), np.mean(x), x.max(), np.min(x), x @ x, np.linalg.norm(x)],
        lambda x: np.outer(x, x).sum(axis=0) + np.cumsum(x) + (x[:, None] * MATRIX).sum(),
        lambda x: np.concatenate([np.roll(x, 1), [1.0], np.diff(x), np.cross(x, x[::-1])]),
        lambda x: np.maximum(np.stack([x[0], x[1]]), 0) + np.hstack([x[2], 1]),
        lambda x: np.sin(np.array([x[0], x[1]])) + np.array([1.0, 2.0]) * x[2],
        lambda x: np.diff(np.pad(x, 1, mode="edge"), n=2),
        lambda x: [np.clip(x[0], -0.5, 0.2), *np.clip(x, 0, 0.5), *x.clip(min=0.4)],
        lambda x: [np.interp(x[0], [-0.5, 0.1, 0.2], [3, 1, 2]), *np.interp(x, [0, 1], [1, 5])],
        lambda x: hm.where(x > 0.2, x, -1) + np.where(x[0] < 0, 1, x) + hm.where([True, False, True], x, 2),
        lambda x: [
            hm.where((x[0] > 0) & ~(x[1] > 0.55) | (x[2] < 0), x[0], 5),
            (x[0] > 0) * x[1],
            np.any(x < 0),
            np.all(x > 0),
        ],
        lambda x: np.select([x < 0, x < 0.5], [-x, 2 * x], default=7),
        lambda x: np.minimum(x, np.inf) + scipy.special.expit(x),
    ],
)
def test_what_models_are_made_of(function):
    expect_same(function)


SPECIAL = [getattr(scipy.special, name) for name in ["expm1", "log1p", "exprel", "erf", "erfc"]]


@pytest.mark.parametrize("function", SPECIAL)
def test_scipys_functions(function):
    expect_same(function)
    expect_same(lambda x: function(x[0]))


def stored_as_numbers(x):
    out, mask = np.zeros_like(x), np.zeros_like(x > 0)
    out[:] = x > 0
    out[0] = x[1] > 0
    mask += x > 0
    mask += x > 0.2
    return [*(out + (x > 0.2)), *mask]


@pytest.mark.parametrize(
    "function",
    [
        stored_as_numbers,
        lambda x: (x > 0) + (x > 0.2) + (x[0] > -1),
        lambda x: [(x[0] > -1) + (x[1] > -1), True + (x[0] > 0), 1 + (x[0] > 0), sum(x > 0), (x[0] > 0) & 1],
        lambda x: (x > 0) * (x < 0.7) + abs(x > 0.2) + np.maximum(x > 0.5, x < 0) + np.array([True, False, False]),
        lambda x: 1.0 * (x > 0) + (x > 0.2) + np.add(x > 0, x > 0.2, dtype=float),
        lambda x: [
            np.sum(x > 0),
            (x > 0).mean(),
            np.prod(x > 0) + (x[0] > 0),
            *np.cumsum(x > 0),
            np.linalg.norm(x > 0),
        ],
        lambda x: [(x > 0) @ (x > 0.2), np.dot(x > 0, x > 0.2), np.dot(x > 0, x), np.trace(np.outer(x > 0, x > 0))],
        lambda x: np.where(x < 0.5, x > 0, True) + (x > 0.2),
        lambda x: np.where([True, False, True], x > 0, 0.5) + (x > 0.2),
        lambda x: np.hstack([x[0] > 0, x[1], True]) + (x > 0),
        lambda x: np.roll(x > 0, 1) + np.diag(x > 0) + (x > 0.2),
        lambda x: [np.any(x[:1]), np.vdot(x > 0, x > 0), *(np.full_like(x, x[0] > 0) + (x > 0))],
        lambda x: np.array([x[0] > 0, x[1]]) + (x[2] > 0),
        lambda x: ((x > 0) ^ (x > 0.5)) + np.logical_xor(x, x > 0.2),
    ],
)
@pytest.mark.filterwarnings("error")
def test_conditions_have_numpys_arithmetic(function):
    expect_same(function)


def test_conditions_in_a_list_are_counted_with_a_warning():
    with pytest.warns(UserWarning, match=r"np\.stack"):
        expect_same(lambda x: np.sum([x[0] > 0, x[1] > 0, x[2] > 0]))


@pytest.mark.parametrize(
    "function",
    [
        lambda x: np.maximum(0, x),
        lambda x: np.minimum(1, x),
        lambda x: np.clip(x, 0, 1),
        lambda x: np.clip(0.5, 0, x),
        lambda x: np.heaviside(x, 0.5),
        lambda x: np.hstack([1, x]).max(),
        lambda x: np.where(x > 0, x, 2),
        lambda x: np.interp(x, [0, 1], [1, 2]),
        np.nan_to_num,
        np.sign,
        np.trunc,
        np.cbrt,
    ],
)
def test_a_nan_goes_where_it_does_in_numpy(function):
    r = hm.solve(lambda t, y, p: function(np.sqrt(p)), (0, 1), [0], params=[[-1], [0.25]])
    np.testing.assert_allclose(r.y[:, -1, 0], np.ravel([function(np.array([x])) for x in (np.nan, 0.5)]))


@pytest.mark.filterwarnings("error")
def test_a_cube_root_is_no_switch():
    r = hm.solve(lambda t, y, p: np.cbrt(p), (0, 1), [0], params=[[-8], [8]], sensitivities="params")
    assert r.sensitivities[:, -1, 0, 0] == pytest.approx(1 / 12)


@pytest.mark.parametrize(
    "function", [*SPECIAL, np.expm1, np.log1p, np.arcsinh, np.arctanh, lambda x: np.logaddexp(x, 0)]
)
@pytest.mark.filterwarnings("error")
def test_composed_functions_have_their_slopes_at_zero_too(function):
    x = np.array([-0.5, 0, 0.5])
    r = hm.solve(lambda t, y, p: function(p), (0, 1), [0], params=x[:, None], sensitivities="params")
    np.testing.assert_allclose(
        r.sensitivities[:, -1, 0, 0], (function(x + 1e-6) - function(x - 1e-6)) / 2e-6, rtol=1e-8
    )


def test_a_function_is_called_once_and_a_brief_pulse_is_not_missed():
    calls = []

    def pulse(t, y):
        calls.append(t)
        return hm.where(abs(t - 7) < 1e-3, 500, 0)

    assert hm.solve(pulse, (0, 100), np.zeros((100, 1))).y[:, -1] == pytest.approx(1)
    assert len(calls) == 1


def into_floats(y):
    out = np.zeros(2)
    out[0] = y[1]
    return out


def onto_floats(y):
    out = np.zeros(2)
    out += y
    return out


@pytest.mark.parametrize(
    ("function", "advice"),
    [
        (lambda y: y if y[0] < 0 else -y, r"hemiola\.where"),
        (lambda y: y * (0 < y[0] < 1), r"hemiola\.where"),
        (lambda y: y * max(y[0], 0), r"np\.maximum"),
        (lambda y: y[y > 0], r"hemiola\.where"),
        (lambda y: y * math.sin(y[0]), "NumPy's functions"),
        (into_floats, r"np\.zeros_like\(y\)"),
        (onto_floats, r"np\.zeros_like\(y\)"),
        (lambda y: scipy.special.gamma(y), "'gamma' cannot be traced"),
        (lambda y: np.sin(np.array([y[0], 1.0])), r"np\.hstack"),
        (lambda y: (y > 0) | 2, "only on conditions"),
        (lambda y: y * np.diff(y > 0), r"1\.0 \* conditions"),
        (lambda y: y * 1j, "real numbers"),
    ],
)
def test_what_cannot_be_traced_says_what_to_write(function, advice):
    with pytest.raises(hm.TraceError, match=advice):
        hm.solve(lambda t, y: function(y), (0, 1), [1, 2])


def test_a_value_from_an_earlier_trace_is_refused():
    kept = []

    def remembering(t, y):
        kept.append(y[0] * 2)
        return kept[0]

    hm.solve(remembering, (0, 1), [1])
    with pytest.raises(hm.TraceError, match="earlier call"):
        hm.solve(remembering, (0, 1), [1])


@pytest.mark.parametrize(
    "function", [lambda y, k: -k * y, lambda y, k: y / np.exp(2 * k), lambda y, k: [np.sum(k), np.dot(k, y)[0]]]
)
def test_members_that_look_like_a_vector_are_warned_of(function):
    with pytest.warns(UserWarning, match=r"params\['k'\] makes 2 members.*in args") as caught:
        r = hm.solve(lambda t, y, p: function(y, p["k"]), (0, 1), [1, 1], params={"k": np.array([1.0, 2.0])})
    assert len(r.y) == 2
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_other_members_are_not():
    for y0, k in [([1, 1], [1, 2, 3]), ([1, 1], [[1], [2]]), (np.ones((2, 2)), [1, 2])]:
        hm.solve(lambda t, y, p: -p["k"] * y, (0, 1), y0, params={"k": k})
    hm.solve(lambda t, y, p: [y[1], -p["k"] * y[0]], (0, 1), [1, 1], params={"k": [1, 2]})


GENERATOR = np.random.default_rng(1)


class Noisy:
    def __init__(self):
        self.source = np.random.RandomState(1)

    def draw(self):
        return self.source.rand()


@pytest.mark.parametrize("draw", [np.random.randn, random.random, lambda: GENERATOR.normal(), Noisy().draw])
def test_a_random_number_is_warned_of(draw):
    with pytest.warns(UserWarning, match="random number.*params") as caught:
        hm.solve(lambda t, y: [draw()], (0, 1), np.zeros((3, 1)))
    assert caught[0].filename == __file__
