"""Production rates at random states, against Cantera."""

import json
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

HERE = Path(__file__).resolve().parent
MECHANISMS = ["h2o2.yaml", "gri30.yaml", HERE.parent / "data/corners.yaml", HERE / "../../examples/hydrogen-burke.yaml"]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("mechanism", MECHANISMS, ids=lambda path: Path(path).name)
def test_production_rates_agree_with_cantera(hemiola, mechanism):
    gas = ct.Solution(mechanism)
    random = np.random.default_rng(1)
    count = 200
    temperatures = random.uniform(250, 3500, count)
    temperatures[0] = 1000  # Where most NASA polynomials change over.
    pressures = 10 ** random.uniform(2, 7.5, count)
    fractions = 10 ** random.uniform(-10, 0, (count, gas.n_species))
    fractions[:, 1:] *= random.uniform(size=(count, gas.n_species - 1)) > 0.15

    columns = ["T", "P", *(f"Y.{name}" for name in gas.species_names)]
    table = hemiola.write_table("states.csv", columns, np.column_stack([temperatures, pressures, fractions]).tolist())
    case = {"reactor": {"mechanism": str(mechanism)}, "time": {"end": 1}, "members": table}
    outcome = hemiola(hemiola.write("case.yaml", case), tool="print_rates")
    assert outcome.status == 0, outcome.err

    for member in range(count):
        gas.TPY = temperatures[member], pressures[member], fractions[member]
        gross = gas.creation_rates + gas.destruction_rates
        # A species that only stands by gains and loses at the rate of its reactions.
        takes_part = (gas.reactant_stoich_coeffs + gas.product_stoich_coeffs) > 0
        rounding = 1e-15 * takes_part @ (abs(gas.forward_rates_of_progress) + abs(gas.reverse_rates_of_progress))
        heating = gas.heat_release_rate / (gas.density * gas.cp_mass)
        gross_heating = abs(gas.partial_molar_enthalpies) @ gross / (gas.density * gas.cp_mass)
        for rates in json.loads(outcome.out):
            production = np.array(rates[member][1:]) * gas.density / gas.molecular_weights
            assert np.all(abs(production - gas.net_production_rates) <= 1e-10 * gross + rounding + 1e-250)
            assert abs(rates[member][0] - heating) <= 1e-10 * gross_heating
