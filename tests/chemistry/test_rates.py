"""Production rates at random states, against Cantera."""

from pathlib import Path

import pytest

from support.gas_oracle import converted, expect_rates_of, solution

DATA = Path(__file__).resolve().parent.parent / "data"
MECHANISMS = [
    "h2o2.yaml",
    "gri30.yaml",
    DATA / "corners.yaml",
    DATA / "rate-laws.yaml",
    DATA / "../../examples/hydrogen-burke.yaml",
]


@pytest.mark.parametrize("mechanism", MECHANISMS, ids=lambda path: Path(path).name)
def test_production_rates_agree_with_cantera(hemiola, mechanism):
    expect_rates_of(solution(mechanism), hemiola, {"mechanism": mechanism})


def test_chemkin_keywords_agree_with_canteras_converter(hemiola):
    expect_rates_of(converted(hemiola.folder, DATA / "keywords.inp"), hemiola, {"mechanism": DATA / "keywords.inp"})


def test_a_species_that_only_stands_by_is_not_produced_even_by_rounding(hemiola):
    head = (DATA / "keywords.inp").read_text().split("\nREACTIONS")[0]
    reactions = "H2+N2=H+H+N2  5.8E18 -1.1 104380\nH+OH+N2=>H2O+N2  2.2E22 -2 0"
    hemiola.write("bystander.inp", f"{head}\nREACTIONS\n{reactions}\nEND\n")
    mechanism = hemiola.folder / "bystander.inp"
    expect_rates_of(converted(hemiola.folder, mechanism), hemiola, {"mechanism": mechanism})
