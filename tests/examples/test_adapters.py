"""One problem through C++, C, Fortran and SUNDIALS' MRIStep: cells of hydrogen and air that are heated ever faster."""

import cantera as ct
import numpy as np
import pytest


def temperatures(hemiola, *arguments, tool="heated_cells"):
    outcome = hemiola(*arguments, hemiola.cantera_file("h2o2.yaml"), tool=tool)
    assert outcome.status == 0, outcome.err
    return np.array(outcome.out.split()[-5:], dtype=float)


def by_cantera(start):
    gas = ct.Solution("h2o2.yaml")
    gas.TPY = start, ct.one_atm, "H2:0.03, O2:0.22, N2:0.75"
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    outside = ct.Reservoir(ct.Solution("h2o2.yaml"), clone=False)
    mass = reactor.mass
    ct.Wall(outside, reactor, A=1, Q=lambda t: 1e6 * (1 + t / 1e-5) * mass * gas.cp_mass)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-11, 1e-19
    network.advance(4e-5)
    return reactor.T


def test_the_plug_in_agrees_with_cantera(hemiola):
    expected = [by_cantera(start) for start in range(1100, 1600, 100)]
    np.testing.assert_allclose(temperatures(hemiola, "c++"), expected, rtol=1e-6)


def test_c_and_fortran_give_the_same_bits_as_cpp(hemiola):
    expected = temperatures(hemiola, "c++")
    np.testing.assert_array_equal(temperatures(hemiola, "c"), expected)
    np.testing.assert_array_equal(temperatures(hemiola, tool="cells_fortran"), expected)


def test_mristep_around_the_cells_agrees_with_cpp(hemiola):
    np.testing.assert_allclose(temperatures(hemiola, "mristep"), temperatures(hemiola, "c++"), rtol=1e-5)


def test_mristep_tries_a_shorter_step_when_a_cell_runs_out_of_its_own(hemiola):
    if "no adaptive steps" in hemiola("retrying-mristep", hemiola.cantera_file("h2o2.yaml"), tool="heated_cells").err:
        pytest.skip("MRIStep can do so from SUNDIALS 7.2 on")
    expected = [by_cantera(start) for start in range(1100, 1600, 100)]
    np.testing.assert_allclose(temperatures(hemiola, "retrying-mristep"), expected, rtol=1e-5)


def test_a_failed_cell_stops_mristep_and_is_named(hemiola):
    outcome = hemiola("failing-mristep", hemiola.cantera_file("h2o2.yaml"), tool="heated_cells")
    assert outcome.status == 2
    assert "cell 3 failed: not-finite" in outcome.err


@pytest.mark.parametrize("command", [["flame"], ["cells_fortran"], ["heated_cells", "c"]])
def test_a_faulty_mechanism_is_named_with_its_line(hemiola, command):
    text = (hemiola.root / "examples/hydrogen-burke.yaml").read_text().replace("ideal-gas", "plasma")
    line = text[: text.index("plasma")].count("\n") + 1
    outcome = hemiola(*command[1:], hemiola.write("gas.yaml", text), tool=command[0])
    assert outcome.status == 2
    assert f"gas.yaml:{line}: error: the thermo model 'plasma'" in outcome.out + outcome.err
