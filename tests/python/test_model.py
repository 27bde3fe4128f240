"""`hemiola.Model`, against exact solutions, `hemiola.solve` and the program."""

import multiprocessing
import pickle
import timeit
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas
import pytest
from scipy.integrate import solve_ivp

import hemiola as hm


def spring(t, y, p):
    return [y[1], -p["k"] * y[0] - p["c"] * y[1]]


def zero(t, y, p):
    return y[0]


OPTIONS = {"rtol": 1e-9, "atol": 1e-11, "events": zero, "sensitivities": "k"}


@pytest.fixture(scope="module")
def model():
    return hm.Model(spring, y0=[1, 0], params={"k": 2.0, "c": 0}, **OPTIONS)


@pytest.mark.parametrize("k", [3.0, np.linspace(1, 9, 3), np.linspace(1, 9, 100)], ids=["one", "few", "many"])
def test_it_follows_the_exact_solution_with_the_bits_of_solve(model, k):
    r = model.solve((0, 3), params={"k": k}, t_eval=7)
    w = np.sqrt(np.reshape(k, (-1, 1)))
    np.testing.assert_allclose(r["y[0]"], np.cos(w * r.t), atol=1e-7)
    np.testing.assert_allclose(r.sensitivities[..., 0, 0], -r.t * np.sin(w * r.t) / (2 * w), atol=1e-7)
    np.testing.assert_allclose(r["zero"], np.pi / 2 / w[:, 0], rtol=1e-7)

    once = hm.solve(spring, (0, 3), [1, 0], params={"k": k, "c": 0}, t_eval=7, **OPTIONS)
    pandas.testing.assert_frame_equal(r.to_pandas(), once.to_pandas(), check_exact=True)
    assert len(r.steps(0).t) == r.counters["steps"][0]


@pytest.mark.parametrize("by", ["params", "y0"])
def test_sensitivities_of_members_with_their_own_ends(by):
    ends = np.array([1, 2])
    model = hm.Model(lambda t, y, p: -p["k"] * y, [1], params={"k": 3}, sensitivities=by, rtol=1e-9, atol=1e-12)
    r = model.solve((0, ends))
    y = np.exp(-3 * ends)
    np.testing.assert_allclose(r.y[:, -1, 0], y, rtol=1e-6)
    np.testing.assert_allclose(r.sensitivities[:, -1, 0, 0], -ends * y if by == "params" else y, rtol=1e-6)


@pytest.mark.parametrize("count", [1, 12, 24], ids=["chain rule", "shared Jacobian", "groups"])
def test_the_sensitivities_of_a_network_agree_with_differences_in_scipy(count):
    """One branch is never taken, and is not finite."""
    random = np.random.default_rng(1)
    links, k = random.integers(8, size=(24, 3)), random.uniform(0.5, 2, 24)

    def network(t, y, p):
        slopes = [0.1 - 0.1 * x for x in y]
        for j, (a, b, c) in enumerate(links):
            rate = p[j] * y[a] * np.maximum(y[b], np.where(t > 9, np.sqrt(-y[b]), 0)) / (1 + y[a])
            slopes[a], slopes[c] = slopes[a] - rate, slopes[c] + rate
        return slopes

    def end(p):
        with np.errstate(invalid="ignore"):
            return solve_ivp(network, (0, 1), np.ones(8), "DOP853", args=[p], rtol=1e-12, atol=1e-12).y[:, -1]

    expected = [(end(k + change) - end(k - change)) / 2e-4 for change in 1e-4 * np.eye(count, 24)]
    model = hm.Model(network, np.ones(8), params=k, sensitivities=[f"p[{j}]" for j in range(count)], rtol=1e-9)
    np.testing.assert_allclose(model.solve((0, 1)).sensitivities[0, -1].T, expected, atol=1e-6)


def test_many_sensitivities_stop_with_their_states():
    """The event is so brief that only the short steps of the last inputs' tangents find it."""
    w = np.where(np.arange(1, 20) < 8, 1, 30)

    def forced(t, y, p):
        return [y[1], -p[0] * y[0], np.sum(p[1:] * np.cos(w * t))]

    def peak(t, y, p):
        return y[1] - 0.999

    peak.terminal = True
    model = hm.Model(forced, [1, 0, 0], params=np.eye(20)[0], events=peak, sensitivities="params")
    r = model.solve((0, 8), t_eval=9)
    assert r["peak"][0] == pytest.approx(np.pi + np.arcsin(0.999), rel=1e-4)
    np.testing.assert_allclose(r.sensitivities[0, :5, 2, 1:], np.sin(w * r.t[:5, None]) / w, atol=1e-5)
    assert np.isnan(r.y[0, 5:]).all()


