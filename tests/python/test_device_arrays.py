"""`Model.solve_on_device`. With a back end on the CPU its arrays are NumPy's, and take the same way through DLPack."""

import gc

import numpy as np
import pytest

import hemiola as hm


def decay(**options):
    return hm.Model(
        lambda t, y, p: [-p["k"] * y[0], y[1] ** 2],
        y0={"u": 1, "v": 0},
        params={"k": 1},
        events={"half": lambda t, y, p: y[0] - 0.5},
        rtol=1e-9,
        **options,
    )


def test_results_pass_through_dlpack_without_a_copy_and_outlive_the_model():
    k = np.linspace(1, 3, 101)
    result = decay().solve_on_device((0, 1), params={"k": k}, t_eval=[0.5, 1])
    y, times = np.from_dlpack(result.y), np.from_dlpack(result.event_times)
    assert np.shares_memory(y, np.from_dlpack(result.y))
    assert (result.names, result.event_names, result.failed) == (("u", "v"), ("half",), 0)
    del result
    gc.collect()
    assert y[:, :, 0] == pytest.approx(np.exp(-np.outer(k, [0.5, 1])), rel=1e-6)
    assert times[:, 0] == pytest.approx(np.log(2) / k, rel=1e-6)


def test_rows_of_any_layout_serve_and_a_failed_member_has_no_values():
    y0 = np.asfortranarray([[1, 0.5], [2, 4], [3, -1]])
    result = decay().solve_on_device((0, 1), y0)
    assert result.failed == 1
    assert (np.from_dlpack(result.codes) == 0).tolist() == [True, False, True]
    assert np.from_dlpack(result.t_reached) == pytest.approx([1, 0.25, 1], rel=1e-4)
    np.testing.assert_allclose(np.from_dlpack(result.y)[:, -1], [[1 / np.e, 1], [np.nan] * 2, [3 / np.e, -0.5]], 1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"y0": np.ones((4, 3))}, r"a row of 2 for each member, but has the shape \(4, 3\)"),
        ({"y0": np.ones((4, 2)), "params": {"k": [1, 2]}}, "differ in their numbers of members"),
        ({"params": {"c": 1}}, "names 'c'"),
        ({"params": {"k": []}}, "no members"),
    ],
)
def test_arrays_that_do_not_fit_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        decay().solve_on_device((0, 1), **arguments)


def test_a_masked_input_fails_its_member():
    result = decay().solve_on_device((0, 1), params={"k": np.ma.array([1, 2], mask=[0, 1])})
    assert np.from_dlpack(result.codes).tolist() == [0, 2]


def test_what_a_gpu_cannot_leave_on_the_device_is_refused_on_a_cpu_too():
    with pytest.raises(ValueError, match="cannot stay on the device"):
        decay(partition="auto").solve_on_device((0, 1))


def test_a_gpus_kernel_serves_calls_that_want_more_than_its_first_and_any_number_of_members():
    model = hm.Model(
        lambda t, y, p: [-p[0] * t * y[0]], y0=[1], params=[1], backend="emulator", method="tsit5", rtol=1e-8
    )
    rates = np.linspace(0, 2, 50000)
    assert model.solve((0, 1), params=rates[:, None]).y[:, -1, 0] == pytest.approx(np.exp(-rates / 2), abs=1e-7)
    later = model.solve((1, 2), t_eval=[1.5, 2])
    assert later.y.ravel() == pytest.approx(np.exp((1 - later.t**2) / 2), abs=1e-7)
