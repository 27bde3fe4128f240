"""Cases with their own equations, against exact solutions and published values."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

DATA = Path(__file__).parent.parent / "data"
BACKENDS = ["openmp", "openmp-scalar"]


def stats(hemiola):
    return json.loads((hemiola.folder / "stats.json").read_text())


def kpr_error(result, w):
    t = result.column("t")
    exact = np.sqrt([3 + np.cos(w * t), 2 + np.cos(t)])
    return np.abs([result.column("u"), result.column("v")] - exact).max()


def three_rate_error(result):
    t = result.column("t")
    return max(
        np.abs(result.column(name) - np.sqrt(2 + np.cos(w * t))).max()
        for name, w in zip("xyz", [1, 10, 100], strict=True)
    )


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("problem", ["pollu", "hires", "rober", "vdpol"])
def test_stiff_problems_reach_their_published_values(hemiola, problem, backend):
    (row,) = hemiola.run(DATA / f"ivp/{problem}.yaml", "--backend", backend).rows
    published = json.loads((DATA / "ivp/published.json").read_text())[problem]
    assert {name: float(row[name]) for name in published} == pytest.approx(published, rel=1e-6, abs=0)


@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
def test_single_precision_follows_the_solution_and_finds_the_dip(hemiola, backend):
    single = ["--set", "solver={precision: single}", "--backend", backend]
    result = hemiola.run(hemiola.root / "examples/kpr.yaml", *single)
    assert "tsit5, single precision" in result.err
    w = result.column("in_w")
    assert kpr_error(result, w) < 1e-4
    assert result.column("dip") == pytest.approx(math.acos(1.5**2 - 3) / w, abs=1e-5)
    assert (result.column("u").astype(np.float32) == result.column("u")).all()


def test_the_kpr_example_follows_its_solution_and_finds_its_dip(hemiola):
    result = hemiola.run(hemiola.root / "examples/kpr.yaml")
    assert list(result.rows[0]) == ["member", "t", "in_w", "u", "v", "dip", "status"]
    w = result.column("in_w")
    assert kpr_error(result, w) < 1e-4
    assert result.column("dip") == pytest.approx(math.acos(1.5**2 - 3) / w, abs=1e-5)
    assert "a component split" in result.err


def test_the_pendulum_example_swings_with_the_period_of_an_elliptic_integral(hemiola):
    result = hemiola.run(
        hemiola.root / "examples/pendulum.yaml", "--set=model.parameters.k=0", "--set=model.parameters.mu=0"
    )
    a, b = 1, np.cos(result.column("in_alpha") / 2)
    for _ in range(6):
        a, b = (a + b) / 2, np.sqrt(a * b)
    assert result.column("upright") == pytest.approx(math.pi / 2 * math.sqrt(0.01 / 9.81) / a, rel=1e-5)


def test_the_stiff_example_needs_no_method(hemiola):
    result = hemiola.run(hemiola.root / "examples/robertson.yaml")
    published = json.loads((DATA / "ivp/published.json").read_text())["rober"]
    assert [result.column(name)[-1] for name in "ABC"] == pytest.approx(list(published.values()), rel=1e-6, abs=0)
    assert "rodas5p (the default" in result.err


@pytest.mark.parametrize("backend", BACKENDS)
def test_every_method_solves_both_splits_with_slow_states_that_the_fast_part_never_sees(hemiola, backend):
    case = {
        "model": {
            "states": {"unseen": 0, "v": "sqrt(3)", "u": 2},
            "let": {"p": "(u^2 - 3 - cos(20*t)) / (2*u)", "q": "(v^2 - 2 - cos(t)) / (2*v)"},
            "slow": {"v": "-sin(t)/(2*v)", "unseen": "v^2"},
        },
        "time": {"end": 1, "save": {"count": 8}},
    }
    splits = {
        "a component": {"fast": {"u": "-10*p - 8.1*q - 10*sin(20*t)/u"}, "slow-implicit": {"v": "0.9*p - q"}},
        "an additive": {
            "fast": {"u": "-10*p - 10*sin(20*t)/u", "v": "0.9*p"},
            "slow-implicit": {"u": "-8.1*q", "v": "-q"},
        },
    }
    for split, parts in splits.items():
        case["model"] |= parts
        for method in hemiola.catalog(backend):
            case["solver"] = {"method": method["name"], "rtol": 1e-7, "atol": 1e-7}
            result = hemiola.run(case, "--backend", backend, "--threads=1")
            t, bound = result.column("t"), 1e-3 if method["order"] == 1 else 1e-5
            assert kpr_error(result, 20) < bound, method["name"]
            assert result.column("unseen") == pytest.approx(2 * t + np.sin(t), abs=bound), method["name"]
            assert split in result.err


def test_slow_states_that_the_fast_part_does_not_read_take_no_part_in_inner_steps(hemiola):
    """If they did, they would dilute the inner error norm, and change the steps."""

    def inner_work(slow_states, *flags):
        names = [f"s{i}" for i in range(slow_states)]
        model = {"states": dict.fromkeys([*names, "u"], 1), "slow": {name: f"-{name}" for name in names}}
        model["fast"] = {"u": "s0*cos(50*t) - u"}
        solver = {"method": "mri-gark-erk33a", "inner": "rodas4", "step": 0.25}
        (row,) = hemiola.run({"model": model, "time": {"end": 1}, "solver": solver}, "--stats=stats.json", *flags).rows
        return row["u"], stats(hemiola)["inner_steps"]

    assert inner_work(500, "--backend=openmp-scalar") == inner_work(1, "--backend=openmp-scalar")
    # On lanes, models of up to 32 states have kernels of their own, in which the compiler fuses other operations.
    large, small = inner_work(500), inner_work(1)
    assert large == inner_work(32)
    assert small == inner_work(31)
    assert large[1] == small[1]
    assert float(large[0]) == pytest.approx(float(small[0]), rel=1e-14, abs=0)


@pytest.mark.parametrize("backend", BACKENDS)
def test_every_multirate_method_is_an_inner_solver_too(hemiola, backend):
    example = hemiola.root / "examples/three-rates.yaml"
    for method in hemiola.catalog(backend):
        if method["family"] != "single-rate" and method["name"] != "murx":
            inner = f"--set=solver.inner=[{method['name']}{'' if method['finite_ratio'] else ', tsit5'}]"
            result = hemiola.run(example, inner, "--backend", backend, "--threads=1")
            assert three_rate_error(result) < (1e-2 if method["order"] == 1 else 1e-4), method["name"]


def test_three_rates_keep_their_order(hemiola):
    def error(step):
        solver = {"method": "mri-gark-erk33a", "inner": ["mri-gark-erk33a", "bs3"], "step": step, "ratio": 9}
        return three_rate_error(
            hemiola.run(hemiola.root / "examples/three-rates.yaml", f"--set=solver={json.dumps(solver)}")
        )

    assert math.log2(error(1 / 32) / error(1 / 128)) / 2 > 2.75


def test_four_rates_each_take_their_own_steps(hemiola):
    rates = {"slow": 1, "fast": 6, "faster": 36, "fastest": 216}
    model = {
        "states": dict.fromkeys(rates, 1),
        "let": {"gap": " + ".join(f"({n} - cos({w}*t))" for n, w in rates.items())},
    }
    model |= {name: {name: f"-gap - {w}*sin({w}*t)"} for name, w in rates.items()}
    solver = {"method": "mri-gark-erk45a", "inner": ["merk43", "mri-gark-esdirk34a", "dp5"], "atol": 1e-6}
    result = hemiola.run({"model": model, "time": {"end": 1}, "solver": solver}, "--stats=stats.json")
    assert [result.column(name)[0] for name in rates] == pytest.approx([math.cos(w) for w in rates.values()], abs=1e-4)
    assert stats(hemiola)["slow_evaluations"] < stats(hemiola)["fast_evaluations"] / 50


@pytest.mark.parametrize("backend", BACKENDS)
def test_nested_members_are_the_same_to_the_bit_alone_and_whatever_is_saved(hemiola, backend):
    solver = {
        "method": "spc-sdirk3",
        "inner": ["mri-gark-esdirk34a", "rodas4"],
        "multirate-controller": "h-tol",
        "rtol": 1e-4,
    }

    def last_row(*overrides):
        settings = [f"solver={json.dumps(solver)}", "time.end=0.5", *overrides]
        example = hemiola.root / "examples/three-rates.yaml"
        row = hemiola.run(example, "--backend", backend, *(f"--set={setting}" for setting in settings)).rows[-1]
        return [row[name] for name in "xyz"]

    alone = last_row("time.save=")
    assert last_row("time.save.count=40", "events.dip=z - 1.2") == alone
    assert last_row("members.w={from: 2, to: 10, count: 19}") == alone


def test_members_vary_parameters_initial_values_and_ends(hemiola):
    case = """\
