"""A stirred reactor near extinction, whose steady state is a balance of fast chemistry and slow flow."""

import cantera as ct
import pytest

FRESH = {"T": 300, "X": "H2:1, O2:1, N2:3.76"}


def steady_states():
    """Shortens the residence time by Cantera's reactor, and yields it with T and Y for as long as the gas burns."""
    inlet = ct.Solution("h2o2.yaml")
    inlet.TPX = FRESH["T"], ct.one_atm, FRESH["X"]
    gas = ct.Solution("h2o2.yaml")
    gas.TPX = inlet.TPX
    gas.equilibrate("HP")
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    reservoir = ct.Reservoir(inlet, clone=False)
    flows = [ct.MassFlowController(reservoir, reactor), ct.MassFlowController(reactor, reservoir)]
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-11, 1e-19
    mass, residence = reactor.mass, 2e-4
    while True:
        for flow in flows:
            flow.mass_flow_rate = mass / residence
        network.reinitialize()
        network.advance(network.time + 500 * residence)
        if reactor.T < 600:
            return
        yield residence, reactor.T, dict(zip(gas.species_names, reactor.phase.Y.clip(0), strict=True))
        residence *= 0.95


def test_mri_gark_holds_the_steady_state_at_steps_where_strang_splitting_drifts(hemiola):
    residence, temperature, fractions = list(steady_states())[-2]
    reactor = {"mechanism": "h2o2.yaml", "kind": "stirred", "residence-time": residence, "inlet": FRESH}
    case = {"reactor": reactor | {"T": temperature, "P": ct.one_atm, "Y": fractions}, "time": {"end": 100 * residence}}

    def end_with(method):
        return hemiola.run(case | {"solver": {"method": method, "step": residence / 4, "rtol": 1e-8}}).column("T")[0]

    assert end_with("mri-gark-erk33a") == pytest.approx(temperature, abs=1e-3)
    assert end_with("mri-gark-erk45a") == pytest.approx(temperature, abs=1e-3)
    assert abs(end_with("strang") - temperature) > 10
