"""What Günther and Sandu's survey says of the methods with a finite ratio, against steps that the program takes."""

import itertools

import numpy as np
import pytest

GAMMA = 1 - 0.5**0.5
SDIRK2 = np.array([[GAMMA, 0], [1 - GAMMA, GAMMA]])


def step_matrices(hemiola, method, m, problems):
    """One step of 1 on each (z_ss, z_fs, z_sf, z_ff), as a matrix on (slow, fast). z_fs is in the slow equation."""
    rows = [[*problem, *start] for problem in problems for start in np.eye(2)]
    case = {
        "model": {
            "parameters": dict.fromkeys(["ss", "fs", "sf", "ff"], 0),
            "states": {"s": 0, "f": 0},
            "slow": {"s": "ss*s + fs*f"},
            "fast": {"f": "sf*s + ff*f"},
        },
        "time": {"end": 1},
        "members": hemiola.write_table("members.csv", ["ss", "fs", "sf", "ff", "s", "f"], rows),
        "solver": {"method": method, "step": 1, "ratio": m, "rtol": 1e-12, "atol": 1e-12},
    }
    result = hemiola.run(case)
    return np.stack([result.column("s").reshape(-1, 2), result.column("f").reshape(-1, 2)], axis=1)


def radii(matrices):
    return np.abs(np.linalg.eigvals(matrices)).max(axis=-1)


def coupled(slow, fast, k):
    """The test problem 4.3 with this coupling coefficient."""
    size = np.sqrt(abs(k * slow * fast))
    return slow, size, np.sign(k) * size, fast


@pytest.mark.parametrize("m", [1, 2, 3, 5, 16])
def test_theorem_4_3_forward_euler_is_stable_in_just_this_interval(hemiola, m):
    random = np.random.default_rng(m)
    problems, expected = [], []
    for slow, fast in random.uniform([-1.95, -1.95 * m], -0.05, (50, 2)):
        r_slow, r_fast = 1 + slow, (1 + fast / m) ** m
        lowest = (r_slow * r_fast - 1) / ((1 - r_slow) * (1 - r_fast))
        highest = min((1 + r_slow) * (1 + r_fast) / ((1 - r_slow) * (1 - r_fast)), 1)
        for edge, factor in itertools.product([lowest, highest], [0.5, 0.999, 1.001, 2]):
            problems.append(coupled(slow, fast, edge * factor))
            expected.append(factor < 1)
    assert list(radii(step_matrices(hemiola, "mr-forward-euler", m, problems)) < 1) == expected


@pytest.mark.parametrize("m", [1, 2, 3, 5, 16])
def test_theorem_4_5_the_coupled_slowest_first_method_is_unconditionally_stable(hemiola, m):
    slow, fast, k = -(10 ** np.random.default_rng(m).uniform(-2, [[3], [4], [4]], (3, 300)))
    k += 0.999
    matrices = step_matrices(hemiola, "mr-backward-euler-coupled-slowest-first", m, list(map(coupled, slow, fast, k)))
    assert radii(matrices).max() < 1
    determinant = (1 - fast / m) ** -m * (1 - fast) / (1 - slow - fast + (1 - k) * slow * fast)
    assert np.linalg.det(matrices) == pytest.approx(determinant, abs=1e-9)


@pytest.mark.parametrize("order", ["slowest-first", "fastest-first"])
def test_decoupled_backward_euler_is_stable_only_under_weak_coupling(hemiola, order):
    problems = [coupled(-1e3, -1e4, k) for k in [0.99, -1, -1.1]]
    assert list(radii(step_matrices(hemiola, f"mr-backward-euler-{order}", 4, problems)) < 1) == [True, True, False]


def test_remark_10_is_false(hemiola):
    method = "mr-backward-euler-coupled-first-step"
    (matrix,) = step_matrices(hemiola, method, 4, [(-1, 10, -10, -1)])
    assert np.linalg.eigvals(matrix).min() == pytest.approx(-1.6808, abs=5e-5)
    analysed = hemiola("stability", method, "--ratio=4", "--slow=-1", "--fast=-1", "--k=-100")
    assert analysed.column("radius")[1] == pytest.approx(1.6808, abs=5e-5)


