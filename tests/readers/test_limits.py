"""Input beyond the limits is refused at once, and a name stays text wherever it goes."""

import os
import subprocess

import pytest

BOX = "box: {mechanism: box.def}\ntime: {end: 1}\n"
SPECIES = "#DEFVAR A = N;\n"


def expect_refusal(hemiola, case, place, cause):
    errors = hemiola.run(case, status=2, timeout=20).err
    assert f"{place}: error: " in errors
    assert cause in errors


def test_a_huge_file(hemiola):
    """Some file systems give a sparse file all its blocks, and whatever copies it reads them all."""
    huge = hemiola.folder / hemiola.write("box.def", SPECIES)
    try:
        os.truncate(huge, 2**31 + 1)
        expect_refusal(hemiola, BOX, "box.def:1", "limit of 64 MB")
    finally:
        huge.unlink()
    expect_refusal(hemiola, BOX.replace("box.def", "/dev/zero"), "/dev/zero:1", "limit of 64 MB")


@pytest.mark.parametrize("opening", ["[", "{a: ", "- "])
def test_deep_nesting(hemiola, opening):
    expect_refusal(hemiola, "model:\n " + opening * 100000, "case.yaml:2", "nested more than 64 deep")


def test_aliases_that_multiply(hemiola):
    levels = ", ".join(f"&a{i + 1} [{', '.join([f'*a{i}'] * 10)}]" for i in range(30))
    expect_refusal(hemiola, f"model: [&a0 x, {levels}]", "case.yaml:1", "aliases expand to more than 500000")


def test_includes_without_end(hemiola):
    hemiola.write("box.def", SPECIES + "#INCLUDE box.def\n")
    expect_refusal(hemiola, BOX, "box.def:2", "does a file include itself?")


def test_includes_that_multiply(hemiola):
    for level in range(30):
        hemiola.write(f"{level}.spc", f"#INCLUDE {level + 1}.spc " * 10 if level < 29 else "")
    hemiola.write("box.def", "#INCLUDE 0.spc")
    expect_refusal(hemiola, BOX, ".spc:1", "256 files")


def test_functions_that_multiply(hemiola):
    hemiola.write("box.def", SPECIES + "#EQUATIONS A = PROD : f0(1.0);")
    functions = {f"f{i}(x)": f"f{i + 1}(x + x)" for i in range(60)} | {"f60(x)": "x"}
    expect_refusal(
        hemiola, {"box": {"mechanism": "box.def", "let": functions}, "time": {"end": 1}}, "box.def:2", "too long"
    )


def test_a_name_stays_text_in_a_spreadsheet(hemiola):
    names = {"a,b": "Y_a,b", 'c"d': 'Y_c"d', "e;=1+1": "Y_e;'=1+1"}
    species = [{"name": s, "composition": {"N": 1}, "thermo": {"model": "constant-cp", "cp0": 2e4}} for s in names]
    gas = hemiola.write("gas.yaml", {"phases": [{"name": "odd", "thermo": "ideal-gas"}], "species": species})
    reactor = {"mechanism": gas, "T": 300, "P": 1e5, "Y": dict(zip(names, [1, 2, 5], strict=True))}
    row = hemiola.run({"reactor": reactor, "time": {"end": 0}, "events": {"=2+2": "T - 1", "@x": "T - 2"}}).rows[0]
    assert [row[column] for column in names.values()] == ["0.125", "0.25", "0.625"]
    assert list(row)[-3:] == ["'=2+2", "'@x", "status"]


def test_a_name_stays_text_in_generated_code(hemiola):
    name = 'x"; }; #error */ ??/ \\'
    model = {"states": {"int": 1, "NAN": 2}, "rhs": {"int": "NAN", "NAN": "-int"}}
    header = hemiola(
        "generate", hemiola.write("case.yaml", {"model": model, "time": {"end": 1}, "events": {name: "int"}})
    )
    assert header.status == 0, header.err
    literal = next(line for line in header.out.splitlines() if "event_names" in line).replace("static ", "")
    hemiola.write(
        "main.cpp", f"#include <array>\n#include <cstdio>\n{literal}\nint main() {{ std::puts(event_names[0]); }}"
    )
    subprocess.run(["c++", "-std=c++17", "-trigraphs", "main.cpp"], cwd=hemiola.folder, check=True)
    assert subprocess.check_output(hemiola.folder / "a.out", text=True) == name + "\n"
    assert "int_" in header.out
    assert "NAN_" in header.out
