"""The choice of the ratio, nesting, and the stability command."""

import json
import math

import numpy as np
import pytest

RATIOS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32]


def finite_ratio_methods(hemiola, keeping=()):
    return [method for method in hemiola.catalog(keeping=keeping) if method["finite_ratio"]]


def work(hemiola, solver, padding=0):
    """The padding is a term of the slow part that is 0, but takes a while to evaluate."""
    zero = "".join(f" + 1e-300*sin({k + 1}*v)" for k in range(padding))
    model = {"states": {"u": 0, "v": 1}, "fast": {"u": "200*cos(200*t) - u + v"}, "slow": {"v": "0.01*u - v" + zero}}
    hemiola.run({"model": model, "time": {"end": 0.5}, "solver": solver}, "--stats=stats.json", "--threads=1")
    return json.loads((hemiola.folder / "stats.json").read_text())


def mean_ratio(counts):
    return counts["inner_steps"] / (counts["steps"] + counts["rejected"])


@pytest.mark.parametrize(
    "method",
    [
        "spline-slowest-first",
        "mr-forward-euler",
        "mr-gark-midpoint",
        "mr-gark-ex2-ex2-2",
        "mr-gark-ex3-ex3-3",
        "mr-gark-ex3-im3-3",
        "mr-gark-ex5-ex5-4",
        "mr-gark-im3-ex3-3",
        "mr-row-cfs-ros34pw2",
    ],
)
def test_the_ratio_rises_with_the_slow_cost_and_costs_at_most_twice_the_best_fixed_one(hemiola, method):
    solver = {"method": method, "rtol": 1e-5, "atol": 1e-5}
    fixed = [work(hemiola, solver | {"ratio": m}) for m in RATIOS]
    ratios = []
    for slow_cost in [1, 4, 100]:
        chosen = work(hemiola, solver | {"slow-cost": slow_cost})
        costs = [slow_cost * counts["slow_evaluations"] + counts["fast_evaluations"] for counts in [chosen, *fixed]]
        assert costs[0] < 2 * min(costs[1:])
        ratios.append(mean_ratio(chosen))
    assert ratios[0] < ratios[1] < ratios[2]
    assert ratios[2] > 3 * ratios[0]


@pytest.mark.parametrize("controller", ["efficiency", "timed"])
def test_a_slow_part_that_is_made_costlier_raises_the_ratio_by_itself(hemiola, controller):
    solver = {"method": "mr-gark-ex2-ex2-2", "rtol": 1e-4, "atol": 1e-4, "ratio-controller": controller}
    assert mean_ratio(work(hemiola, solver, padding=400)) > 2 * mean_ratio(work(hemiola, solver))


def embedded_gark_methods(hemiola):
    methods = finite_ratio_methods(hemiola)
    return [method["name"] for method in methods if method["embedded_order"] and method["family"] != "interpolation"]


@pytest.mark.parametrize("ratio", [1, 4, 32])
def test_errors_of_the_coupling_are_controlled_at_any_ratio(hemiola, ratio):
    """The fast part depends on the slow state alone, so all of its error is one of the coupling."""
    model = {"states": {"u": 0, "v": 0}, "fast": {"u": "v^2"}, "slow": {"v": "5*cos(5*t)"}}
    for method in embedded_gark_methods(hemiola):
        solver = {"method": method, "ratio": ratio, "rtol": 1e-6, "atol": 1e-6}
        result = hemiola.run({"model": model, "time": {"end": 3}, "solver": solver}, "--threads=1")
        assert result.column("u") == pytest.approx(1.5 - math.sin(30) / 20, abs=1e-4), method


def test_a_jump_of_the_fast_part_between_two_stages_is_not_missed(hemiola):
    model = {
        "parameters": {"on": 1},
        "states": {"u": 0, "v": 0},
        "fast": {"u": "if(v > on, 1, 0) - u"},
        "slow": {"v": 1},
    }
    case = {"model": model, "time": {"end": 2}, "members": {"on": {"from": 0.5, "to": 1.5, "count": 16}}}
    for method in embedded_gark_methods(hemiola):
        if method.startswith("extrapolated"):
            continue  # All its rows can miss a jump alike, as the docs say.
        result = hemiola.run(case | {"solver": {"method": method, "rtol": 1e-6, "atol": 1e-6}}, "--threads=1")
        assert result.column("u") == pytest.approx(1 - np.exp(result.column("in_on") - 2), abs=1e-4), method


