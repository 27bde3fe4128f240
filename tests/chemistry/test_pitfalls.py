"""Faults that other programs have had, on isomers whose reactions have exact solutions."""

import math

import cantera as ct
import numpy as np
import pytest

R = ct.gas_constant / 1000
T, P = 1000, 1e5
TOTAL = P / (R * T)
METHODS = ["bdf", "rodas4", "rodas5p"]
STEADY = {"model": "constant-cp", "cp0": 29}


def run(hemiola, reactions, time, thermo=None, solver=None, **reactor):
    """Unless the thermodynamic data differ, T and P stay as they are, and mass fractions are mole fractions."""
    species = [{"name": s, "composition": {"N": 2}, "thermo": (thermo or {}).get(s, STEADY)} for s in "ABC"]
    gas = {
        "units": {"quantity": "mol", "activation-energy": "K"},
        "phases": [{"name": "isomers", "thermo": "ideal-gas", "kinetics": "gas"}],
        "species": species,
        "reactions": reactions,
    }
    reactor = {"mechanism": hemiola.write("gas.yaml", gas), "T": T, "P": P, "X": {"A": 1, "C": 3}} | reactor
    return hemiola.run({"reactor": reactor, "time": time, "solver": {"rtol": 1e-8} | (solver or {})})


def first_order_constant(hemiola, *reactions, **reactor):
    return -math.log(4 * run(hemiola, list(reactions), {"end": 1}, **reactor).column("Y_A")[0])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("order", [0.9, 0.5, 0.1, -0.3])
def test_a_reactant_of_low_order_runs_out_and_stays_out(hemiola, order, method):
    k = (TOTAL / 4) ** (1 - order) / (1 - order)  # It runs out at t = 1.
    reaction = {"equation": "A => B", "rate-constant": [k, 0, 0], "orders": {"A": order}, "negative-orders": True}
    outcome = run(hemiola, [reaction], {"end": 10, "save": [0.3, 0.9, 1.1, 2, 10]}, solver={"method": method})
    left = np.maximum(1 - outcome.column("t"), 0) ** (1 / (1 - order)) / 4
    np.testing.assert_allclose(outcome.column("Y_A"), left, rtol=1e-5, atol=1e-12)
    np.testing.assert_allclose(outcome.column("Y_A") + outcome.column("Y_B"), 0.25, rtol=1e-12)


def test_a_reactant_of_order_zero_is_not_overdrawn_in_silence(hemiola):
    outcome = run(hemiola, [{"equation": "A => B", "rate-constant": [TOTAL, 0, 0], "orders": {"A": 0}}], {"end": 1})
    assert outcome.column("Y_A")[0] == pytest.approx(-0.75)
    assert "consumed even when none is left: A" in outcome.err


def falloff(equation, **broadening):
    rates = {"low-P-rate-constant": [0.3, 0, 0], "high-P-rate-constant": [2, 0, 0]}
    return {"equation": equation, "type": "falloff"} | rates | broadening


@pytest.mark.parametrize(("collider", "share"), [("M", 1), ("C", 0.75)])
def test_a_named_collider_is_not_the_whole_mixture(hemiola, collider, share):
    k = first_order_constant(hemiola, falloff(f"A (+{collider}) => B (+{collider})"))
    assert k == pytest.approx(1 / (1 / 2 + 1 / (0.3 * share * TOTAL)), rel=1e-6)


@pytest.mark.parametrize(("fourth", "term"), [({}, 0), ({"T2": 1e-15}, 1)])
def test_three_troe_parameters_are_not_four(hemiola, fourth, term):
    k = first_order_constant(hemiola, falloff("A (+M) => B (+M)", Troe={"A": 0.6, "T3": 200, "T1": 900} | fourth))
    reduced = 0.3 * TOTAL / 2
    log_centre = math.log10(0.4 * math.exp(-T / 200) + 0.6 * math.exp(-T / 900) + term)
    x = math.log10(reduced) - 0.4 - 0.67 * log_centre
    broadening = 10 ** (log_centre / (1 + (x / (0.75 - 1.27 * log_centre - 0.14 * x)) ** 2))
    assert k == pytest.approx(2 * reduced / (1 + reduced) * broadening, rel=1e-6)


def plog(*terms, duplicate=False):
    rates = [{"P": pressure, "A": factor, "b": 0, "Ea": 0} for pressure, factor in terms]
    return {
        "equation": "A => B",
        "type": "pressure-dependent-Arrhenius",
        "rate-constants": rates,
        "duplicate": duplicate,
    }


@pytest.mark.parametrize(
    ("reactions", "expected"),
    [
        ([plog((1e4, 3), (1e6, 1), (1e4, -2), (1e6, 3))], 2),
        ([plog((1e4, 3), (1e6, 1), duplicate=True), plog((1e4, -2), (1e6, 3), duplicate=True)], 2),
        ([plog((1e4, 3), (1e6, 1), duplicate=True), plog((1e4, 2), (1e6, 3), duplicate=True)], 3**0.5 + 6**0.5),
    ],
    ids=["terms", "negative duplicate", "positive duplicate"],
)
def test_plog_terms_at_one_pressure_are_summed_before_the_logarithm(hemiola, reactions, expected):
    assert first_order_constant(hemiola, *reactions) == pytest.approx(expected, rel=1e-6)


def nasa7(below, above):
    """From cp / R and h / R at 1000 K on each side."""
    rows = [[cp, 0, 0, 0, 0, h - 1000 * cp, 0] for cp, h in [below, above]]
    return {"model": "NASA7", "temperature-ranges": [200, 1000, 5000], "data": rows}


@pytest.mark.parametrize("method", METHODS)
def test_a_reactor_crosses_a_jump_in_the_polynomials(hemiola, method):
    thermo = dict.fromkeys("AC", nasa7((3.5, 0), (4, 0))) | {"B": nasa7((3.5, -2800), (4, -3200))}
    reaction = {"equation": "A => B", "rate-constant": [1, 0, 0]}
    outcome = run(hemiola, [reaction], {"end": 2}, thermo, {"method": method}, T=900)
    assert "thermodynamic data jump" in outcome.err
    assert outcome.column("T")[0] == pytest.approx(900 + 200 * (1 - math.exp(-2)), rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_a_reactor_rests_on_a_jump_in_the_polynomials(hemiola, method):
    """The reaction's heat outweighs the wall's cooling just below 1000 K, and falls short of it just above."""
    thermo = dict.fromkeys("AC", nasa7((3.5, 0), (3.5, 0))) | {"B": nasa7((3.5, -3535), (3.5, -3465))}
    reaction = {"equation": "A + C => B + C", "rate-constant": [0.1 / 0.75, 0, 0], "orders": {"A": 0}}
    wall = {"T": 990, "rate": 10}
    solver = {"method": method, "max-steps": 2000}
    outcome = run(hemiola, [reaction], {"end": 2}, thermo, solver, T=995, wall=wall)
    assert outcome.column("T")[0] == pytest.approx(1000, abs=0.05)
    assert outcome.column("Y_A")[0] == pytest.approx(0.05, rel=1e-6)


def test_species_are_never_truth_values(hemiola):
    reactor = f"{{mechanism: {hemiola.root}/tests/data/corners.yaml, T: 300, P: 1e5, Y: {{NO: 3, N: 1}}}}"
    outcome = hemiola.run(f"reactor: {reactor}\ntime: {{end: 0}}\nevents: {{no: Y_NO}}")
    assert (outcome.column("Y_NO")[0], outcome.column("Y_N")[0]) == (0.75, 0.25)
