"""What happens in time alone is never stepped over."""

import math

import numpy as np
import pytest
import scipy.integrate
import scipy.special

from support.runs import needs_full_speed

METHODS = ["rodas5p", "tsit5", "dp8", "bdf", "murx", "mri-gark-erk33a", "mri-gark-esdirk34a", "mri-ab3"]
NINE = "min(" + ", ".join(f"abs(t - {10 * k})" for k in range(1, 10)) + ")"
ROOT_PI = math.sqrt(math.pi)

# A source, the end, and its integral from 0.
SOURCES = {
    "square wave": ("if(mod(t, 0.75) < 0.375, 1, 0)", 12, 6),
    "daily dose": ("if(mod(t - 3, 24) < 0.01, 100, 0)", 2400, 100),
    "stairs": ("floor(t/1.762)", 10, 23.57),
    "nine pulses": (f"if({NINE} < 0.01, 50, 0)", 200, 9),
    "daylight": ("max(sin(2*pi*(t - 7)/24), 0)", 240, 240 / math.pi),
    "crests": ("if(sin(t) > 0.9999, 1, 0)", 200 * math.pi, 200 * math.acos(0.9999)),
    "sign of a chirp": ("sign(sin(t^2))", math.sqrt(2 * math.pi), (2 - math.sqrt(2)) * ROOT_PI),
    "cube from a flat start": ("max(sin(t)^3, 0)", 20 * math.pi, 40 / 3),
    "window in a root": ("if(abs(sqrt(t) - 5) < 0.001, 1, 0)", 1000, 0.02),
    "switch that has lost digits": ("if(t + 1e5 > 1e5 and t + 1e5 < 1e5 + 0.5, 2, 0)", 1000, 1),
    "tangent": ("if(1 + sin(t) > 0, 1, 0)", 30, 30),
    "same curve twice": ("max(a*sin(t), b*sin(t))", 10.5 * math.pi, 1),
    "two like exponentials": ("1 + max(exp(-a*t) - exp(-b*t), 0)", 10, 10),
    "half wave that is 0 at night": ("if(sin(t) + abs(sin(t)) > 0, 1, 0)", 6, math.pi),
    "circle": ("min(sin(t)^2 + cos(t)^2, 1)", 20, 20),
    "tangent beyond 1": ("if(tan(t) > 1, 1, 0)", 10 * math.pi, 2.5 * math.pi),
    "just after a pole": ("if(1/sin(t + 1) < -100, 1, 0)", 20 * math.pi, 20 * math.asin(0.01)),
    "Gaussian beside a state": ("exp(1 - u - (t - 70)^2)", 120, ROOT_PI),
    "Lorentzian written out": ("1e-3/(1e-6 + t*t - 140*t + 4900)", 100, math.pi),
    "wave that has been shut off": ("if(t < 0.01, if(mod(t, 0.001) < 0.0005, 200, 0), 0)", 1e5, 1),
    "narrow Gaussian": ("exp(-((t - 777)/0.001)^2)/0.001", 1e4, ROOT_PI),
    "train of Gaussians": ("exp(-((mod(t, 24) - 12)/0.3)^2)", 240, 3 * ROOT_PI),
    "Gaussian to the base 2": ("2^(-((t - 777)*100)^2)*100", 1e4, ROOT_PI / math.sqrt(math.log(2))),
    "Lorentzian": ("1e-6/(1e-12 + (t - 77)^2)", 1000, math.pi),
    "two sigmoids": ("-1e-30*v + tanh(100*(t - 500)) - tanh(100*(t - 501))", 1e4, 2),
    "high power": ("sin(t)^400", 10 * math.pi, 10 * math.pi * math.comb(400, 200) / 2**400),
    "dose at the start": ("50^3*t^2*exp(-50*t)/2", 5000, 1),
    "two exponentials": ("exp(-100*t) - exp(-200*t)", 1e6, 0.005),
    "dose after a lag": ("if(t > 10.3, 100*(t - 10.3)*exp(-10*(t - 10.3)), 0)", 500, 1),
}


