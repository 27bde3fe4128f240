"""`hemiola.solve` and `hemiola.run`, against exact solutions and SciPy."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas
import pytest
import sympy
from scipy.integrate import solve_ivp

import hemiola as hm

TIGHT = {"rtol": 1e-10, "atol": 1e-12}


def decay(t, y, p):
    return -p[0] * y


def test_a_split_ensemble_agrees_with_scipy():
    def fast(t, y, p):
        return [0, -p[0] * (y[1] - np.cos(y[0]))]

    def slow(t, y, p):
        return [-y[0] + y[1], 0]

    params, times = np.linspace(10, 99, 50)[:, None], [0, 0.3, 1]
    r = hm.solve(
        fast=fast, slow=slow, t_span=(0, 1), y0=[0, 1], params=params, t_eval=times, method="mri-gark-erk45a", **TIGHT
    )
    assert r.t.tolist() == times
    assert r.y.shape == (50, 3, 2)
    assert r.success
    assert (r.status == "ok").all()
    assert "a component split" in r.message
    for m in (0, 17, 49):
        whole = solve_ivp(
            lambda t, y, p: np.add(fast(t, y, p), slow(t, y, p)),
            (0, 1),
            [0, 1],
            "DOP853",
            times,
            args=[params[m]],
            **TIGHT,
        )
        np.testing.assert_allclose(r.y[m], whole.y.T, atol=1e-8)


def test_a_call_written_for_solve_ivp_runs_as_it_stands():
    def ball(t, y, g):
        return [y[1], -g]

    def lands(t, y, g):
        return y[0]

    def apex(t, y, g):
        return y[1]

    lands.terminal, lands.direction = True, -1
    options = {"method": "RK45", "t_eval": [0, 1, 9], "events": [lands, apex], "args": (2,), "max_step": np.inf}
    r = hm.solve(ball, [0, 10], [0, 4], atol=[1e-9, 1e-8], **options)
    assert np.ravel(r.t_events) == pytest.approx([4, 2])
    assert r["lands"] == pytest.approx(r.t_reached)
    assert r.y_reached[0] == pytest.approx([0, -4], abs=1e-8)
    np.testing.assert_allclose(r.y[0], [[0, 4], [3, 2], [np.nan, np.nan]])
    assert r.status == ["event"]
    assert r.success
    assert r.nfev > 0 == r.njev == r.nlu


def test_names_and_arrays_in_dictionaries():
    k, x = np.array([1.0, 2, 3]), np.array([[1.0], [5]])
    r = hm.solve(lambda t, y, p: [-p["k"] * y[0], 0], (1, 0), {"x": x, "fixed": 7}, params={"k": k}, **TIGHT)
    assert r.names == ("x", "fixed")
    assert r.t.tolist() == [1, 0]
    assert r["k"].tolist() == [1, 2, 3, 1, 2, 3]
    np.testing.assert_allclose(r["x"][:, -1], (x * np.exp(k)).ravel(), rtol=1e-8)
    assert (r["fixed"] == 7).all()


def test_a_data_frame_and_none_for_a_default():
    frame = pandas.DataFrame({"k": [1, 2]})
    r = hm.solve(lambda t, y, p: -p["k"] * y, (0, 1), 1, params=frame, args=None, events=None, rtol=None)
    np.testing.assert_allclose(r.y[:, -1, 0], np.exp(-frame.k), rtol=1e-5)


def test_members_with_their_own_ends():
    r = hm.solve(decay, (0, [1, 2]), [1], params=[1], t_eval=3, **TIGHT)
    assert r.t.tolist() == [[0, 0.5, 1], [0, 1, 2]]
    np.testing.assert_allclose(r.y[..., 0], np.exp(-r.t), rtol=1e-8)


def test_sympy_expressions():
    t, w, v = sympy.symbols(r"t \omega v")
    u = sympy.Function("u")(t)
    pulse = sympy.Piecewise((sympy.Rational(3, 2), sympy.And(t > 0.25, t < 0.5)), (0, True))
    r = hm.solve(
        fast={u: w * sympy.cos(w * t)},
        slow=[0, pulse + sympy.Max(u, -2)],
        t_span=(0, 1),
        y0={u: 0, v: 0},
        params={w: [3, 4]},
        events={"top": u - 0.5},
        **TIGHT,
    )
    np.testing.assert_allclose(r["u"][:, -1], np.sin(r[w]), atol=1e-8)
    np.testing.assert_allclose(r[v][:, -1], 0.375 + (1 - np.cos(r[w])) / r[w], atol=1e-8)
    np.testing.assert_allclose(r["top"], np.pi / 6 / r[w], atol=1e-8)
    with pytest.raises(ValueError, match="the symbol v is neither t nor a key"):
        hm.solve([v], (0, 1), {u: 1})
    with pytest.raises(hm.TraceError, match="SymPy's zeta"):
        hm.solve([sympy.zeta(u)], (0, 1), {u: 1})


def test_sensitivities_agree_with_the_logistic_curve():
    rate, capacity, start = np.array([[1.0], [3]]), 2, 0.1
    r = hm.solve(
        lambda t, y, p: [p["rate"] * y[0] * (1 - y[0] / p["capacity"]), 1],
        (0, 4),
        [start, 0],
        params={"rate": rate, "capacity": capacity},
        sensitivities=["params", "y[0]"],
        t_eval=9,
        rtol=[1e-9, 1e-9],
        atol=1e-11,
    )
    e = np.exp(-rate * r.t)
    y = 1 / (e / start + (1 - e) / capacity)
    assert r.sensitivity_names == ("rate", "capacity", "y[0](0)")
    exact = np.stack([r.t * y * (1 - y / capacity), (y / capacity) ** 2 * (1 - e), (y / start) ** 2 * e], axis=-1)
    np.testing.assert_allclose(r.sensitivities[:, :, 0], exact, rtol=1e-7, atol=1e-10)
    assert (r.sensitivities[:, :, 1] == 0).all()
    assert r.y.shape == (2, 9, 2)
    assert np.array_equal(r.to_xarray().sensitivities.sel(state="y[0]", input="rate"), r.sensitivities[..., 0, 0])
    assert np.array_equal(r.to_pandas()["dy[0]/drate"], r.sensitivities[..., 0, 0].ravel())


def test_a_case_gives_what_the_program_writes(hemiola):
    for name, overrides in [
        ("kpr", {"members.w.count": 5}),
        ("ignition", {"members": {"T": [1100, 1200]}, "reactor.P": "2 atm", "reactor.phi": 1}),
    ]:
        case = hemiola.root / f"examples/{name}.yaml"
        table = hm.run(case, overrides).to_pandas()
        written = hemiola.run(case, *(f"--set={key}={value}" for key, value in overrides.items()))
        assert list(table) == list(written.rows[0])
        for column in table.columns[:-1]:
            np.testing.assert_array_equal(table[column], written.column(column))


def test_a_case_that_saves_nothing_has_its_end_or_nan():
    r = hm.run({"model": {"states": {"y": 1}, "rhs": {"y": "y^2"}}, "time": {"end": 2}, "members": {"y": [0.25, 1]}})
    assert r.t.tolist() == [2]
    np.testing.assert_allclose(r.y, [[[0.5]], [[np.nan]]], rtol=1e-5)
    assert r.status.tolist() == ["ok", "step-too-small"]
    assert r.t_reached[1] == pytest.approx(1, abs=1e-4)
    assert not r.success


def test_results_are_views_that_outlive_the_result():
    r = hm.solve(decay, (0, 1), [1, 2], params=np.ones((1000, 1)), t_eval=50)
    y, dataset = r.y, r.to_xarray()
    assert not y.flags.owndata
    assert np.shares_memory(dataset["y[1]"].values, y)
    assert dataset["y[1]"].sel(time=1).values == pytest.approx(2 / np.e, rel=1e-5)
    assert np.array_equal(pickle.loads(pickle.dumps(r)).y, y)
    del r, dataset
    hm.solve(decay, (0, 1), [7, 7], params=np.ones((1000, 1)), t_eval=50)
    assert (y[:, 0] == [1, 2]).all()


def test_the_steps_of_a_member():
    fixed = {"method": "mri-gark-erk22a", "inner": "bs3", "step": 0.25, "ratio": 10}
    steps = hm.solve(fast=decay, slow=decay, t_span=(0, 1), y0=[1], params=[[1], [2]], **fixed).steps(1)
    assert np.array(steps) == pytest.approx(np.array([[0, 0.25, 0.5, 0.75], [0.25] * 4, [0.025] * 4]))
    r = hm.solve(decay, (0, 1), [1], params=[[1], [200]])
    assert [len(r.steps(m).t) for m in range(2)] == r.counters["steps"].tolist()
    with pytest.raises(IndexError, match="no member 2 among 2"):
        r.steps(2)


def test_any_thread_may_call():
    with ThreadPoolExecutor(4) as pool:
        ends = list(pool.map(lambda k: hm.solve(decay, (0, 1), [1], params=[k], **TIGHT).y[0, -1, 0], range(12)))
    np.testing.assert_allclose(ends, np.exp(-np.arange(12)), rtol=1e-6)


def test_nan_fails_its_member_alone():
    r = hm.solve(decay, (0, [1, 1, 1, np.nan]), [[1], [np.nan], [1], [1]], params=[[1], [1], [np.nan], [1]])
    assert r.status.tolist() == ["ok"] + 3 * ["not-finite"]
    assert np.isnan(r.y[1:]).all()
    assert "worst state y[0]" in r.message
    assert hm.solve(decay, (0, 1), [np.nan], params=[1]).status == ["not-finite"]
    assert hm.solve(lambda t, y: y * np.nan, (0, 1), [1]).status == ["not-finite"]


@pytest.mark.parametrize(
    ("changes", "kind", "cause"),
    [
        ({"y0": np.ones((2, 2, 2))}, ValueError, r"y0 must be one row.*\(2, 2, 2\)"),
        ({"y0": []}, ValueError, "at least one state"),
        ({"y0": np.ones((0, 2))}, ValueError, "there are no members"),
        ({"y0": [[1, 2], [3]]}, ValueError, "y0 must be an array"),
        ({"y0": ["a", "b"]}, TypeError, "y0 must hold real numbers"),
        ({"y0": [1j, 1]}, TypeError, "y0 must hold real numbers"),
        ({"y0": [None, 1]}, TypeError, "y0 must hold real numbers"),
        ({"y0": [1, np.inf]}, hm.InputError, r"'y\[1\]' must be finite, but is inf"),
        ({"y0": None}, TypeError, "needs t_span and y0"),
        ({"y0": np.ones((3, 2)), "params": np.ones((4, 1))}, ValueError, "3 in y0, 4 in params"),
        ({"y0": {"k": 1}, "params": {"k": 1}}, ValueError, "'k' names two things"),
        ({"y0": {"status": 1}}, ValueError, "'status' names two things"),
        ({"t_span": 1}, ValueError, "t_span must be"),
        ({"t_span": (0, 1, 2)}, ValueError, "t_span must be"),
        ({"t_span": (np.nan, 1)}, hm.InputError, "'start' must be finite"),
        ({"t_eval": [0.5, 2]}, hm.InputError, "^the saved time 2.0 is not between"),
        ({"t_eval": [0.5, 0.2]}, hm.InputError, "does not come after"),
        ({"t_eval": 0.5}, ValueError, "t_eval must be"),
        ({"fun": lambda t, y, p: [y[0]]}, ValueError, r"each of 2 states, but gave the shape \(1,\)"),
        ({"fun": lambda t, y, p: None}, ValueError, "but gave None"),
        ({"fun": lambda t, y, p: ["a", 0]}, hm.TraceError, "real numbers"),
        ({"fun": lambda t, y, p: 1 / 0}, ZeroDivisionError, "division"),
        ({"fun": None}, TypeError, "either fun, or parts"),
        ({"fast": decay}, TypeError, "either fun, or parts"),
        ({"events": lambda t, y, p: y[0] < 1}, ValueError, "passes through 0"),
        ({"method": "rodas6"}, hm.InputError, "rodas"),
        ({"method": "Radau"}, ValueError, "the nearest is 'rodas5p'"),
        ({"rtoll": 1e-3}, hm.InputError, "unknown key 'rtoll'.*'rtol'"),
        ({"rtol": -1}, hm.InputError, "rtol"),
        ({"atol": [1, 2, 3]}, ValueError, "atol must be one number"),
        ({"jac": decay}, TypeError, "derived exactly"),
        ({"sensitivities": ["q"]}, ValueError, "sensitivities names 'q'"),
        ({"backend": "abacus"}, hm.InputError, "no such back end"),
    ],
)
def test_bad_arguments_get_a_clear_exception(changes, kind, cause):
    with pytest.raises(kind, match=cause):
        hm.solve(**{"fun": decay, "t_span": (0, 1), "y0": [1, 2], "params": [1]} | changes)


def test_a_sweep_without_rows_is_warned_of():
    with pytest.warns(UserWarning, match=r"params\[:, None\]"):
        hm.solve(decay, (0, 1), [1], params=np.linspace(1, 2, 100))


def test_a_fault_in_a_case_names_its_line(tmp_path):
    (tmp_path / "bad.yaml").write_text("model:\n  states: {u: 1}\n  rhs: {u: -w}\ntime: {end: 1}\n")
    with pytest.raises(hm.InputError, match=r"bad.yaml:3: error: .*unknown name 'w'"):
        hm.run(tmp_path / "bad.yaml")
    with pytest.raises(hm.InputError, match=r"absent\.yaml"):
        hm.run(tmp_path / "absent.yaml")


def test_a_result_measures_its_own_error():
    k = np.array([1.0, 4.0, 9.0])
    model = hm.Model(lambda t, y, p: [y[1], -p[0] * y[0]], [1, 0], params=[1], atol=1e-7)
    r = model.solve((0, 20), params=k[:, None], t_eval=5)
    w = np.sqrt(k)[:, None]
    exact = np.stack([np.cos(w * r.t), -w * np.sin(w * r.t)], axis=-1)
    errors = (np.abs(r.y - exact) / (1e-7 + 1e-6 * np.abs(exact))).max(axis=(1, 2))
    assert [r.verify(), r.verify(1)] == pytest.approx([errors.max(), errors[0]], rel=0.02)
    with pytest.raises(ValueError, match="at least 1"):
        r.verify(0)
    with pytest.raises(ValueError, match="in this process"):
        pickle.loads(pickle.dumps(r)).verify()


def test_a_result_without_a_reference_has_no_error_to_give():
    r = hm.solve(lambda t, y: y * y, (0, 1.2), [1], method="bs3", step=0.6)
    with pytest.warns(UserWarning, match="for want of a reference"):
        assert np.isnan(r.verify())


def test_a_list_of_tolerances_is_scaled_for_sensitivities_too():
    def spring(t, y, p):
        return [y[1], 1 - p[0] / 2e11 * y[0]]

    r = hm.solve(spring, (0, 20), [1, 0], params=[2e11], sensitivities="params", atol=[1e-9, 1e-8])
    assert 2e11 * r.sensitivities[0, -1, 0, 0] == pytest.approx(np.cos(20) - 1, rel=1e-4)


def test_sympys_error_function_and_its_form_of_a_gate():
    x, u, v = sympy.symbols("x u v")
    gate = 0.1 * (x + 40) / (1 - sympy.exp(-0.1 * (x + 40.0)))
    r = hm.solve({u: gate, v: sympy.erf(x / 40)}, (0, 1), {u: 0, v: 0}, params={x: -40})
    assert r.y[0, -1] == pytest.approx([1, -0.8427007929497149], rel=1e-12)
