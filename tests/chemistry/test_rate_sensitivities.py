"""The sensitivity of ignition to each reaction, against finite differences in Cantera."""

import cantera as ct
import numpy as np
import pytest

from support.gas_oracle import converted
from support.ignition_oracle import sensitivity

STATE = (1200, ct.one_atm, {"H2": 2, "O2": 1, "N2": 3.76})


def sensitivities_in(row):
    return np.array([float(value or "nan") for name, value in row.items() if name.startswith("S_")])


@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
def test_every_reaction_of_hydrogen(hemiola, case, backend):
    del case["solver"]
    case |= {"sensitivities": "reactions", "members": {"T": [600, 1200]}}
    cold, hot = hemiola.run(case, "--backend", backend).rows
    gas = ct.Solution(case["reactor"]["mechanism"])
    expected = np.array([sensitivity(gas, r, STATE) for r in range(gas.n_reactions)])
    largest = np.argsort(-np.abs(expected))[:10]
    np.testing.assert_allclose(sensitivities_in(hot)[largest], expected[largest], rtol=0.01)
    np.testing.assert_allclose(sensitivities_in(hot), expected, atol=2e-4)
    first = next(name for name in hot if name.startswith("S_"))
    assert sorted(first.split()) == sorted(["S_1:", *gas.reaction(0).equation.split()])
    assert np.isnan(sensitivities_in(cold)).all()


def test_both_directions_of_a_reaction_with_its_own_reverse_rate(hemiola, case):
    """Cantera's converter makes two reactions of it."""
    thermo = ct.Solution(case["reactor"]["mechanism"])
    thermo.write_chemkin(hemiola.folder / "all.inp", quiet=True)
    head, reactions = (hemiola.folder / "all.inp").read_text().split("REACTIONS")
    units, first, *rest = reactions.splitlines()
    hemiola.write("rev.inp", "\n".join([f"{head}REACTIONS{units}", first, "REV / 1e14 0 0 /", *rest]))
    case["reactor"]["mechanism"] = "rev.inp"
    (row,) = hemiola.run(case | {"sensitivities": "reactions", "time": {"end": 1e-3}}).rows

    gas = converted(hemiola.folder, hemiola.folder / "rev.inp")
    forward, backward, second = (sensitivity(gas, r, STATE) for r in range(3))
    assert abs(backward) > 0.02 * abs(forward)
    assert sensitivities_in(row)[:2] == pytest.approx([forward + backward, second], rel=0.002, abs=1e-4)


def test_a_reactor_has_none_by_its_settings(hemiola, case):
    assert "unknown sensitivities 'T'" in hemiola.run(case | {"sensitivities": ["T"]}, status=2).err