model:
  parameters: {rate: 2*half, half: 1}
  states: {y: 1, z: y*rate + t}
  rhs: {y: -rate*y, z: 0}
time: {start: 1, end: 1 + 1/2}
members: table.csv
solver: {rtol: 1e-10, atol: {y: 1e-14}}
"""
    hemiola.write_table("table.csv", ["half", "y", "end"], [[1, 3, 2], [0.5, 2, -0.5], [4, 1, 1]])
    result = hemiola.run(case)
    assert result.column("y") == pytest.approx([3 * math.exp(-2), 2 * math.exp(1.5), 1], rel=1e-8)
    assert list(result.column("z")) == [7, 3, 9]


def test_an_event_stops_each_member_at_its_own_time(hemiola):
    case = """\
model:
  states: {h: 1, v: 0}
  rhs: {h: v, v: -9.81}
time: {end: 1, save: [0.25, 0.5, 1]}
members: {h: [1, 20]}
events:
  ground: {when: h, direction: down, stop: true}
  swift: v + 4
  rebound: {when: v + 4, direction: up}
"""
    result = hemiola.run(case)
    landing = math.sqrt(2 / 9.81)
    assert result.column("t") == pytest.approx([0.25, landing, 0.25, 0.5, 1], rel=1e-6)
    assert [row["status"] for row in result.rows] == ["event"] * 2 + ["ok"] * 3
    assert result.column("ground")[:2] == pytest.approx(landing, rel=1e-6)
    assert result.column("swift") == pytest.approx(4 / 9.81, rel=1e-6)
    assert {row["rebound"] for row in result.rows} | {result.rows[-1]["ground"]} == {""}


@pytest.mark.parametrize("kind", ["constant-pressure", "constant-volume"])
def test_a_reactor_has_events_too(hemiola, case, kind):
    case["reactor"]["kind"] = kind
    case["events"] = {"hot": "T - 1600", "spent": {"when": "Y_H2 - 0.006", "stop": True}, "squeezed": "P - 1.2*101325"}
    (row,) = hemiola.run(case).rows
    assert float(row["hot"]) == pytest.approx(float(row["ignition"]), rel=1e-6)
    assert (float(row["Y_H2"]), row["t"], row["status"]) == (pytest.approx(0.006, rel=1e-4), row["spent"], "event")
    assert (row["squeezed"] != "") == (kind == "constant-volume")


def test_a_failure_names_the_member_the_time_the_step_and_the_state(hemiola):
    model = {
        "parameters": {"k": 0},
        "states": {"calm": 1, "wild": 1},
        "slow": {"calm": "-calm"},
        "fast": {"wild": "k*wild^2"},
    }
    result = hemiola.run({"model": model, "time": {"end": 2}, "members": {"k": [-1, 1]}}, status=1)
    assert "first member 1 at t = 1 with step" in result.err
    assert "worst state wild" in result.err


def test_a_root_can_start_from_zero(hemiola):
    result = hemiola.run(
        {"model": {"states": {"y": 0}, "rhs": {"y": "sqrt(t) + sqrt(abs(y)) - sqrt(2/3)*t^0.75"}}, "time": {"end": 4}}
    )
    assert result.column("y") == pytest.approx(16 / 3, rel=1e-4)


def test_a_long_chain_of_definitions_is_read(hemiola):
    let = {f"a{i}": f"a{i + 1} + y" for i in range(3000)} | {"a3000": 0}
    result = hemiola.run({"model": {"states": {"y": 1}, "let": let, "rhs": {"y": "-a0/3000"}}, "time": {"end": 1}})
    assert result.column("y") == pytest.approx(math.exp(-1), rel=1e-5)


def test_no_method_misses_a_pulse_between_two_given_times(hemiola):
    model = {"parameters": {"on": 0}, "states": {"u": 0, "y": 0}, "slow": {"y": "if(t > on and t < on + 0.1, 1, 0)"}}
    model["fast"] = {"u": "max(0, 1 - 10*abs(t - 1.5*on))"}
    case = {"model": model, "time": {"end": 40}, "members": {"on": {"from": 1.03, "to": 18, "count": 8}}}
    for method in hemiola.catalog():
        result = hemiola.run(case | {"solver": {"method": method["name"], "atol": 1e-7}}, "--threads=1")
        assert np.array([result.column("u"), result.column("y")]) == pytest.approx(0.1, rel=1e-2), method["name"]


@pytest.mark.parametrize("method", ["mri-gark-erk22a", "mri-gark-irk21a", "mri-ab2"])
def test_the_first_steps_do_not_fall_in_with_a_round_period(hemiola, method):
    model = {"states": {"u": 0, "y": 0}, "fast": {"u": "20*pi*cos(20*pi*t)"}, "slow": {"y": "u^2"}}
    result = hemiola.run({"model": model, "time": {"end": 10}, "solver": {"method": method, "rtol": 1e-5}})
    assert result.column("y") == pytest.approx(5, rel=1e-2)


def test_an_event_that_creeps_away_from_zero_is_found_at_its_next_root(hemiola):
    """x = (2 sin t - sin 2t) / 3 starts as t^3 / 3, below the errors of the first steps and of inner steps."""
    model = {
        "states": {"u": 1, "x": 0, "v": 0},
        "fast": {"u": "-100*(u - cos(t))"},
        "slow": {"x": "v", "v": "sin(2*t) - x"},
    }
    for method in hemiola.catalog():
        if method["order"] > 1:
            case = {"model": model, "time": {"end": 7}, "events": {"back": "x"}, "solver": {"method": method["name"]}}
            assert hemiola.run(case, "--threads=1").column("back") == pytest.approx(math.pi, rel=1e-3), method["name"]


def test_an_event_is_found_before_its_function_loses_its_value_or_else_fails_its_member(hemiola):
    model = {"parameters": {"level": 0}, "states": {"x": 0}, "rhs": {"x": 1}}
    case = {
        "model": model,
        "time": {"end": 1},
        "members": {"level": [0.1, -1]},
        "events": {"low": "sqrt(0.5 - x) - level"},
    }
    result = hemiola.run(case, status=1)
    assert [row["status"] for row in result.rows] == ["ok", "not-finite"]
    assert [result.column("low")[0], result.column("t")[1]] == pytest.approx([0.49, 0.5], rel=1e-6)


def test_a_switch_whose_terms_overflow_has_a_finite_jacobian(hemiola):
    model = {"states": {"x": 0, "y": 0}, "rhs": {"x": "1/(1 + exp(-100*(t - 10)))", "y": "1/(1 + (1/y)^4)"}}
    result = hemiola.run({"model": model, "time": {"end": 20}})
    assert [result.column("x")[0], result.column("y")[0]] == pytest.approx([10, 0], rel=1e-5)


@pytest.mark.parametrize("example", ["kpr", "pendulum"])
def test_slow_stages_on_the_host_change_no_result(hemiola, example):
    case = hemiola.root / f"examples/{example}.yaml"
    settings = ["--set=solver.method=mri-gark-erk45a", "--set=solver.inner=tsit5", "--backend=openmp-scalar"]
    on_device = hemiola.run(case, *settings, "--set=solver.slow-on=device")
    on_host = hemiola.run(case, *settings, "--set=solver.slow-on=host")
    for name in on_device.rows[0].keys() - {"status"}:
        np.testing.assert_allclose(on_host.column(name), on_device.column(name), rtol=1e-8, atol=1e-9)


def test_teams_refuse_equations(hemiola):
    outcome = hemiola.run(hemiola.root / "examples/kpr.yaml", "--backend=openmp-teams", status=2)
    assert "teams run reactors" in outcome.err