def sdirk2(m, k):
    fast_slow = [[(k - 1 + GAMMA) / m, 0], SDIRK2[1] if k == m else [k / m, 0]]
    return SDIRK2, SDIRK2[1], fast_slow, [[m * GAMMA * (k == 1), 0], SDIRK2[1]]


def radau(m, k):
    bar = np.array([[1 / 3, 0], [2 - m, m - 1]])
    fast_slow = (bar + np.multiply(k - 1, [1.5, -0.5])) / m
    return [[5 / 12, -1 / 12], [3 / 4, 1 / 4]], [3 / 4, 1 / 4], fast_slow, m * bar * (k == 1)


def midpoint(m, k):
    after = (1 + np.sign(2 * k - m - 1)) / 2
    return [[0.5]], [1], [[after]], [[1 - after]]


def fully_coupled_euler(_m, _k):
    return [[1]], [1], [[1]], [[1]]


def matrix_5_13(table, m, ss, fs, sf, ff):
    a, b = map(np.array, table(m, 1)[:2])
    s = len(b)
    fast_fast = (np.kron(np.eye(m), a) + np.kron(np.tri(m, k=-1), np.outer(np.ones(s), b))) / m
    fast_slow = np.vstack([table(m, k)[2] for k in range(1, m + 1)])
    slow_fast = np.hstack([table(m, k)[3] for k in range(1, m + 1)]) / m
    stages = np.eye(s + m * s) - np.block([[ss * a, fs * slow_fast], [sf * fast_slow, ff * fast_fast]])
    weights = np.block([[b, np.zeros(m * s)], [np.zeros(s), np.tile(b, m) / m]])
    return np.eye(2) + weights @ np.linalg.solve(stages, np.array([[ss, fs]] * s + [[sf, ff]] * (m * s)))


@pytest.mark.parametrize("m", [1, 2, 3, 5, 16])
@pytest.mark.parametrize(
    ("method", "table"),
    [
        ("mr-gark-sdirk2", sdirk2),
        ("mrk-radau3", radau),
        ("mr-gark-midpoint", midpoint),
        ("mr-backward-euler-fully-coupled", fully_coupled_euler),
    ],
)
def test_a_step_and_the_stability_command_agree_with_the_matrix_5_13(hemiola, method, table, m):
    points = list(itertools.product([-0.3, -2], [-4, -30], [0.01, 0.1]))
    problems = [(slow, -xi * (fast - slow), (1 - xi) * (fast - slow), fast) for slow, fast, xi in points]
    expected = np.array([matrix_5_13(table, m, *problem) for problem in problems])
    assert step_matrices(hemiola, method, m, problems) == pytest.approx(expected, rel=1e-9, abs=1e-9)

    analysed = hemiola("stability", method, f"--ratio={m}", "--slow=-0.3,-2", "--fast=-4,-30", "--xi=0.01,0.1")
    assert analysed.column("radius")[np.isfinite(analysed.column("xi"))] == pytest.approx(radii(expected), rel=1e-8)


@pytest.mark.parametrize("m", [2, 3, 5, 16])
def test_mprk2_conserves_mass_and_does_not_raise_the_total_variation_of_burgers_equation(hemiola, m):
    """Upwind finite volumes on a ring, at a Courant number of 0.9 in every cell. A buffer of two coarse cells on either
    side of the fine ones is fast too. A shock and a fan both cross the fine cells."""
    widths = np.array([1.0] * 12 + [1 / m] * (4 * m) + [1.0] * 12)
    fast = range(10, len(widths) - 10)
    names = [f"u{i}" for i in range(len(widths))]
    model = {"states": {name: 1 if 3 <= i < 10 else 0.2 for i, name in enumerate(names)}, "slow": {}, "fast": {}}
    for i, name in enumerate(names):
        model["fast" if i in fast else "slow"][name] = f"({names[i - 1]}^2 - {name}^2) / {2 * widths[i]}"
    time = {"end": 36, "save": {"count": 41}}
    result = hemiola.run({"model": model, "time": time, "solver": {"method": "mprk2", "step": 0.9, "ratio": m}})

    u = np.column_stack([result.column(name) for name in names])
    assert u @ widths == pytest.approx(u[0] @ widths, rel=1e-14)
    assert np.diff(np.abs(u - np.roll(u, 1, axis=1)).sum(axis=1)).max() < 1e-14
    assert u[:, fast[-1] + 2].max() > 0.6
