"""hemiola check reports every problem in one run, and otherwise sums the case up."""

import re

import pytest

from support.gas_oracle import converted, expect_rates_of, rates_at


@pytest.fixture
def keywords(hemiola):
    return (hemiola.root / "tests/data/keywords.inp").read_text()


def check(hemiola, mechanism, name="gas.inp", command="check", **reactor):
    reactor |= {"mechanism": hemiola.write(name, mechanism), "T": 1000, "P": 1e5, "X": {"O2": 1}}
    return hemiola(command, hemiola.write("case.yaml", {"reactor": reactor, "time": {"end": 0}}))


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


def reported(outcome, level):
    return {int(line): cause for line, cause in re.findall(rf"gas\.\w+:(\d+): {level}: (.*)", outcome.err)}


def test_every_problem_is_reported_with_its_line(hemiola, keywords):
    faults = {
        "H2+O=H2O+H 1 0 0": "unbalanced in the element H",
        "OH+O=>O2+H 1 0 0": f"repeats that on line {line_of(keywords, 'H+O2=O+OH')}",
        "H2+XY=H2+O 1 0 0": "no species 'XY'",
        "H+OH(+M)=H2O(+M) 1 0 0": "LOW",
        "H+HO2=H2+O2 1.0000+100 0 0": "its exponent needs an E",
    }
    text = keywords.removesuffix("END\n") + "\n".join([*faults, "END"])
    text = text.replace(" 4.30000000E+00", " 4.50000000E+00").replace(" 3.80000000E+00", " 3.80000O00E+00")
    faults[" 3.80000O00E+00"] = "a coefficient of O2"
    outcome = check(hemiola, text)
    assert (outcome.status, outcome.out) == (2, "")
    errors = reported(outcome, "error")
    assert sorted(errors) == sorted(line_of(text, fault) for fault in faults)
    for fault, cause in faults.items():
        assert cause in errors[line_of(text, fault)]
    assert "H2O at 1000 K, cp/R by 0.2" in reported(outcome, "warning")[line_of(text, "H2O      ")]


def test_the_summary_has_sizes_and_sparsity(hemiola):
    mechanism = hemiola.write(
        "chain.def", "#DEFVAR A=N; B=N; D=N; #DEFFIX M=N; #EQUATIONS A+M=B+M: 1; B=D: 2; #INITVALUES M=1;"
    )
    outcome = hemiola("check", hemiola.write("case.yaml", {"box": {"mechanism": mechanism}, "time": {"end": 1}}))
    assert (outcome.status, outcome.err) == (0, "")
    assert "3 variable and 1 fixed species, 2 reactions" in outcome.out
    assert "3 x 3, with 5 entries" in outcome.out


def test_harmless_flaws_get_one_warning_of_each_kind_in_a_run_and_all_in_a_check(hemiola, keywords):
    entries = keywords[keywords.index("H2        ") : keywords.index("H2O       ")]
    text = keywords.replace("END\nREACTIONS", entries.replace("3.", "9.") + "REACTIONS").replace("N2 1-O3", "N2 H 1-O3")
    brief, full = (check(hemiola, text, command=command) for command in ["run", "check"])
    assert (brief.status, full.status) == (0, 0)
    for cause, count in [("declared again", 1), ("lacks its END", 1), ("data are repeated", 2)]:
        assert (brief.err.count(cause), full.err.count(cause)) == (1, count)
    gas = converted(hemiola.folder, hemiola.root / "tests/data/keywords.inp")
    expect_rates_of(gas, hemiola, {"mechanism": "gas.inp"}, count=5)


def test_reverse_orders_and_rates(hemiola, keywords):
    """Cantera has no RORD, so it is given the two directions as two reactions."""
    head = keywords[: keywords.index("REACTIONS")] + "REACTIONS\n"
    forward = "H2+.5O2{}H2O 1E11 0 3000\nFORD /H2 0.5/\n"
    hemiola.write("both.inp", head + forward.format("=") + "REV /2E9 0.5 900/ RORD /H2O 1.5/\nEND")
    hemiola.write("each.inp", head + forward.format("=>") + "H2O=>H2+.5O2 2E9 0.5 900\nFORD /H2O 1.5/\nEND")
    gas = converted(hemiola.folder, hemiola.folder / "each.inp")
    expect_rates_of(gas, hemiola, {"mechanism": "both.inp"}, count=20)


@pytest.mark.parametrize(
    ("plain", "other"),
    [
        (" 3.80000000E+00", " 0.38000000E 01"),
        (" 3.58000000E+00", " 3.58000000D+00"),
        ("2.54700000E+04", "2.54700000+004"),
        ("-1.18000000E+03 3.01844894E+00", "-1.18000000E+033.018448940E+00"),
        (
            "O   2               G   200.000  5000.000 1000.00      1",
            "O  2.   0.   0.   0.G   200.000  5000.000  A  31.99880 1",
        ),
        ("ELEM H", "Reaction mechanism of a thesis\nELEM H"),
        ("O2 1.5 /\nEND", "O2 1.5 /\nEND\nSpecies are named freely.\nReactions are made up, too."),
        ("KJOULES/MOLE", "KJ/MOL"),
        ("1E-15 /", "1E-15 / X(S)/1.0/"),
    ],
)
def test_other_ways_to_write_chemkin(hemiola, keywords, plain, other):
    def rates(text):
        reactor = {"mechanism": hemiola.write("gas.inp", text)}
        return rates_at(hemiola, reactor, ["H2", "O2", "H", "X(S)"], [[1500, 1e5, 1, 2, 0.1, 1]]).tolist()

    assert plain in keywords
    assert rates(keywords.replace(plain, other)) == rates(keywords)


@pytest.mark.parametrize("model", ["Redlich-Kwong", "ideal-surface", "plasma"])
def test_another_kind_of_phase_is_refused_with_those_that_would_work(hemiola, model):
    text = (hemiola.root / "tests/data/corners.yaml").read_text()
    text = text.replace("phases:\n", f"phases:\n- {{name: other, thermo: {model}}}\n")
    error = reported(check(hemiola, text, "gas.yaml"), "error")[line_of(text, "name: other")]
    assert model in error
    assert "corners" in error
    assert check(hemiola, text, "gas.yaml", phase="corners").status == 0
