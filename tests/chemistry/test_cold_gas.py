"""Gas so cold that its equilibrium constants lie beyond the range of doubles."""

import math

import cantera as ct
import numpy as np
import pytest

from support.gas_oracle import expect_rates_of, rates_at, solution

AIR_AND_METHANE = {"mechanism": "gri30.yaml", "P": "1 atm", "X": {"CH4": 1, "O2": 2, "N2": 7.52}}


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "mri-gark-erk33a"])
def test_a_wall_warms_gas_that_does_not_react(hemiola, method):
    cold = [20, 50, 120, 199]
    case = {"reactor": AIR_AND_METHANE | {"wall": {"T": 300, "rate": 1}}, "time": {"end": 1}, "members": {"T": cold}}
    outcome = hemiola.run(case | {"solver": {"method": method}})
    assert outcome.column("T") == pytest.approx(300 - (300 - np.array(cold)) / math.e, rel=2e-5)


def test_cold_members_change_no_bit_of_their_neighbours(hemiola):
    def last_row(temperatures):
        case = {"reactor": AIR_AND_METHANE, "time": {"end": 1e-4}, "members": {"T": temperatures}}
        return hemiola.run(case, "--threads=1").out.splitlines()[-1].partition(",")[2]

    assert last_row([30, 150, 1500]) == last_row([1500])
    assert last_row([1500, 30]) == last_row([30])


@pytest.mark.parametrize("mechanism", ["h2o2.yaml", "gri30.yaml"])
def test_rates_are_canteras_where_its_numbers_stay_in_range(hemiola, mechanism):
    expect_rates_of(solution(mechanism), hemiola, {"mechanism": mechanism}, count=20, coldest=150, hottest=220)


def dissociation(law, bond):
    """Its barrier is its bond energy, in kelvins, which the rate of recombination then does not depend on."""

    def rate(factor, **more):
        return {"A": factor, "b": -0.5, "Ea": bond + 30} | more

    troe = {
        "low-P-rate-constant": rate(1e12),
        "high-P-rate-constant": rate(1e13),
        "Troe": {"A": 0.6, "T3": 9, "T1": 90},
    }
    levels = [rate(1e11, P=1e4), rate(3e12, P=1e6), rate(-1e12, P=1e6)]
    bath = {"name": "M", "type": "falloff"} | troe
    collider = {"name": "N", "efficiency": {"A": 3, "b": 0, "Ea": 0}, "type": "falloff"} | troe
    reactions = {
        "elementary": {"equation": "N2 <=> 2 N", "rate-constant": rate(1e13)},
        "three-body": {"equation": "N2 + M <=> 2 N + M", "rate-constant": rate(1e12)},
        "falloff": {"equation": "N2 (+M) <=> 2 N (+M)", "type": "falloff"} | troe,
        "plog": {"equation": "N2 <=> 2 N", "type": "pressure-dependent-Arrhenius", "rate-constants": levels},
        "burke": {"equation": "N2 (+M) <=> 2 N (+M)", "type": "linear-Burke", "colliders": [bath, collider]},
        "global": {"equation": "1.5 N2 <=> 3 N", "rate-constant": rate(1e12, Ea=1.5 * bond)},
    }
    species = [
        {
            "name": name,
            "composition": {"N": atoms},
            "thermo": {"model": "NASA7", "temperature-ranges": [10, 5000], "data": [[3, 0, 0, 0, 0, enthalpy, 4]]},
        }
        for name, atoms, enthalpy in [("N", 1, bond / 2), ("N2", 2, 0)]
    ]
    phase = {"name": "gas", "thermo": "ideal-gas", "kinetics": "gas"}
    return {"units": {"activation-energy": "K"}, "phases": [phase], "species": species, "reactions": [reactions[law]]}


@pytest.mark.parametrize("law", ["elementary", "three-body", "falloff", "plog", "burke", "global"])
def test_atoms_recombine_though_the_constant_of_dissociation_underflows(hemiola, law):
    gas = solution(hemiola.folder / hemiola.write("weak.yaml", dissociation(law, 0)))
    reactor = {"mechanism": hemiola.write("strong.yaml", dissociation(law, 113000))}
    states = [[T, 1e5, 0.1, 0.9] for T in [20, 77, 150, 250]]
    rates = rates_at(hemiola, reactor, gas.species_names, states)
    for member, (temperature, pressure, *fractions) in enumerate(states):
        gas.TPY = temperature, pressure, fractions
        expected = -gas.destruction_rates[0] * gas.molecular_weights[0] / gas.density
        assert rates[:, member, 1] == pytest.approx(expected, rel=1e-9)


def test_cold_radicals_react_as_in_cantera(hemiola):
    gas = solution("h2o2.yaml")
    gas.TPX = 90, ct.one_atm, "H:1e-4, O:1e-4, O2:0.2, N2:0.8"
    reactor = {"mechanism": "h2o2.yaml", "T": 90, "P": "1 atm", "X": gas.mole_fraction_dict()}
    outcome = hemiola.run({"reactor": reactor, "time": {"end": 1e-6}, "solver": {"rtol": 1e-8}})
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    network.advance(1e-6)
    assert outcome.states(gas.species_names)[0] == pytest.approx([gas.T, *gas.Y], rel=1e-5, abs=1e-11)
