"""Across a front in a state, an estimate is small by chance in a few members of a thousand. These have thousands."""

from dataclasses import replace

import numpy as np
import pytest
from problem import FAST, SLOW, Draw, bound_for
from smooth import log_cosh, passing_a_level

import hemiola as hm

# Each shape with its integral.
SHAPES = {
    "tanh": (np.tanh, log_cosh),
    "logistic": (lambda x: 1 / (1 + np.exp(-x)), lambda x: np.logaddexp(0, x)),
    "comparison": (lambda x: hm.where(x > 0, 1, -1), np.abs),
    "floor": (lambda x: np.floor(x * 1e-5), lambda x: np.maximum(-x, 0)),
}
KINKS = {
    "abs": (np.abs, lambda x: 20 + x * np.abs(x) / 2),
    "max": (lambda x: np.maximum(x, 0), lambda x: np.maximum(x, 0) ** 2 / 2),
}
SINGLE_RATE = ["tsit5", "dp5", "dp8", "bdf", "rodas5p"]
BLIND_AT_AN_END = ["strang", "mrk-radau3", "extrapolated-forward-euler", "extrapolated-linear-euler-compound"]


@pytest.mark.parametrize("shape", SHAPES | KINKS)
@pytest.mark.parametrize(("names", "members"), [(SINGLE_RATE, 1000), ([*BLIND_AT_AN_END, "mri-rodas"], 40)])
def test_no_member_is_far_off(hemiola, shape, names, members):
    draw = Draw(np.random.default_rng(1), members)
    problem = passing_a_level(draw, *(SHAPES | KINKS)[shape], steepness=(0.3, 1) if shape in KINKS else (1, 2000))
    problem = replace(problem, shares=draw.shares((SLOW, FAST), (FAST, FAST)))
    bounds = {method["name"]: bound_for(method) for method in hemiola.catalog(keeping=names)}
    for name in names:
        for rtol in (1e-4, 1e-5, 1e-6):
            result = hm.solve(**problem.arguments(), method=name, rtol=rtol, atol=1e-3 * rtol)
            assert result.success, (name, rtol)
            assert problem.errors(result, rtol, 1e-3 * rtol).max() <= bounds[name], (name, rtol)
