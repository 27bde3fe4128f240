"""Memory does not grow with the ensemble."""

import subprocess

import numpy as np
import pytest

from support.runs import decay, needs_full_speed


def peak_megabytes(hemiola, case, *arguments):
    """By GNU time, since a child of this process would start with its peak."""
    command = ["/usr/bin/time", "-f", "%M", hemiola.build / "bin/hemiola", "run", hemiola.write("case.yaml", case)]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    done = subprocess.run([*command, *arguments], cwd=hemiola.folder, check=True, **streams)
    return int(done.stderr.split()[-1]) / 1000


@needs_full_speed
@pytest.mark.parametrize("arguments", [[], ["--summary"]], ids=["members", "summary"])
def test_ten_million_members_run_in_under_500_mb(hemiola, arguments):
    case = decay({"sample": {"count": 10**7, "method": "latin-hypercube"}, "k": {"from": 0.5, "to": 2}})
    assert peak_megabytes(hemiola, case, *arguments) < 500


@needs_full_speed
def test_a_long_table_is_not_held_in_memory(hemiola):
    def peak(rows):
        table = hemiola.write("table.csv", "k,u,v\n" + "1.25000000,1.00000000,0.00000000\n" * rows)
        return peak_megabytes(hemiola, decay(table), "--summary")

    assert peak(2_000_000) < peak(300_000) + 20  # The numbers alone would add 40 MB.


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\r")])
def test_a_long_table_is_read_whole_and_names_its_lines(hemiola, encoding, line_end):
    values = np.random.default_rng(1).integers(1, 10**5, (45_000, 6)) / 8
    model = {"parameters": dict.fromkeys("abcdef", 0), "states": {"u": 0}, "rhs": {"u": "a+b+c+d+e+f"}}
    case = {"model": model, "time": {"end": 0}, "members": "table.csv", "solver": {"method": "tsit5"}}
    lines = ["Title \u010a\u0a0d", "a,b,c,d,e,f", *(",".join(map(str, row)) for row in values.tolist())]
    hemiola.write("table.csv", line_end.join(lines).encode(encoding))
    read = np.loadtxt(hemiola.run(case).out.splitlines()[1:], delimiter=",", usecols=range(2, 8))
    np.testing.assert_array_equal(read, values)

    hemiola.write("table.csv", line_end.join([*lines[:20_000], "1,2"]).encode(encoding))
    assert hemiola.run(case, status=2).err.startswith("table.csv:20001: error")


def test_a_table_may_come_from_a_pipe(hemiola):
    outcome = hemiola.run(decay("/dev/stdin"), input="k\n1\n2\n")
    assert outcome.column("u") == pytest.approx(np.exp([-1, -2]), rel=1e-5)
