"""Cantera's reading of a mechanism, and the comparison of Hemiola's with it."""

import json
import logging
import re
import tempfile
import warnings

import cantera as ct
import numpy as np
from cantera import ck2yaml
from ruamel.yaml import YAML


def solution(path, phase=None):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return ct.Solution(str(path), phase or "", transport_model=None)


def with_plogs_summed(path):
    """Cantera refuses a PLOG level that is negative, but takes it among the terms of its duplicate."""
    document = YAML(typ="safe", pure=True).load(re.sub(r"[^ -~\n]", "", path.read_text()))
    reactions = []
    for entry in document["reactions"]:
        terms = entry.get("rate-constants", [])
        if any(all(other["A"] < 0 for other in terms if other["P"] == term["P"]) for term in terms):
            assert reactions[-1]["equation"] == entry["equation"]
            reactions[-1]["rate-constants"] += terms
            reactions[-1]["duplicate"] = [other["equation"] for other in document["reactions"]].count(
                entry["equation"]
            ) > 2
        else:
            reactions.append(entry)
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
        json.dump(document | {"reactions": reactions}, file, indent=1)
        file.flush()
        return solution(file.name)


def converted(folder, mechanism, thermo=None, load=solution):
    """A CHEMKIN file, through Cantera's converter."""

    def mended(path):
        """The converter stumbles over a byte-order mark, TRANS ALL, and a THERMO without entries."""
        copy = folder / f"mended-{path.name}"
        copy.write_bytes(
            re.sub(rb"\A\xef\xbb\xbf|^(TRANS ALL.*?|THERMO\s*)^END", b"", path.read_bytes(), flags=re.S | re.M)
        )
        return str(copy)

    out = folder / "converted.yaml"
    logging.disable(logging.WARNING)
    ck2yaml.convert(mended(mechanism), thermo and mended(thermo), out_name=str(out), quiet=True, permissive=True)
    return load(out.rename(folder / f"{len(list(folder.iterdir()))}.yaml"))


def rates_at(hemiola, reactor, names, states):
    """For doubles and for packs, dT/dt and each dY/dt at each state (T, P, Y...)."""
    columns = ["T", "P", *(f'"Y.{name}"' for name in names)]
    table = hemiola.write_table("states.csv", columns, np.asarray(states).tolist())
    case = {"reactor": {key: str(value) for key, value in reactor.items()}, "time": {"end": 1}, "members": table}
    outcome = hemiola(hemiola.write("case.yaml", case), tool="print_rates")
    assert outcome.status == 0, outcome.err
    return np.array(json.loads(outcome.out), dtype=float)


def random_states(gas, count, coldest, hottest):
    """Some species are absent. The others stay above the trace at which Hemiola straightens a fractional power."""
    random = np.random.default_rng(1)
    is_global = any(
        r.orders or any(n % 1 for n in [*r.reactants.values(), *r.products.values()]) for r in gas.reactions()
    )
    temperatures = random.uniform(coldest, hottest, count)
    temperatures[0] = 1000  # Where most polynomials change over.
    pressures = 10 ** random.uniform(2, 7.5, count)
    pressures[1] = ct.one_atm  # Where most PLOG rates have a level.
    fractions = 10 ** random.uniform(-5 if is_global else -10, 0, (count, gas.n_species))
    fractions[:, 1:] *= random.uniform(size=(count, gas.n_species - 1)) > 0.15
    return np.column_stack([temperatures, pressures, fractions])


def expect_rates_of(gas, hemiola, reactor, bound=1e-10, count=200, coldest=250, hottest=3500):
    states = random_states(gas, count, coldest, hottest)
    ours = rates_at(hemiola, reactor, gas.species_names, states)
    if gas.n_reactions == 0:
        assert not ours.any()
        return
    coefficients = gas.reactant_stoich_coeffs + gas.product_stoich_coeffs
    for member, state in enumerate(states):
        gas.TPY = state[0], state[1], state[2:]
        gross = coefficients @ (abs(gas.forward_rates_of_progress) + abs(gas.reverse_rates_of_progress))
        heating = gas.heat_release_rate / (gas.density * gas.cp_mass)
        gross_heating = abs(gas.partial_molar_enthalpies) @ gross / abs(gas.density * gas.cp_mass)
        for rates in ours[:, member]:
            production = rates[1:] * gas.density / gas.molecular_weights
            assert np.all(abs(production - gas.net_production_rates) <= bound * gross + 1e-250), state[:2]
            assert abs(rates[0] - heating) <= bound * gross_heating


def ignition_time(gas, temperature, pressure, moles):
    gas.TPX = temperature, pressure, moles
    is_large = gas.n_species > 200
    reactor = (ct.IdealGasConstPressureMoleReactor if is_large else ct.IdealGasConstPressureReactor)(gas, clone=False)
    network = ct.ReactorNet([reactor])
    if is_large:
        network.preconditioner = ct.AdaptivePreconditioner()
    history = [(0.0, temperature)]
    while temperature + 400 > reactor.T:
        history.append((network.step(), reactor.T))
    times, temperatures = np.array(history[-2:]).T
    return np.interp(temperature + 400, temperatures, times)
