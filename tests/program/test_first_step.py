import pytest

DECAY = {"model": {"states": {"x": 1}, "fast": {"x": "-x"}, "slow": {"x": "-x"}}, "time": {"end": 1}}


@pytest.mark.parametrize(
    "solver",
    [
        {"method": "tsit5"},
        {"method": "rodas4", "native": "off"},
        {"method": "bdf"},
        {"method": "mri-gark-erk33a", "ratio": 3},
        {"slow-on": "host", "ratio": 3},
    ],
    ids=str,
)
def test_a_member_that_may_take_one_step_ends_at_the_first_step(hemiola, solver):
    outcome = hemiola.run(DECAY | {"solver": solver | {"first-step": "0.125 us", "max-steps": 1}}, status=1)
    assert "at t = 1.25e-07" in outcome.err


def test_a_first_step_that_is_too_long_is_rejected_like_any_other(hemiola):
    outcome = hemiola.run(DECAY | {"solver": {"method": "tsit5", "first-step": 50}})
    assert outcome.column("x")[-1] == pytest.approx(0.1353352832366127, rel=1e-5)
    assert " 0 rejected" not in outcome.err


@pytest.mark.parametrize(
    ("solver", "message"),
    [({"first-step": 0}, "must be positive"), ({"first-step": 0.1, "step": 0.1}, "no effect on a fixed step")],
)
def test_a_first_step_that_cannot_serve_is_refused(hemiola, solver, message):
    assert message in hemiola.run(DECAY | {"solver": solver}, status=2).err
