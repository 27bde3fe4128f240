"""Pictures hold the numbers that they claim to, and `hemiola plot` draws each kind of source."""

import json

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest

import hemiola as hm
from hemiola.plot import _hdf5
from hemiola.plot._csv import read_result

matplotlib.use("agg")

DECAY = {
    "model": {"parameters": {"k": 1}, "states": {"u": 1}, "fast": {"u": "-k*u"}, "slow": {"u": "-u"}},
    "time": {"end": 1, "save": {"count": 5}},
    "members": {"k": {"from": 0, "to": 4, "count": 21}},
}


@pytest.fixture(autouse=True)
def _closing():
    yield
    plt.close("all")


def test_bands_span_the_members_around_their_median():
    (axes,) = hm.run(DECAY).plot().axes
    t, median = axes.lines[0].get_data()
    np.testing.assert_allclose(median, np.exp(-3 * t), rtol=1e-5)
    for band, rates in zip(axes.collections, [(5, 1), (4, 2)], strict=True):
        corners = band.get_paths()[0].vertices
        at_end = corners[corners[:, 0] == 1, 1]
        np.testing.assert_allclose([at_end.min(), at_end.max()], np.exp(-np.array(rates)), rtol=1e-5)


def test_few_members_get_lines_and_ends_alone_get_points():
    figure = hm.run(DECAY, {"members.k": [1, 2]}).plot()
    assert [text.get_text() for text in figure.legends[0].texts] == ["k = 1", "k = 2"]
    ends = hm.run(DECAY, {"time.save": None})
    k, u = ends.plot().axes[0].lines[0].get_data()
    np.testing.assert_allclose(u, np.exp(-1 - k), rtol=1e-5)
    with pytest.raises(ValueError, match="t_eval"):
        hm.plot.trajectories(ends)


def test_ignition_delays_count_from_the_start():
    r = hm.solve_reactors("h2o2.yaml", (1, 1.001), T=[1000, 1250, 2000], P=[[1e5], [2e5]], X="H2:2, O2:1, N2:3.76")
    (axes,) = r.plot().axes
    assert axes.get_yscale() == "log"
    assert [line.get_label() for line in axes.lines] == ["P = 1 bar", "P = 2 bar"]
    assert axes.lines[0].get_xdata().tolist() == [0.5, 0.8, 1]
    np.testing.assert_allclose(axes.lines[0].get_ydata(), r["ignition"][2::-1] - 1)


def test_the_region_of_bs3_ends_where_its_polynomial_is_minus_one():
    outline = hm.plot.stability("bs3").axes[0].collections[0].get_paths()[0].vertices
    edge = min(np.roots([1 / 6, 1 / 2, 1, 2]), key=lambda z: abs(z.imag)).real
    assert outline[:, 0].min() == pytest.approx(edge, abs=0.02)


def test_a_csv_reads_back_with_its_stopped_members(hemiola):
    case = DECAY | {"events": {"low": {"when": "u - 0.1", "stop": True}}}
    hemiola.run(case, "--out", "result.csv")
    read, result = read_result(hemiola.folder / "result.csv"), hm.run(case)
    assert set(read.status) == {"ok", "event"}
    for name in ["u", "k"]:
        np.testing.assert_array_equal(read[name], result[name])
    np.testing.assert_array_equal(read.t, result.t)


def test_hdf5_reads_back_whole(hemiola):
    case = DECAY | {"events": {"low": {"when": "u - 0.1", "stop": True}}}
    hemiola.run(case, "--out", "result.h5")
    read, result = _hdf5.read_result(hemiola.folder / "result.h5"), hm.run(case)
    assert read.to_xarray().identical(result.to_xarray())
    assert "the middle half" in drawn(hemiola, "result.h5")
    hemiola.run(case, "--out", "result.h5", "--summary")
    assert "a summary cannot be drawn" in hemiola("plot", "result.h5").err