def integral_of(source, part, method):
    model = {"parameters": {"a": 1, "b": 1}, "states": {"u": 1, "v": 1}, "fast": {"u": 0}, "slow": {"u": 0}}
    model[part] |= {"v": source}
    return {"model": model, "solver": {"method": method}}


@pytest.mark.parametrize("name", SOURCES)
def test_no_source_in_time_is_lost(hemiola, name):
    source, end, integral = SOURCES[name]
    for method, part in [("rodas5p", "slow"), ("tsit5", "slow"), ("mri-gark-erk33a", "slow"), ("merk43", "fast")]:
        outcome = hemiola.run(integral_of(source, part, method) | {"time": {"end": end}}, "--threads", 1)
        assert outcome.column("v") == pytest.approx(1 + integral, rel=1e-4), method


@pytest.mark.parametrize("name", ["daily dose", "crests", "narrow Gaussian", "dose after a lag"])
@pytest.mark.parametrize("backend", ["openmp", "openmp-scalar"])
def test_nor_on_the_way_back(hemiola, name, backend):
    source, end, integral = SOURCES[name]
    case = integral_of(f"-({source})", "slow", "tsit5") | {"time": {"start": end, "end": 0}}
    assert hemiola.run(case, "--backend", backend).column("v") == pytest.approx(1 + integral, rel=1e-4)


