"""`hemiola.solve_reactors` and `hemiola.solve_cells`, against Cantera and SciPy."""

import os
import time
import timeit

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import hemiola as hm
from support.ignition_oracle import delay, sensitivity

AIR = {"H2": 2, "O2": 1, "N2": 3.76}
TIGHT = {"rtol": 1e-9, "atol": 1e-17}


@pytest.fixture
def gas():
    solution = ct.Solution("h2o2.yaml")
    solution.TPX = 1200, 2e5, AIR
    return solution


def test_a_file_with_a_grid_of_states(gas):
    T, P = np.array([1100, 1300]), np.array([[1e5], [3e5]])
    r = hm.solve_reactors("h2o2.yaml", (0, 1e-3), T=T, P=P, fuel="H2", oxidizer={"O2": 1, "N2": 3.76}, phi=1, **TIGHT)
    assert r.names == ("T", "P", *(f"Y_{name}" for name in gas.species_names))
    expected = [delay(gas, (one_T, one_P, AIR)) for one_P in P.flat for one_T in T]
    np.testing.assert_allclose(r["ignition"], expected, rtol=1e-6)


def test_a_solution_brings_its_state_and_its_changed_reactions(gas):
    changed = gas.reaction(10)
    changed.rate = ct.ArrheniusRate(
        3 * changed.rate.pre_exponential_factor, changed.rate.temperature_exponent, changed.rate.activation_energy
    )
    gas.modify_reaction(10, changed)
    r = hm.solve_reactors(gas, (0, 1e-3), kind="constant-volume", **TIGHT)
    assert r["ignition"] == pytest.approx(delay(gas, (1200, 2e5, AIR), ct.IdealGasReactor), rel=1e-6)

    gas.TPX = 1200, 2e5, AIR
    gas.equilibrate("UV")
    assert r.y[0, -1] == pytest.approx([gas.T, gas.P, *gas.Y], rel=1e-4, abs=1e-9)


def test_a_solution_array_and_the_same_states_as_arrays(gas):
    states = ct.SolutionArray(gas, (2, 2))
    states.TP = [[1100], [1400]], 1e5
    states.set_equivalence_ratio([[0.5, 2], [0.5, 2]], "H2", "O2:1, N2:3.76")
    T, X = states.T, states.X
    expected = [delay(gas, (one_T, 1e5, one_X)) for one_T, one_X in zip(T.flat, X.reshape(4, -1), strict=True)]
    np.testing.assert_allclose(hm.solve_reactors(states, (0, 1e-3), **TIGHT)["ignition"], expected, rtol=1e-6)
    r = hm.solve_reactors("h2o2.yaml", (0, 1e-3), T=T, P="1 bar", X=X, **TIGHT)
    np.testing.assert_allclose(r["ignition"], expected, rtol=1e-6)


def test_a_wall_an_inlet_and_an_event():
    rate = np.array([10.0, 20])
    inert = {"T": 1000, "P": 1e5, "X": "AR:1", "t_span": (0, 1)} | TIGHT
    r = hm.solve_reactors(
        "h2o2.yaml", wall={"T": 300, "rate": rate}, events={"cool": {"when": "T - 400", "stop": True}}, **inert
    )
    np.testing.assert_allclose(r["cool"], np.log(7) / rate, rtol=1e-7)
    assert np.isnan(r.y[:, -1]).all()
    r = hm.solve_reactors(
        "h2o2.yaml", kind="stirred", residence_time=0.5, inlet={"T": [300, 500], "X": {"AR": 1}}, **inert
    )
    np.testing.assert_allclose(r["T"][:, -1], [300, 500] + np.array([700, 500]) * np.exp(-2), rtol=1e-7)


def test_the_ten_most_sensitive_reactions_of_methane_agree_with_cantera():
    gas, state = ct.Solution("gri30.yaml"), (1400, ct.one_atm, "CH4:1, O2:2, N2:7.52")
    r = hm.solve_reactors("gri30.yaml", (0, 0.01), T=state[0], P=state[1], X=state[2], sensitivities="reactions")
    (found,) = r.ignition_sensitivities
    largest = np.argsort(-np.abs(found))[:10]
    np.testing.assert_allclose(found[largest], [sensitivity(gas, int(k), state) for k in largest], rtol=0.01)
    # Scaling all rates alike only scales the time.
    assert found.sum() == pytest.approx(-1, abs=1e-3)
    assert r.reactions[37] == "38: H + O2 <=> O + OH"


def test_nan_fails_its_reactor_alone(gas):
    r = hm.solve_reactors(gas, (0, 1e-4), T=[1200, np.nan, 1200], X={"H2": [2, 2, np.nan], "O2": 1})
    assert r.status.tolist() == ["ok", "not-finite", "not-finite"]


