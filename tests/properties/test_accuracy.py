"""Every method keeps near its tolerance on drawn problems with exact solutions, or says that it has failed.

HEMIOLA_SEED chooses other problems, and HEMIOLA_DRAWS repeats each family that many times.
"""

import os
import zlib

import abrupt
import numpy as np
import pytest
import smooth
from problem import Draw, Stiffness, bound_for, tightest_rtol

import hemiola as hm

SEED = int(os.environ.get("HEMIOLA_SEED", "0"))
DRAWS = int(os.environ.get("HEMIOLA_DRAWS", "1"))
MEMBERS = 8


def draw_options(generator, method, problem):
    rtol = 10 ** generator.uniform(np.log10(tightest_rtol(method)), -3)
    options = {"method": method["name"], "rtol": rtol, "atol": 1e-3 * rtol}
    # Writing the schedules of the large ratios takes far longer than these problems do.
    if method["finite_ratio"] and generator.random() < 0.9:
        options["max_ratio"] = 4
    if not problem.suits(method):
        options["max_steps"] = 3000
    return options


def describe(options, problem, member, outcome):
    params = {name: float(values[member]) for name, values in problem.params.items()}
    return f"{outcome}: {options}, {params}, shares in the fast part {[float(s[member]) for s in problem.shares]}"


@pytest.mark.parametrize("family", smooth.FAMILIES + abrupt.FAMILIES)
def test_no_ok_value_is_far_off_and_nearly_all_members_succeed(hemiola, family):
    generator = np.random.default_rng([SEED, zlib.crc32(family.__name__.encode())])
    wrong, failed, suited = [], [], 0
    for method in hemiola.catalog() * DRAWS:
        problem = family(Draw(generator, MEMBERS))
        if not problem.applies_to(method):
            continue
        options = draw_options(generator, method, problem)
        is_slow_part_implicit = problem.stiffness is Stiffness.SLOW_PART or generator.random() < 0.5
        result = hm.solve(**problem.arguments(is_slow_part_implicit), **options)

        errors = problem.errors(result, options["rtol"], options["atol"])
        is_ok = result.status == "ok"
        for member in np.flatnonzero(is_ok & ~(errors <= bound_for(method))):
            wrong.append(describe(options, problem, member, f"{errors[member]:.0f} tolerances off"))
        if problem.suits(method):
            suited += MEMBERS
            failed += [describe(options, problem, member, result.status[member]) for member in np.flatnonzero(~is_ok)]

    assert not wrong, "\n".join(wrong)
    assert len(failed) <= 0.01 * suited, "\n".join(failed)