def test_hdf5_of_format_1_still_opens(hemiola):
    read = _hdf5.read_result(hemiola.root / "tests/data/stored/members-1.h5")
    assert read["u"][:, 0] == pytest.approx(np.exp(-read["k"]), rel=1e-5)
    assert list(read.status) == ["ok"] * 5


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_csv_may_have_been_through_a_spreadsheet(hemiola, encoding):
    name = hemiola.write("r\udce9.csv", "member;t;µ;status;\r\n0;0,5; 1,25;ok;\r\n;;;;\r\n".encode(encoding))
    read = read_result(hemiola.folder / name)
    assert (read.t.tolist(), read["µ"].tolist()) == ([0.5], [[1.25]])


def drawn(hemiola, *arguments):
    outcome = hemiola("plot", *arguments, "--out", "picture.svg")
    assert outcome.status == 0, outcome.err
    return (hemiola.folder / "picture.svg").read_text()


def test_the_command_draws_results_cases_and_methods(hemiola, case):
    hemiola.run(case | {"sensitivities": "reactions"}, "--out", "by-rates.csv")
    assert "d ln(ignition delay)" in drawn(hemiola, "by-rates.csv")
    hemiola.run(DECAY, "--out", "decay.csv")
    assert "the middle half" in drawn(hemiola, "decay.csv")
    assert "fast steps" in drawn(
        hemiola, "case.yaml", "--kind=steps", "--member=3", "--set=solver.method=mri-gark-erk33a"
    )
    assert "at the ratio 3" in drawn(hemiola, "mr-gark-ex2-ex2-2", "--ratio=3", "--fast=-1")
    assert hemiola("plot", "decay.csv").status == 0
    assert (hemiola.folder / "decay.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_draws_the_records_of_tune_and_bench(hemiola):
    assert (
        hemiola("tune", hemiola.write("case.yaml", DECAY), "--threads=1", "--members=4", "--curves=tune.json").status
        == 0
    )
    curves = json.loads((hemiola.folder / "tune.json").read_text())["curves"]
    assert len(curves) >= 3
    assert curves[0]["points"][0]["error"] > curves[0]["points"][-1]["error"]
    assert curves[0]["method"] in drawn(hemiola, "tune.json")

    assert hemiola("bench", "--seconds=0.01", "--backend=serial", "--out=here.json").status == 0
    other = json.loads((hemiola.folder / "here.json").read_text())
    other["runs"][0]["agrees"] = False
    picture = drawn(hemiola, "here.json", hemiola.write("there.json", other))
    assert "serial, 1 thread, in there" in picture
    assert "wrong result" in picture


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        ("a,b\n1,2\n", ["r.csv"], "r.csv:1: error: this is not a result"),
        ("member,t,u,status\n0,1,2,ok\n1,1,2", ["r.csv"], "r.csv:3: error: expected 4 cells"),
        ("member,t,u,status\n0,1,x,ok\n", ["r.csv"], "r.csv:2: error: "),
        ("member,t,u,status\n0,1,2,ok\n", ["r.csv", "--states=v"], "there is no state 'v'"),
        ("member,t,u,status\n0,1,2,ok\n", ["r.csv", "--kind=steps"], "name its case"),
        ("member,t,u,status\n0,1,2,ok\n", ["r.csv", "--ratio=2"], "--ratio needs the --kind stability"),
        ("member,t,u,status\n0,1,2,ok\n", ["r.csv", "--out=r.csv"], "the name of a picture"),
        ('{"version": 1,\n "runs": [}', ["r.json"], "r.json:2: error: "),
        ('{"version": 1, "runs": [{}]}', ["r.json"], "the record is damaged"),
        ('{"version": 2, "curves": []}', ["r.json"], "version 1"),
        (None, ["absent.csv"], "absent.csv: error: cannot open"),
        (None, ["rodas6"], "rodas"),
    ],
)
def test_a_bad_source_gets_a_clear_error(hemiola, content, arguments, cause):
    if content:
        hemiola.write(arguments[0], content)
    outcome = hemiola("plot", *arguments)
    assert outcome.status == 2
    assert cause in outcome.err
    assert not list(hemiola.folder.glob("*.png"))
