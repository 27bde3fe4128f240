"""Whole trajectories of each kind of reactor, against Cantera's own reactors."""

import json
import os
from functools import cache

import cantera as ct
import numpy as np
import pytest

FUELS = {
    "h2o2.yaml": {"X": "H2:2, O2:1, AR:1, N2:3", "T": [1000, 1150, 1400], "end": 1e-3, "residence": 4e-4},
    "gri30.yaml": {"X": "CH4:1, O2:2, N2:7.52", "T": [1500, 1750], "end": 2e-3, "residence": 2e-2},
}
TEAMS = os.environ.get("HEMIOLA_TEST_BACKEND", "openmp") + "-teams"
KINDS = ["constant-pressure", "constant-volume", "stirred"]
PRESSURE = 2 * ct.one_atm
WALL = {"T": 400, "rate": 20}
INLET_T = 1000
SAVES = 4


def network_for(mechanism, kind, temperature, has_wall):
    fuel = FUELS[mechanism]
    gas = ct.Solution(mechanism)
    gas.TPX = temperature, PRESSURE, fuel["X"]
    rigid = kind == "constant-volume"
    reactor = (ct.IdealGasReactor if rigid else ct.IdealGasConstPressureReactor)(gas, clone=False)
    mass = reactor.mass
    outside = ct.Solution(mechanism)
    outside.TPX = INLET_T, PRESSURE, fuel["X"]
    reservoir = ct.Reservoir(outside, clone=False)
    if has_wall:
        capacity = "cv_mass" if rigid else "cp_mass"
        ct.Wall(
            reactor, reservoir, A=1, Q=lambda _t: WALL["rate"] * mass * getattr(gas, capacity) * (gas.T - WALL["T"])
        )
    if kind == "stirred":
        ct.MassFlowController(reservoir, reactor, mdot=mass / fuel["residence"])
        ct.MassFlowController(reactor, reservoir, mdot=mass / fuel["residence"])
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol, network.max_steps = 1e-11, 1e-19, 1_000_000
    return network, reactor


@cache
def cantera_reference(mechanism, kind, temperature, has_wall):
    """The ignition time or NaN, and the states (T, Y..., P) at evenly spaced times."""
    network, reactor = network_for(mechanism, kind, temperature, has_wall)
    history = [(0.0, temperature)]
    while temperature + 400 > reactor.T and network.time < FUELS[mechanism]["end"]:
        history.append((network.step(), reactor.T))
    times, temperatures = np.array(history[-2:]).T
    ignition = np.interp(temperature + 400, temperatures, times, right=np.nan)

    network, reactor = network_for(mechanism, kind, temperature, has_wall)
    states = []
    for t in np.linspace(0, FUELS[mechanism]["end"], SAVES):
        if t > 0:
            network.advance(t)
        states.append([reactor.T, *reactor.phase.Y, reactor.phase.P])
    return ignition, states


def case_for(mechanism, kind, has_wall, method):
    fuel = FUELS[mechanism]
    reactor = {"mechanism": mechanism, "kind": kind, "P": PRESSURE, "X": fuel["X"]}
    if has_wall:
        reactor["wall"] = WALL
    if kind == "stirred":
        reactor |= {"residence-time": fuel["residence"], "inlet": {"T": INLET_T, "X": fuel["X"]}}
    return {
        "reactor": reactor,
        "time": {"end": fuel["end"], "save": {"count": SAVES}},
        "members": {"T": fuel["T"]},
        "solver": {"rtol": 1e-8} | ({"method": method} if method else {}),
    }


def check_against_cantera(outcome, mechanism, kind, has_wall):
    gas = ct.Solution(mechanism)
    references = [cantera_reference(mechanism, kind, T, has_wall) for T in FUELS[mechanism]["T"]]
    np.testing.assert_allclose(outcome.column("ignition")[::SAVES], [ignition for ignition, _ in references], rtol=1e-4)
    states = np.column_stack([outcome.states(gas.species_names), outcome.column("P")])
    np.testing.assert_allclose(states, np.vstack([rows for _, rows in references]), rtol=1e-5, atol=1e-11)

    # The inlet has the initial composition, so even a stirred reactor keeps its elements.
    atoms = np.array([[gas.n_atoms(s, e) for e in gas.element_names] for s in gas.species_names])
    elements = states[:, 1:-1] / gas.molecular_weights @ atoms
    assert abs(elements - elements[0]).max() <= 1e-12 * elements[0].max()


@pytest.mark.parametrize("backend", [[], ["--backend", "openmp-scalar"]], ids=["best", "scalar"])
@pytest.mark.parametrize(
    ("has_wall", "method"), [(False, None), (True, "rodas4"), (True, "mri-gark-erk33a"), (False, "mri-gark-erk45a")]
)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("mechanism", FUELS)
def test_reactors_agree_with_cantera(hemiola, mechanism, kind, has_wall, method, backend):
    outcome = hemiola.run(case_for(mechanism, kind, has_wall, method), *backend)
    check_against_cantera(outcome, mechanism, kind, has_wall)


