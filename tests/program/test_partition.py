"""Methods that find the fast states themselves, against solutions from NumPy."""

import json
import runpy

import numpy as np
import pytest

from support.runs import IS_SANITIZED

BACKENDS = ["openmp", "openmp-scalar"]


def run(hemiola, case, *arguments, **solver):
    result = hemiola.run(case | {"solver": solver}, "--stats=stats.json", "--threads=1", *arguments)
    return result, json.loads((hemiola.folder / "stats.json").read_text())


def inverters(hemiola, count=500):
    return runpy.run_path(hemiola.root / "examples/large_cases.py")["inverters"](count)


def voltages(result, count=500):
    return np.array([[float(row[f"w{j}"]) for j in range(1, count + 1)] for row in result.rows])


def runge_kutta_step(slope, t, y, h):
    k1 = slope(t, y)
    k2 = slope(t + h / 2, y + h / 2 * k1)
    k3 = slope(t + h / 2, y + h / 2 * k2)
    return y + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(t + h, y + h * k3))


def chain_by_runge_kutta(count, times, h=0.002):
    def slope(t, w):
        before = np.concatenate([[np.interp(t, [5, 10, 15, 17], [0, 5, 5, 0])], w[:-1]]) - 1
        return 5 - w - 100 * (np.maximum(before, 0) ** 2 - np.maximum(before - w, 0) ** 2)

    w = np.where(np.arange(count) % 2 == 0, 5, 6.247e-3)
    saved = []
    for n in range(round(times[-1] / h)):
        w = runge_kutta_step(slope, n * h, w, h)
        if any(n + 1 == round(t / h) for t in times):
            saved.append(w)
    return np.array(saved)


@pytest.mark.skipif(IS_SANITIZED, reason="a long sweep over tolerances, along paths that the other tests take too")
def test_500_inverters_need_a_fifth_of_the_evaluations_of_a_single_rate_at_equal_error(hemiola):
    """The benchmark tries every single-rate method, and ros3 needs the fewest."""
    case, exact = inverters(hemiola), chain_by_runge_kutta(500, [20, 60, 100])

    def evaluations_at(error, tolerances, **solver):
        """Rounding alone can double the error of one run, as it shifts the pulse. So a line is fitted to several."""
        runs = [run(hemiola, case, "--backend=openmp-scalar", rtol=tol, atol=tol, **solver) for tol in tolerances]
        errors = [np.abs(voltages(result) - exact).max() for result, _ in runs]
        assert min(errors) < error < max(errors)
        slope, offset = np.polyfit(np.log([work["component_evaluations"] for _, work in runs]), np.log(errors), 1)
        return np.exp((np.log(error) - offset) / slope)

    partitioned = evaluations_at(1e-2, np.geomspace(1e-4, 1e-6, 9), method="rodas5p", partition="auto")
    assert 5 * partitioned < evaluations_at(1e-2, np.geomspace(4e-5, 4e-7, 9), method="ros3")


def test_the_fast_states_follow_the_pulse(hemiola):
    early, late = chain_by_runge_kutta(200, [30, 40])
    case = inverters(hemiola, 200) | {"time": {"start": 30, "end": 40}}
    case["model"]["states"] = {f"w{j + 1}": w for j, w in enumerate(early)}
    result, work = run(hemiola, case, partition="auto", rtol=1e-5, atol=1e-5)
    assert "of 200 states fast at a time" in result.err

    quiet = np.where(np.arange(200) % 2 == 0, 5, 6.247e-3)
    back, front = np.flatnonzero(abs(early - quiet) > 1)[0], np.flatnonzero(abs(late - quiet) > 1)[-1]
    fast = np.array([work["evaluations_as_fast"][f"w{j + 1}"] for j in range(200)])
    assert fast[back + 10 : front].all()
    assert not fast[: back - 30].any()
    assert not fast[front + 30 :].any()


def test_a_front_keeps_the_speed_that_its_edge_far_below_atol_gives_it(hemiola):
    """Fisher's equation, whose empty cells are unstable."""
    count, h = 150, 0.025
    rhs = {
        f"u{j}": f"0.1*(u{max(j - 1, 0)} - 2*u{j} + u{min(j + 1, count - 1)}) + u{j}*(1 - u{j})" for j in range(count)
    }
    u = np.where(np.arange(count) < 5, 1.0, 0)
    case = {"model": {"states": {f"u{j}": u[j] for j in range(count)}, "rhs": rhs}, "time": {"end": 150}}
    (row,) = run(hemiola, case, partition="auto")[0].rows

    def slope(_, u):
        return 0.1 * np.diff(np.pad(u, 1, mode="edge"), 2) + u * (1 - u)

    for n in range(round(150 / h)):
        u = runge_kutta_step(slope, n * h, u, h)
    assert 0.2 < u.mean() < 0.9
    assert [float(row[name]) for name in rhs] == pytest.approx(u, abs=3e-4)


def ring(count, frequency):
    """The solution is sin(frequency(j) t + j), to which each state is drawn and from which it draws its neighbour."""
    miss = [f"(y{j} - sin(({frequency(j)})*t + {j}))" for j in range(count)]
    rhs = {
        f"y{j}": f"({frequency(j)})*cos(({frequency(j)})*t + {j}) - {miss[j]} + 0.5*{miss[j - 1]}" for j in range(count)
    }
    model = {"parameters": {"w": 100}, "states": {f"y{j}": f"sin({j})" for j in range(count)}, "rhs": rhs}
    return {"model": model, "time": {"end": 4, "save": {"count": 7}}}


def one_fast_state(j):
    return "w" if j == 7 else "1"


