"""HDF5 results and summaries, against exact solutions and NumPy."""

import json

import h5py
import numpy as np
import pytest
import xarray

from support.runs import decay, oscillators

# NumPy itself hides this warning of compiled modules, but pytest brings it back.
pytestmark = pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")


def opened(hemiola, case, *arguments, engine="netcdf4", status=0):
    hemiola.run(case, "--out", "result.h5", *arguments, status=status)
    return xarray.load_dataset(hemiola.folder / "result.h5", engine=engine)


@pytest.mark.parametrize("engine", ["netcdf4", "h5netcdf"])
def test_xarray_opens_a_result_with_its_names(hemiola, engine):
    result = opened(hemiola, oscillators(5000, {"from": 2, "to": 9}), engine=engine)
    w = result.inputs.sel(input="w")
    assert result.y.dims == ("member", "time", "state")
    assert result.member.values.tolist() == list(range(5000))
    assert abs(result.y.sel(state="u") - np.cos(w * result.time)).max() < 1e-5
    assert abs(result.event_times.sel(event="zero") - np.pi / 2 / w).max() < 1e-5


def test_h5py_finds_the_csvs_numbers_with_units_statuses_counters_and_the_case(hemiola, case):
    case |= {"members": {"T": [300, "nan", 1200], "P": ["2 atm"]}, "time": {"end": 1e-4, "save": [1e-6, 1e-4]}}
    csv = hemiola.run(case, "--set", "solver.max-steps=60", "--stats", "stats.json", status=1)
    hemiola.run(case, "--set", "solver.max-steps=60", "--out", "result.h5", status=1)
    with h5py.File(hemiola.folder / "result.h5") as file:
        names = file["state"].asstr()[:].tolist()
        table = np.column_stack([csv.column(name) for name in names])
        np.testing.assert_array_equal(file["y"][:].reshape(6, -1)[[0, 1, 4]], table[[0, 1, 3]])
        assert np.isnan(file["y"][:].reshape(6, -1)[[2, 3, 5]]).all()
        assert (file["t_reached"][2], *file["y_reached"][2]) == (csv.column("t")[4], *table[4])
        assert f"worst state {names[file['worst_state'][2]]}\n" in csv.err

        assert dict(zip(names[:3], file["state_units"].asstr(), strict=False)) == {"T": "K", "P": "Pa", "Y_H2": "kg/kg"}
        assert file["input_units"].asstr()[:].tolist() == ["K", "Pa"]
        assert file["time"].attrs["units"] == file["event_times"].attrs["units"] == "s"
        meanings = np.array(file["status"].attrs["flag_meanings"].split())
        assert meanings[file["status"]].tolist() == ["ok", "not-finite", "too-many-steps"]
        stats = json.loads((hemiola.folder / "stats.json").read_text())
        for counter in ["steps", "rejected", "fast_evaluations", "jacobians"]:
            assert file[counter][:].sum() == stats[counter]

        assert (file.attrs["format"], file.attrs["format_version"]) == ("hemiola-members", 1)
        assert f"hemiola {file.attrs['hemiola_version']}\n" == hemiola("--version").out
        assert hemiola.run(file.attrs["case"], status=1).out == csv.out


@pytest.mark.parametrize("save", [{}, {"save": {"count": 3}}])
def test_members_with_their_own_ends_have_their_own_times(hemiola, save):
    result = opened(hemiola, decay({"end": [1, 2]}, time=save, sensitivities=["k"]))
    assert result.t.values.tolist() == ([[0, 0.5, 1], [0, 1, 2]] if save else [[1], [2]])
    assert abs(result.y.sel(state="du/dk") + result.t * np.exp(-result.t)).max() < 1e-6


def test_sensitivities_to_reactions_are_stored_and_summarised(hemiola, case):
    case |= {"members": {"T": [300, 1200, 1300]}, "sensitivities": "reactions", "solver": {"rtol": 1e-3}}
    members = opened(hemiola, case).ignition_sensitivities
    assert np.isnan(members[0]).all()
    assert members.reaction[members[1].argmin("reaction")] == "S_1: O2 + H <=> O + OH"
    assert opened(hemiola, case, "--summary").ignition_sensitivities_mean.values == pytest.approx(
        members[1:].mean("member")
    )


def test_a_summary_is_numpys_within_its_stated_error(hemiola):
    case = oscillators(20_000, {"from": 0.5, "to": 9})
    case["events"]["stop"] = {"when": "t - 5/w", "stop": True}
    members = opened(hemiola, case)
    shares = [0, 0.01, 0.5, 0.9, 1]
    options = ["--summary", "--quantiles", ",".join(map(str, shares))]
    summary = opened(hemiola, case, *options)
    assert (summary.members, summary.failed, summary.format) == (20_000, 0, "hemiola-summary")
    for name in ["y", "event_times"]:
        values = members[name]
        assert (summary[f"{name}_count"] == values.count("member")).all()
        assert (summary[f"{name}_min"] == values.min("member")).all()
        assert (summary[f"{name}_max"] == values.max("member")).all()
        np.testing.assert_allclose(summary[f"{name}_mean"], values.mean("member"), rtol=1e-12)
        np.testing.assert_allclose(summary[f"{name}_variance"], values.var("member", ddof=1), rtol=1e-12)
        error = summary[f"{name}_quantile_error"]
        assert (
            abs(summary[f"{name}_quantile"] - values.quantile(shares, "member", method="inverted_cdf")) <= error
        ).all()
        assert (error <= 0.02 * abs(summary[f"{name}_quantile"])).all()

    csv = hemiola.run(case, *options)
    assert [(row["t"], row["name"]) for row in csv.rows[2:]] == [("1", "u"), ("1", "v"), ("", "zero"), ("", "stop")]
    assert csv.column("variance")[:4].tolist() == summary.y_variance.values.ravel().tolist()
    assert csv.column("q0.9")[4:].tolist() == summary.event_times_quantile.sel(quantile=0.9).values.tolist()


def test_a_summary_counts_only_the_members_that_got_there(hemiola):
    csv = hemiola.run(decay({"k": [0, "nan"]}, events={"never": "u - 2"}), "--summary", status=1)
    assert [(row["count"], row["mean"], row["variance"]) for row in csv.rows[::2]] == [("1", "1", ""), ("0", "", "")]


def test_hdf5_needs_a_regular_file(hemiola):
    (hemiola.folder / "null.h5").symlink_to("/dev/null")
    assert "needs a regular file" in hemiola.run(decay({"k": [1]}), "--out", "null.h5", status=2).err