def test_telescopic_methods_keep_their_order_at_three_rates(hemiola):
    def run(method, step, ratio):
        solver = {"method": method, "inner": method, "rtol": 1e-5, "atol": 1e-5}
        if step:
            solver |= {"step": step, "ratio": ratio, "rtol": 1e-12, "atol": 1e-12}
        settings = [f"--set=solver={json.dumps(solver)}", "--set=model.parameters.w=3", "--threads=1"]
        return hemiola("run", hemiola.root / "examples/three-rates.yaml", *settings)

    def error(result):
        exact = np.sqrt(2 + np.cos(np.outer([1, 3, 9], result.column("t"))))
        return np.abs([result.column(name) for name in "xyz"] - exact).max()

    telescopic = {"mr-gark-ex2-ex2-2", "mr-gark-ex3-ex3-3s", "mr-gark-sdirk2", "mr-row-cfs-ros34pw2"}
    nested = []
    for method in finite_ratio_methods(hemiola, keeping=telescopic):
        name = method["name"]
        if (refusal := run(name, 1, 2)).status == 2:
            assert ("has order 3 and not 4" if name == "mr-gark-ex5-ex5-4" else "no inner method") in refusal.err
            continue
        nested.append(name)
        assert error(run(name, None, None)) < 1e-2, name
        for ratio in [2, 3]:
            coarse, fine = (error(run(name, step, ratio)) for step in [1 / 256, 1 / 1024])
            assert math.log2(coarse / fine) / 2 > method["order"] - 0.25, name
    assert telescopic <= set(nested)


@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
@pytest.mark.parametrize("method", ["mr-gark-im3-ex3-3", "mr-gark-sdirk2", "mr-row-cfs-ros34pw2"])
def test_a_reactor_ignites_as_it_does_at_a_single_rate(hemiola, case, method, backend):
    case["reactor"]["wall"] = {"T": 300, "rate": 500}
    expected = hemiola.run(case | {"solver": {"rtol": 1e-9}})
    result = hemiola.run(case | {"solver": {"method": method, "rtol": 1e-5}}, "--backend", backend)
    for name in ["ignition", "T", "Y_H2O"]:
        assert result.column(name) == pytest.approx(expected.column(name), rel=1e-3)


def test_stability_has_a_default_table_for_every_method(hemiola):
    for method in hemiola.catalog():
        result = hemiola("stability", method["name"])
        assert result.status == 0, result.err
        assert {row["problem"] for row in result.rows} == {"scalar", "2x2"}
        assert (result.column("radius") >= 0).all(), method["name"]


def test_stability_reads_complex_numbers(hemiola):
    result = hemiola("stability", "mr-backward-euler-slowest-first", "--slow", "-1e0+2i,-i,2.5e-1j", "--fast", "0")
    expected = [abs(1 / (1 - z)) for z in [-1 + 2j, -1j, 0.25j]]
    assert [float(row["radius"]) for row in result.rows if row["problem"] == "scalar"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["mprk"], "did you mean 'mprk2'"),
        (["bs3", "--ratio=2"], "--ratio: error: the analysis of 'bs3' takes no ratio"),
        (["mprk2", "--ratio=100000"], "4096 at most"),
        (["mprk2", "--fast=1+"], "--fast: error: '1+' is not a number"),
        (["mprk2", "--slow=nan"], "is not a number"),
        (["spline-decoupled", "--base=dp5"], "cannot keep an order above 4"),
    ],
)
def test_stability_refuses_bad_arguments(hemiola, arguments, words):
    result = hemiola("stability", *arguments)
    assert (result.status, result.out) == (2, "")
    assert words in result.err