def test_it_traces_once_and_solve_each_time():
    calls = []

    def decay(t, y):
        calls.append(t)
        return -len(calls) * y

    model = hm.Model(decay, [1])
    ends = [r.y[0, -1, 0] for r in (model.solve((0, 1)), hm.solve(decay, (0, 1), [1]), model.solve((0, 1)))]
    np.testing.assert_allclose(ends, np.exp([-1, -2, -1]), rtol=1e-5)


@pytest.mark.filterwarnings("ignore:.*as it would a vector")
def test_a_call_takes_what_it_lacks_from_the_model_and_leaves_that_alone():
    rates = np.array([1.0, 2.0])
    model = hm.Model(lambda t, y, p: -p["k"] * y + p["q"], {"a": 1, "b": 3}, params={"k": rates, "q": 0}, rtol=1e-9)
    rates[:] = 0
    for arguments, start, k, end in [
        ({}, [1, 3], [[1], [2]], 1),
        ({"y0": {"b": 5}, "params": {"k": 3}}, [[1, 5]], 3, 1),
        ({"y0": [[1, 2], [3, 4]], "t_span": (0, [1, 2])}, [[1, 2], [3, 4]], [[1], [2]], [[1], [2]]),
        ({"params": pandas.DataFrame({"k": [4, 5, 6]})}, [1, 3], [[4], [5], [6]], 1),
        ({"params": pandas.Series({"q": 0, "k": 2}), "y0": pandas.Series({"b": 4, "a": 5})}, [[5, 4]], 2, 1),
        ({"params": pandas.Series([2, 0])}, [[1, 3]], 2, 1),
        ({"params": [7, 0], "t_span": (2, 1), "t_eval": [1.5, 1]}, [[1, 3]], 7, -1),
        ({}, [1, 3], [[1], [2]], 1),
    ]:
        r = model.solve(**{"t_span": (0, 1)} | arguments)
        np.testing.assert_allclose(r.y[:, -1], np.multiply(start, np.exp(-np.multiply(k, end))), rtol=1e-3)
        for values in r.inputs.values():
            values[:] = 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"params": {"kk": 1}}, "params names 'kk', which is not among the model's: k, c"),
        ({"y0": [1, 2, 3]}, r"y0 must be one row of 2, .* shape \(3,\)"),
        ({"params": {"k": [1, 2], "c": [1, 2, 3]}}, "differ in their numbers of members: 2 in k, 3 in c"),
        ({"params": {"k": [1, np.inf]}}, "'k' must be finite, but is inf in member 1"),
        ({"params": {"k": []}}, "no members"),
        ({"t_span": (np.nan, 1)}, "'start' must be finite"),
        ({"t_span": (0, np.inf)}, "'end' must be finite"),
        ({"t_eval": [0.5, 2]}, "the saved time 2 is not between"),
        ({"t_eval": [0.5, np.nan]}, "the saved time nan is not between"),
        ({"t_eval": [0.5, 0.2]}, "does not come after"),
        ({"t_eval": 1}, "t_eval must be a whole number from 2"),
    ],
)
def test_a_bad_call_is_refused(model, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        model.solve(**{"t_span": (0, 1)} | arguments)


def test_bad_settings_are_refused_when_it_is_made():
    with pytest.raises(hm.InputError, match="rodas5p"):
        hm.Model(lambda t, y: -y, [1], method="rodas5q")
    with pytest.raises(hm.InputError, match="teams run reactors"):
        hm.Model(lambda t, y: -y, [1], backend="openmp-teams")
    with pytest.raises(TypeError, match="give t_eval to its solve"):
        hm.Model(lambda t, y: -y, [1], t_eval=5)
    with pytest.raises(TypeError, match="make another Model"):
        hm.Model(lambda t, y: -y, [1]).solve((0, 1), rtol=1e-3)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_pool_reports_that_it_cannot_solve(model):
    with multiprocessing.get_context("fork").Pool(1) as pool, pytest.raises(RuntimeError, match="spawn"):
        pool.apply_async(model.solve, [(0, 1)]).get(timeout=60)


def test_its_options_make_another_model():
    settings = {"y0": [1, 0], "params": {"k": 2.0, "c": 0}, "sensitivities": ["k", "y[0]"]}
    given = hm.Model(spring, **settings, atol=[1e-9, 1e-8])
    for model in (given, given.tune((0, 3), error=1e-5)):
        again = hm.Model(spring, **settings, **model.options)
        np.testing.assert_array_equal(again.solve((0, 3)).sensitivities, model.solve((0, 3)).sensitivities)


def test_threads_and_copies_share_it(model):
    ks = [np.linspace(1, 2, members) for members in [1, 2, 50] * 8]
    expected = [model.solve((0, 20), params={"k": k}).y for k in ks]
    with ThreadPoolExecutor(4) as pool:
        for own in (model, pickle.loads(pickle.dumps(model))):
            results = pool.map(lambda k, own=own: own.solve((0, 20), params={"k": k}).y, ks)
            assert all(map(np.array_equal, results, expected))


def test_a_tuned_model_reaches_its_error():
    model = hm.Model(spring, y0=[1, 0], params={"k": 2.0, "c": 0}, rtol=1e-11, atol=[1e-11, 1e-11], method="ros3")
    k = np.linspace(1, 9, 8)
    best = model.tune((0, 3), params={"k": k}, error=1e-6)
    assert best.options["method"] != "ros3" == model.options["method"]
    assert best.options["atol"].keys() == {"default", "y[0]", "y[1]"}
    assert f"The fastest is {best.options['method']}" in best.ranking
    np.testing.assert_allclose(best.solve((0, 3), params={"k": k}).y[:, -1, 0], np.cos(3 * np.sqrt(k)), atol=2e-6)
    with pytest.raises(hm.InputError, match="ask for a larger error"):
        model.tune((0, 3), error=1e-15)


@pytest.mark.parametrize("k", [0.1 + 0.2, np.array([1 / 3, np.pi, np.nan])], ids=["one", "several"])
def test_the_program_gives_the_same_bits_from_a_saved_call(hemiola, model, k):
    model.save(hemiola.folder / "spring.yaml", (0, 3), params={"k": k}, t_eval=[1 / 3, 3])
    outcome = hemiola.run(hemiola.folder / "spring.yaml", status=np.ndim(k))
    r = model.solve((0, 3), params={"k": k}, t_eval=[1 / 3, 3])
    # The member that fails comes last, and has one row.
    np.testing.assert_array_equal(outcome.column("y_0")[:4], r["y[0]"][:2].ravel())
    np.testing.assert_array_equal(outcome.column("dy_1/dk")[:4], r.sensitivities[:2, :, 1, 0].ravel())
    np.testing.assert_array_equal(outcome.column("zero")[::2], r["zero"])


def test_awkward_names_are_saved_as_text(hemiola):
    names = ["a b", "a_b", "_0", "pi", "2x", "in_k", "λ", "null", "x: {y"]
    event = 'low, "#1": [x]\n'
    y0 = {name: i + 1 for i, name in enumerate(names)}
    model = hm.Model(lambda t, y, p: -p["k"] * y, y0, params={"k": [1, 2]}, events={event: lambda t, y, p: y[0] - 0.5})
    model.save(hemiola.folder / "odd.yaml", (0, 1))
    row = hemiola.run(hemiola.folder / "odd.yaml").rows[-1]
    columns = ["a_b_", "a_b", "x0", "pi_", "x2x", "xin_k", "λ", "null", "x_y"]
    np.testing.assert_allclose([float(row[name]) for name in columns], np.arange(1, 10) * np.exp(-2), rtol=1e-5)
    assert float(row[event.strip()]) == pytest.approx(np.log(2) / 2, rel=1e-5)


def test_saving_overwrites_no_table_but_its_own(hemiola, model):
    table = hemiola.folder / hemiola.write("case-members.csv", "measured")
    with pytest.raises(FileExistsError):
        model.save(hemiola.folder / "case.yaml", (0, 1), params={"k": [1, 2]})
    assert table.read_text() == "measured"
    table.unlink()
    for k in ([1, 2], [3, 4]):
        model.save(hemiola.folder / "case.yaml", (0, 1), params={"k": k})
    assert table.read_text() == "k\n3.0\n4.0\n"


def test_a_short_call_is_faster_than_scipys():
    """bench/set_up.py measures the ratio. This only notices if a call is set up anew, or wakes other threads."""
    model = hm.Model(lambda t, y: [y[1], -y[0]], [1, 0])
    calls = [lambda: model.solve((0, 1e-9)), lambda: solve_ivp(lambda t, y: [y[1], -y[0]], (0, 1e-9), [1, 0])]
    ours, theirs = np.min([[timeit.timeit(call, number=10) for call in calls] for _ in range(50)], axis=0)
    assert ours < 0.75 * theirs