def ring_error(result, count, frequency, w=100):
    t = result.column("t")
    speeds = [w if frequency(j) == "w" else float(frequency(j)) for j in range(count)]
    return max(np.abs(result.column(f"y{j}") - np.sin(speeds[j] * t + j)).max() for j in range(count))


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("method", ["bs3", "dp5", "tsit5", "rodas4", "rodas4p", "rodas5p"])
def test_the_error_follows_the_tolerance_in_either_direction_and_the_split_is_found(hemiola, method, backend):
    for tolerance, end in [(1e-5, 4), (1e-7, 4), (1e-6, -1)]:
        case = ring(80, one_fast_state) | {"time": {"end": end, "save": {"count": 3}}}
        solver = {"method": method, "rtol": tolerance, "atol": tolerance}
        result, work = run(hemiola, case, "--backend", backend, partition="auto", **solver)
        plain, single_rate = run(hemiola, case, "--backend", backend, **solver)
        assert ring_error(result, 80, one_fast_state) < max(3 * ring_error(plain, 80, one_fast_state), 10 * tolerance)
        assert work["component_evaluations"] < 0.5 * single_rate["component_evaluations"]
        assert work["evaluations_as_fast"]["y7"] == max(work["evaluations_as_fast"].values())


@pytest.mark.parametrize("method", ["tsit5", "rodas4"])
@pytest.mark.parametrize("count", [2, 60])
def test_without_a_separation_of_scales_it_keeps_to_a_single_rate(hemiola, method, count):
    def frequency(j):
        return str(20 + 10 * j / count)

    result, work = run(hemiola, ring(count, frequency), partition="auto", method=method, atol=1e-6)
    _, single_rate = run(hemiola, ring(count, frequency), method=method, atol=1e-6)
    assert ring_error(result, count, frequency) < 1e-4
    assert work["component_evaluations"] < 1.1 * single_rate["component_evaluations"]


def test_a_large_unsplit_model_is_partitioned_unless_the_case_says_otherwise(hemiola):
    case = ring(80, one_fast_state)
    result = hemiola.run(case)
    assert "rodas5p (the default, which suits stiff problems too), partition auto" in result.err
    assert "most often y" in result.err
    assert ring_error(result, 80, one_fast_state) < 1e-4
    for solver in [{"partition": "none"}, {"method": "rodas5p"}, {"step": 0.001}]:
        assert "partition" not in hemiola.run(case | {"solver": solver}).err


def test_a_fixed_macro_step_is_refined_to_the_tolerance(hemiola):
    result, work = run(hemiola, ring(40, one_fast_state), partition="auto", step=0.5, rtol=1e-7, atol=1e-7)
    assert work["steps"] == 8
    assert ring_error(result, 40, one_fast_state) < 1e-5


def test_an_event_that_is_undone_within_a_macro_step_is_found(hemiola):
    case = ring(80, one_fast_state) | {"events": {"late": "min(y7 - 0.9, 10*(t - 2))"}}
    result, _ = run(hemiola, case, partition="auto", rtol=1e-7, atol=1e-7)
    first = (np.arcsin(0.9) + 2 * np.pi * np.ceil((207 - np.arcsin(0.9)) / (2 * np.pi)) - 7) / 100
    assert result.column("late")[-1] == pytest.approx(first, abs=1e-6)


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize(
    "solver", [{"partition": "auto"}, {"partition": "auto", "method": "tsit5"}, {"method": "murx"}]
)
def test_a_member_is_the_same_to_the_bit_alone_in_a_batch_and_whatever_is_saved(hemiola, solver, backend):
    """The fast state is another in each member, one has none, and one runs out of steps."""
    case = ring(60, lambda j: f"if(abs(place - {j}) < 0.5, w, 1)")
    case["model"]["parameters"]["place"] = 0
    members = [[3, 100], [40, 70], [-5, 1], [20, 1e7], [41, 130], [59, 50]]

    def last_rows(rows, saves):
        own = case | {
            "members": hemiola.write_table("m.csv", ["place", "w"], rows),
            "time": {"end": 1, "save": {"count": saves}},
        }
        own["solver"] = solver | {"rtol": 1e-5, "atol": 1e-5, "max-steps": 1000}
        result = hemiola.run(own, "--backend", backend, "--threads=1", status=int(members[3] in rows))
        return [list(row.values())[1:] for row in {row["member"]: row for row in result.rows}.values()]

    together = last_rows(members, 9)
    assert [row[-1] for row in together] == ["ok", "ok", "ok", "too-many-steps", "ok", "ok"]
    assert together == [last_rows([member], 2)[0] for member in members]


def test_murx_meets_its_tolerance_and_spares_the_slow_states(hemiola):
    for tolerance in [1e-4, 1e-8]:
        result, work = run(hemiola, ring(40, one_fast_state), method="murx", rtol=tolerance, atol=tolerance)
        assert ring_error(result, 40, one_fast_state) < 100 * tolerance
        assert work["evaluations_as_fast"]["y30"] < 0.5 * work["evaluations_as_fast"]["y7"]


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        ("partition: always", "auto"),
        ("partition: auto\n  method: dp8", "choose among bs3, dp5, tsit5, ros2"),
        ("partition: auto\n  slow-on: host", "no slow part that could stay on the host"),
    ],
)
def test_what_cannot_be_partitioned_is_refused(hemiola, solver, words):
    result = hemiola.run(
        f"model: {{states: {{u: 1}}, rhs: {{u: -u}}}}\ntime: {{end: 1}}\nsolver:\n  {solver}\n", status=2
    )
    assert words in result.err
    assert ("case.yaml:5" if "dp8" in solver else "case.yaml:4") in result.err
