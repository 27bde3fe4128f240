"""Labels, times a rounding past the end, and results as the next input."""

import math

import numpy as np
import pandas as pd
import pytest

import hemiola


def decay(_t, y, p):
    return -p["k"] * y


@pytest.mark.parametrize("table", [dict, pd.DataFrame])
def test_a_column_of_labels_is_passed_over(table):
    params = table({"label": ["morning", None], "k": [1.0, 2.0]})
    model = hemiola.Model(decay, y0=[1.0], params={"k": 1.0})
    for result in [hemiola.solve(decay, (0, 1), [1.0], params=params), model.solve((0, 1), params=params)]:
        assert result.y[:, -1, 0] == pytest.approx(np.exp([-1, -2]), rel=1e-5)
    with pytest.warns(UserWarning, match="'site'"):
        model.solve((0, 1), params=table({"site": ["Leeds", "York"], "k": [1.0, 2.0]}))


@pytest.mark.parametrize("params", [{"k": ["fast", "slow"]}, {"k": [1, "l.5"]}, {"kk": [1, 2]}, {"kk": ["1", "l.5"]}])
def test_a_slip_is_no_label(params):
    with pytest.raises((TypeError, ValueError), match="k"):
        hemiola.Model(decay, y0=[1.0], params={"k": 1.0}).solve((0, 1), params=pd.DataFrame(params))


@pytest.mark.parametrize(("end", "count"), [(0.3, 4), ([0.3, 0.4], 5)])
def test_a_saved_time_a_rounding_past_the_end(end, count):
    times = 0.1 * np.arange(count)
    model = hemiola.Model(lambda _t, y: -y, y0=[1.0])
    for result in [hemiola.solve(lambda _t, y: -y, (0, end), [1.0], t_eval=times), model.solve((0, end), t_eval=times)]:
        assert result.y[0, 3, 0] == pytest.approx(math.exp(-0.3), rel=1e-5)


def test_reactors_and_cells_start_a_trace_below_zero():
    gas = {"T": [400, 500], "P": 1e5, "Y": {"N2": 1, "H": [-1e-20, 0]}, "t_eval": 0.1 * np.arange(4)}
    reactors = hemiola.solve_reactors("h2o2.yaml", (0, 0.3), **gas)
    cells = hemiola.solve_cells("h2o2.yaml", (0, 0.3), slow=lambda _t, y: 0 * y, **gas)
    for result in [reactors, cells]:
        assert result["T"][:, -1] == pytest.approx([400, 500])
    with pytest.raises(hemiola.InputError, match=r"'Y\.H' in member 1 is -0\.1"):
        hemiola.solve_reactors("h2o2.yaml", (0, 1), T=400, P=1e5, Y={"N2": 1, "H": [0, -0.1]})