@pytest.mark.parametrize(
    "method",
    [
        "mri-gark-esdirk46a",
        "imex-mri-gark4",
        "imex-mri-sr43",
        "merk54",
        "spc-esdirk4",
        "ipc-esdirk4",
        "mri-gark-row3",
        "mri-rodas",
        "mri-am4",
    ],
)
def test_every_family_runs_a_stirred_reactor(hemiola, method):
    outcome = hemiola.run(case_for("h2o2.yaml", "stirred", True, method), "--set=solver.rtol=1e-9")
    check_against_cantera(outcome, "h2o2.yaml", "stirred", True)


@pytest.mark.parametrize(
    ("mechanism", "kind", "method"),
    [
        ("gri30.yaml", "constant-pressure", "rodas5p"),
        ("gri30.yaml", "constant-volume", "mri-gark-erk45a"),
        ("h2o2.yaml", "stirred", "mri-rodas"),
        ("h2o2.yaml", "stirred", "mri-gark-esdirk46a"),
    ],
)
def test_teams_of_two_agree_with_cantera(hemiola, mechanism, kind, method):
    outcome = hemiola.run(case_for(mechanism, kind, True, method), f"--backend={TEAMS}", "--threads=2")
    check_against_cantera(outcome, mechanism, kind, True)


def test_teams_of_two_give_a_member_the_same_bits_in_any_company(hemiola):
    case = case_for("gri30.yaml", "constant-pressure", True, "rodas4") | {"solver": {"rtol": 1e-3}}

    def last_row(temperatures, status):
        arguments = [f"--backend={TEAMS}", "--threads=2"]
        row = hemiola.run(case | {"members": {"T": temperatures}}, *arguments, status=status).rows[-1]
        return row | {"member": ""}

    assert last_row([1500, "nan", 1750], 1) == last_row([1750], 0)


@pytest.mark.parametrize("kind", KINDS)
def test_slow_stages_on_the_host_agree_with_cantera(hemiola, kind):
    outcome = hemiola.run(case_for("h2o2.yaml", kind, True, "mri-gark-erk45a"), "--set=solver.slow-on=host")
    check_against_cantera(outcome, "h2o2.yaml", kind, True)


def test_an_explicit_method_can_run_a_reactor(hemiola):
    case = case_for("h2o2.yaml", "constant-volume", True, "dp5") | {"members": {"T": 1400}, "time": {"end": 1e-5}}
    ignition, _ = cantera_reference("h2o2.yaml", "constant-volume", 1400, True)
    assert hemiola.run(case).column("ignition")[0] == pytest.approx(ignition, rel=1e-4)


@pytest.mark.parametrize(
    ("fuel", "oxidizer"), [("CH4", "O2:1, N2:3.76"), ("CH3OH:2, H2:1, CO2:1", "O2:3, H2O:1, NO:1")]
)
def test_equivalence_ratios_agree_with_cantera(hemiola, fuel, oxidizer):
    reactor = {"mechanism": "gri30.yaml", "T": 300, "P": 1e5, "fuel": fuel, "oxidizer": oxidizer}
    outcome = hemiola.run({"reactor": reactor, "time": {"end": 0}, "members": {"phi": [0, 0.4, 1, 3]}})
    gas = ct.Solution("gri30.yaml")
    for phi, state in zip(outcome.column("in_phi"), outcome.states(gas.species_names), strict=True):
        gas.set_equivalence_ratio(phi, fuel, oxidizer)
        np.testing.assert_allclose(state[1:], gas.Y, rtol=1e-13, atol=1e-17)


def test_an_inert_gas_cools_exponentially(hemiola, case):
    case["reactor"] |= {"X": "N2", "wall": {"T": 300, "rate": 2}}
    case |= {"time": {"start": 1, "end": 2}, "solver": {"method": "mri-gark-erk45a", "rtol": 1e-9}}
    outcome = hemiola.run(case)
    assert outcome.column("T")[0] == pytest.approx(300 + 900 * np.exp(-2), rel=1e-8)
    assert outcome.rows[0]["ignition"] == ""


def test_slow_steps_do_not_go_through_an_ignition_in_vain(hemiola, case):
    def work(solver, counters):
        hemiola.run(case | {"solver": solver | {"rtol": 3e-6}}, "--stats", "stats.json")
        stats = json.loads((hemiola.folder / "stats.json").read_text())
        return sum(stats[name] for name in counters)

    case["reactor"]["wall"] = {"T": 300, "rate": 50}
    case |= {"time": {"end": 2e-3}, "members": {"T": {"from": 1000, "to": 1600, "count": 8}}}
    # A third more comes from solving each last stage twice, and some from ending a step at each stage.
    # The side steps that locate the ignition count too, and their error estimates add a tenth of the single rate's.
    single_rate = work({"method": "rodas4"}, ["steps", "rejected"])
    assert work({"method": "mri-gark-erk33a"}, ["inner_steps"]) < 2.15 * single_rate