@pytest.mark.parametrize(
    ("changes", "kind", "cause"),
    [
        ({"mechanism": 3}, TypeError, "mechanism must be a path"),
        ({"mechanism": "absent.yaml"}, hm.InputError, "cannot find the mechanism 'absent.yaml'"),
        ({"T": [1000, -5]}, hm.InputError, "'T' must be positive, but is -5 in member 1"),
        ({"T": [1000, 1100], "P": [1e5] * 3}, ValueError, "2 in T, 3 in P"),
        ({"T": None}, hm.InputError, "needs 'T'"),
        ({"P": "1 kg"}, hm.InputError, "kg"),
        ({"X": np.ones((4, 3))}, ValueError, "an axis of 10 species"),
        ({"X": {"H3": 1}}, hm.InputError, "no species 'H3'"),
        ({"X": {"H3": [1, 2]}}, hm.InputError, r"X\.H3"),
        ({"Y": "H2:1"}, hm.InputError, "only one of X, Y"),
        ({"sensitivities": "T"}, hm.InputError, "reactions"),
    ],
)
def test_bad_arguments_get_a_clear_exception(changes, kind, cause):
    with pytest.raises(kind, match=cause):
        hm.solve_reactors(**{"mechanism": "h2o2.yaml", "t_span": (0, 1e-4), "T": 1000, "P": 1e5, "X": AIR} | changes)


def test_canteras_multipliers_are_not_dropped_in_silence(gas):
    gas.set_multiplier(2, 3)
    with pytest.raises(ValueError, match="multipliers"):
        hm.solve_reactors(gas, (0, 1e-4))


def mixing(t, y):
    return 2e3 * (np.roll(y, 1, axis=0) - y)


@pytest.mark.parametrize("kind", ["constant-pressure", "constant-volume"])
def test_cells_agree_with_scipy_on_canteras_rates(gas, kind):
    T, times = np.array([1400.0, 1100, 900]), [2e-5, 1e-4]
    y0, densities = np.column_stack([T, np.tile(gas.Y, (3, 1))]), gas.density * 1200 / T
    r = hm.solve_cells(gas, (0, 1e-4), slow=mixing, T=T, kind=kind, t_eval=times, rtol=1e-7, atol=1e-14)

    def whole(t, flat):
        y = flat.reshape(y0.shape)
        f = mixing(t, y)
        for cell, state in enumerate(y):
            gas.set_unnormalized_mass_fractions(state[1:])
            if kind == "constant-volume":
                gas.TD = state[0], densities[cell]
                energies, capacity = gas.partial_molar_int_energies, gas.cv_mass
            else:
                gas.TP = state[0], 2e5
                energies, capacity = gas.partial_molar_enthalpies, gas.cp_mass
            rates = gas.net_production_rates / gas.density
            f[cell] += [-energies @ rates / capacity, *(rates * gas.molecular_weights)]
        return f.ravel()

    expected = solve_ivp(whole, (0, 1e-4), y0.ravel(), "LSODA", times, rtol=1e-10, atol=1e-16).y
    np.testing.assert_allclose(r.y, expected.reshape(3, -1, 2).swapaxes(1, 2), rtol=1e-4, atol=1e-9)
    assert r.names[:2] == ("T", "Y_H2")
    assert r.y[0, -1, 0] > 2000


class OwnError(Exception):
    pass


def fails_later(t, y):
    if t > 1e-5:
        raise OwnError("from the slow part")
    return mixing(t, y)


@pytest.mark.parametrize(
    ("slow", "kind", "cause"),
    [
        (fails_later, OwnError, "from the slow part"),
        (lambda t, y: y.T, ValueError, r"the shape of y, \(2, 11\), but gave \(11, 2\)"),
        (lambda t, y: None, TypeError, "must hold real numbers"),
        (lambda t, y: hm.solve(lambda t, y: y, (0, 1), [1]), RuntimeError, "cannot start another"),
        ("diffusion", TypeError, "must be a function"),
    ],
)
def test_a_fault_in_the_slow_part_is_an_exception_and_the_next_run_is_sound(gas, slow, kind, cause):
    with pytest.raises(kind, match=cause):
        hm.solve_cells(gas, (0, 1e-4), slow=slow, T=[1200, 1000])
    assert hm.solve_cells(gas, (0, 1e-5), slow=mixing, T=[1200, 1000]).success


def test_nan_from_the_slow_part_is_a_status(gas):
    r = hm.solve_cells(
        gas, (0, 1e-4), slow=lambda t, y: y * (0 if t < 5e-5 else np.nan), T=[900, 800], t_eval=[1e-5, 1e-4]
    )
    assert not r.success
    assert np.isfinite(r.y[:, 0]).all()
    assert np.isnan(r.y[:, 1]).all()
    assert r.t_reached[0] <= 5e-5 * (1 + 1 / 2)
    assert "in cell" in r.message


def test_a_mechanism_is_read_again_once_a_byte_of_it_has_changed(hemiola):
    """The file keeps its size and its time."""
    path = hemiola.folder / "gas.yaml"
    text = hemiola.cantera_file("h2o2.yaml").read_text()
    assert text.count("A: 2.65e+16") == 1
    delays = []
    for factor in ["2.65", "2.65", "5.30", "2.65"]:
        path.write_text(text.replace("A: 2.65e+16", f"A: {factor}e+16"))
        os.utime(path, (0, 0))
        delays.append(hm.solve_reactors(path, (0, 1e-3), T=1200, P=1e5, X="H2:2, O2:1, N2:3.76")["ignition"][0])
    assert delays[0] == delays[1] == delays[3] > 1.5 * delays[2]


def test_a_mechanism_that_has_not_changed_is_kept(hemiola):
    path = hemiola.folder / hemiola.write("kept.yaml", hemiola.cantera_file("gri30.yaml").read_text())
    seconds = timeit.repeat(
        lambda: hm.solve_reactors(path, (0, 1e-12), T=1200, P=1e5, X="N2:1"), number=1, repeat=5, timer=time.thread_time
    )
    assert min(seconds) < 0.25 * seconds[0]