def test_nor_in_single_precision(hemiola):
    source, end, integral = SOURCES["daylight"]
    case = integral_of(source, "slow", "tsit5") | {"time": {"end": end}}
    case["solver"] |= {"precision": "single", "rtol": 1e-5, "atol": 1e-6}
    assert hemiola.run(case).column("v") == pytest.approx(1 + integral, rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_members_have_their_own_doses_in_any_batch(hemiola, method):
    model = {
        "parameters": {"period": 12},
        "states": {"A": 0},
        "fast": {"A": "-0.1*A"},
        "slow": {"A": "if(mod(t, period) < 0.25, 400, 0) + exp(-((t - 5*period)/0.01)^2)*100"},
    }
    periods = np.linspace(5, 24, 20)
    case = {"model": model, "time": {"end": 168, "save": {"count": 57}}, "solver": {"method": method}}
    together = hemiola.run(case | {"members": {"period": periods.tolist()}})
    t, period = together.column("t")[:, None], together.column("in_period")[:, None]
    starts = period * np.arange(40)
    exact = 4000 * (np.exp(-0.1 * np.maximum(t - starts - 0.25, 0)) - np.exp(-0.1 * np.maximum(t - starts, 0))).sum(1)
    since = (t - 5 * period)[:, 0]
    exact += ROOT_PI * np.exp(-0.1 * since) * scipy.special.erfc(0.0005 - since / 0.01) / 2
    np.testing.assert_allclose(together.column("A"), exact, rtol=1e-4, atol=1e-7)
    alone = hemiola.run(case | {"members": {"period": [periods[7]]}})
    assert alone.column("A").tolist() == together.column("A").reshape(20, -1)[7].tolist()


@needs_full_speed
def test_a_paced_cell_beats_at_every_stimulus(hemiola):
    """FitzHugh and Nagumo's cell, against SciPy from one switch to the next."""

    def cell(_t, y, stimulus):
        return [stimulus + y[0] - y[0] ** 3 / 3 - y[1], 0.08 * (y[0] + 0.7 - 0.8 * y[1])]

    y, expected = [-1.2, -0.62], []
    for start in range(10, 5010, 1000):
        for span, stimulus in [((start - 10, start), 0), ((start, start + 1), 2), ((start + 1, start + 10), 0)]:
            y = scipy.integrate.solve_ivp(cell, span, y, "DOP853", args=[stimulus], rtol=1e-10, atol=1e-12).y[:, -1]
        expected.append(y[0])
        y = scipy.integrate.solve_ivp(cell, (0, 980), y, "DOP853", args=[0], rtol=1e-10, atol=1e-12).y[:, -1]
    rhs = {"v": "if(mod(t - 10, 1000) < 1, 2, 0) + v - v^3/3 - w", "w": "0.08*(v + 0.7 - 0.8*w)"}
    time = {"end": 5000, "save": list(range(20, 5000, 1000))}
    outcome = hemiola.run({"model": {"states": {"v": -1.2, "w": -0.62}, "rhs": rhs}, "time": time})
    np.testing.assert_allclose(outcome.column("v"), expected, rtol=1e-4)


@pytest.mark.parametrize("method", ["rodas5p", "tsit5", "mri-gark-erk33a"])
@pytest.mark.parametrize("count", [1, 3])
def test_sensitivities_follow_a_switch_that_moves(hemiola, method, count):
    """Infusions of a length, after a lag, and again after each period. One more begins just as the first does."""
    infusion = f"if(t >= lag and t < lag + {count}*period - 0.5 and mod(t - lag, period) < length, 100, 0)"
    model = {
        "parameters": {"lag": 0.75, "length": 1, "period": 2},
        "states": {"A": 0},
        "fast": {"A": "-0.2*A"},
        "slow": {"A": f"{infusion} + if(t > 0.75, 7, 0)"},
    }
    case = {"model": model, "time": {"end": 8}, "sensitivities": ["lag", "length", "period"]}
    outcome = hemiola.run(case | {"solver": {"method": method}})
    k = np.arange(count)
    at_start, at_end = (100 * np.exp(-0.2 * (8 - 0.75 - 2 * k - length)) for length in (0, 1))
    assert outcome.column("dA/dlag") == pytest.approx((at_end - at_start).sum(), rel=1e-4)
    assert outcome.column("dA/dlength") == pytest.approx(at_end.sum(), rel=1e-4)
    assert outcome.column("dA/dperiod") == pytest.approx((k * (at_end - at_start)).sum(), rel=1e-4, abs=1e-6)
    assert "warning" not in outcome.err


@pytest.mark.parametrize("method", ["rodas5p", "bdf", "ros2", "mri-gark-esdirk34a"])
@pytest.mark.parametrize("lag", [0, 1800])
def test_a_stiff_transient_may_begin_at_a_large_time(hemiola, method, lag):
    start = 15595200
    quench = f"if(t >= {start + lag}, 7e8, 0)*X"
    model = {"states": {"X": 1, "Y": 0}, "fast": {"X": 0}, "slow": {"X": f"-{quench}", "Y": quench}}
    outcome = hemiola.run({"model": model, "time": {"start": start, "end": start + 3600}, "solver": {"method": method}})
    assert outcome.column("X") == pytest.approx(0, abs=1e-8)
    assert outcome.column("Y") == pytest.approx(1, rel=1e-5)


@pytest.mark.parametrize("power", [1.5, 2.5])
def test_a_lag_may_guard_a_power(hemiola, power):
    model = {"parameters": {"lag": 2}, "states": {"v": 0}, "rhs": {"v": f"if(t > lag, (t - lag)^{power}, 0)"}}
    outcome = hemiola.run({"model": model, "time": {"end": 3}, "sensitivities": ["lag"]})
    assert outcome.column("dv/dlag") == pytest.approx(-1, rel=1e-4)


@pytest.mark.parametrize("method", ["rodas4", "ros3", "rodas3", "mri-gark-erk33a"])
def test_an_infusion_saturates_an_elimination_that_was_stiff_before(hemiola, method):
    model = {"states": {"c": 0}, "slow": {"c": 0}, "fast": {"c": "if(t > 12, 5, 0) - c/(1e-10 + c)"}}
    outcome = hemiola.run({"model": model, "time": {"end": 13}, "solver": {"method": method}})
    assert outcome.column("c") == pytest.approx(4, rel=1e-5)


def test_times_near_0_stay_fine_after_a_start_far_from_it(hemiola):
    model = {"states": {"v": 1}, "rhs": {"v": "exp(-(t/1e-9)^2)/1e-9"}}
    outcome = hemiola.run({"model": model, "time": {"start": -1e9, "end": 1}})
    assert outcome.column("v") == pytest.approx(1 + ROOT_PI, rel=1e-5)
