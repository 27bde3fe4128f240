"""Every occurrence of an event, an end that is left to one, amounts that stay above 0, and lags."""

import math

import numpy as np
import pytest

import hemiola as hm


def spring(t, y, p):
    return [p[0] * y[1], -p[0] * y[0]]


def position(t, y, p):
    return y[0]


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "dp8", "bdf"])
@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
def test_occurrences_has_every_zero_of_each_member(method, backend):
    rates = np.array([1, 0.01, 20, 3])
    r = hm.solve(spring, (0, 20), [1, 0], params=rates[:, None], events=position, method=method, backend=backend)
    assert len(r.t_events[0]) == len(rates)
    found = r.occurrences["position"]
    for member, rate in enumerate(rates):
        k = np.arange(math.floor(20 * rate / math.pi + 0.5))
        own = found.member == member
        np.testing.assert_allclose(found.t[own], (k + 0.5) * math.pi / rate, rtol=1e-5)
        np.testing.assert_allclose(found["y"][own], np.column_stack([0 * k, -((-1.0) ** k)]), atol=1e-2)
    assert found.member.tolist() == sorted(found.member)


def test_occurrences_keep_their_direction_and_end_at_a_stop():
    def rising(t, y):
        return y[0]

    def late(t, y):
        return t - 11

    rising.direction, late.terminal = 1, True
    r = hm.solve(fast=lambda t, y: [y[1], -y[0]], slow=lambda t, y: [0, 0], t_span=(0, math.inf), y0=[1, 0],
                 events=[rising, late], method="mri-gark-erk33a")  # fmt: skip
    np.testing.assert_allclose(r.occurrences["rising"].t, [1.5 * math.pi, 3.5 * math.pi], rtol=1e-5)
    np.testing.assert_allclose(r.occurrences["late"].y, [[math.cos(11), -math.sin(11)]], atol=1e-4)


def test_occurrences_do_not_depend_on_how_sensitivities_are_grouped():
    r = hm.solve(lambda t, y, p: [y[1], -sum(p) * y[0]], (0, 20), [1, 0], params=np.full(16, 1 / 16),
                 events=position, sensitivities="params")  # fmt: skip
    np.testing.assert_allclose(r.occurrences["position"].t, (np.arange(6) + 0.5) * math.pi, rtol=1e-5)
    np.testing.assert_allclose(abs(r.occurrences["position"].y), [[0, 1]] * 6, atol=1e-4)


@pytest.mark.parametrize("end", [math.inf, [math.inf, 5]])
def test_an_infinite_end_is_left_to_an_event_that_stops(end):
    def ground(t, y):
        return y[0]

    def fall(t, y):
        return [y[1], -9.81]

    with pytest.raises(hm.InputError, match="an event that stops"):
        hm.solve(fall, (0, end), [10, 0], events=ground)
    ground.terminal = True
    model = hm.Model(fall, [10, 0], events=ground)
    for r in (hm.solve(fall, (0, end), [10, 0], events=ground), model.solve((0, end))):
        np.testing.assert_allclose(r.t_reached, math.sqrt(20 / 9.81), rtol=1e-6)
        assert r.y[0, 0].tolist() == [10, 0]
    with pytest.raises(hm.InputError, match="evenly spaced"):
        model.solve((0, end), t_eval=5)


@pytest.mark.parametrize("chosen", ["all", [0], ["y[0]"], np.arange(2)])
def test_states_are_non_negative_by_name_or_index(chosen):
    model = hm.Model(lambda t, y: [-y[0], y[0]], [1, 0], non_negative=chosen, method="tsit5")
    y = model.solve((0, 200), t_eval=201).y[0]
    assert y.min() >= 0
    np.testing.assert_allclose(y.sum(axis=1), 1, rtol=1e-13)
    assert model.options["non_negative"] in ("all", ["y[0]"], ["y[0]", "y[1]"])


@pytest.mark.parametrize("chosen", [[2], [True, False], "z"])
def test_nothing_else_can_be(chosen):
    with pytest.raises(ValueError, match="non_negative"):
        hm.Model(lambda t, y: -y, [1, 0], non_negative=chosen)


@pytest.mark.filterwarnings("error")
def test_a_lag_has_a_gradient():
    def infusion(t, y, p):
        return [np.where((t >= p["lag"]) & (t < p["lag"] + 1), 100, 0) - 0.2 * y[0]]

    r = hm.solve(infusion, (0, 6), [0], params={"lag": 0.7}, sensitivities="params")
    assert r.sensitivities[0, -1, 0, 0] == pytest.approx(100 * -math.expm1(-0.2) * math.exp(-0.2 * 4.3), rel=1e-5)


def test_a_table_in_time_is_followed_through_every_corner():
    times = np.linspace(0, 1000, 401)
    values = np.zeros(401)
    values[[77, 300]] = 1
    r = hm.solve(lambda t, y: [np.interp(t, times, values)], (0, 1000), [1.0])
    assert r.y[0, -1, 0] == pytest.approx(6, rel=1e-6)
