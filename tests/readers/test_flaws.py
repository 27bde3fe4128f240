"""Flaws of published mechanisms that Cantera and KPP put up with, and rates that cannot be right."""

import math
import re

import numpy as np
import pytest

from support.gas_oracle import converted, expect_rates_of, rates_at

HO2 = "HO2                     H   1O   2          G   200.000  5000.000 1400.00      1"


@pytest.fixture
def keywords(hemiola):
    return (hemiola.root / "tests/data/keywords.inp").read_text()


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def check(hemiola, mechanism, species="O2"):
    reactor = {"mechanism": mechanism, "T": 300, "P": 1e5, "X": {species: 1}}
    return hemiola("check", hemiola.write("case.yaml", {"reactor": reactor, "time": {"end": 1}}))


@pytest.mark.parametrize(
    ("plain", "flawed"),
    [
        ("H+O2(+M)=HO2(+M)", "H(+M)+O2=HO2(+M)"),
        ("H+O2(+M)=HO2(+M)", "H (+M) + O2 (+M) = HO2 (+M)"),
        ("H+O2(+X(S))=", "H(+X(S))+O2="),
        ("=OH+O2(+M)", "=OH(+M)+O2"),
        ("-1.7 2.2 /", "-1.7 2.2"),
        ("-1.7 2.2 /", "-1.7 2.2 //"),
        ("100 2000 /", "100 2000"),
        ("H2O/14/ X(S)/0.0/", "H2O/14/ X(S)/0.0"),
        ("0.1 3.0 /", "0.1 3.0"),
        (HO2, HO2[:65] + "  1400.000\t   1"),
        (HO2, HO2[:20] + "\t\t\t " + HO2[24:]),
        (HO2, HO2[:45] + "200.0 5000.0 1400.0".ljust(34) + "1"),
        (HO2, HO2[:45] + "   200.000   5000.000  1400.00    1"),
        (HO2, HO2[:45] + "200.0000005000.000001400.000      1"),
        (HO2, HO2[:45] + "\t200.0\t5000.0\t1400.0\t1"),
        (HO2, HO2[:10] + HO2[11:]),
        (HO2, HO2[:10] + HO2[14:]),
        (HO2, HO2[:10] + "  " + HO2[10:]),
        (HO2, HO2[:40] + HO2[43:]),
        (HO2, HO2[:29] + " " * 5 + HO2[34:73] + "O   2 1"),
        ("5000.000              1", "5000.000   1"),
        (" 4.76000000E+00 0.0", "      4.76000000E+00 0.0"),
        (" 4.76000000E+00 0.0", "\t4.76000000E+00\t0.0"),
    ],
)
def test_a_flawed_chemkin_file_means_what_the_plain_one_does(hemiola, keywords, plain, flawed):
    def rates(text):
        reactor = {"mechanism": hemiola.write("gas.inp", text)}
        states = [[T, 1e5, 1, 2, 0.1, 0.1, 1, 0.1, 0.1] for T in [900, 1200, 1500]]
        return rates_at(hemiola, reactor, ["H2", "O2", "H", "HO2", "X(S)", "O", "1-O3"], states).tolist()

    assert rates(changed(keywords, plain, flawed)) == rates(keywords)


@pytest.mark.parametrize(
    ("plain", "flawed", "message"),
    [
        ("-1.7 2.2 /", "-1.7 2.2", "warning: a closing '/' is missing"),
        ("H2O/14/ X(S)", "H2O/14 X(S)", "error: "),
        ("H+O2(+M)=", "H(+N2)+O2(+M)=", "error: there is more than one third body"),
        (HO2, HO2[:10] + HO2[11:], "warning: a species' first line has slipped"),
        (HO2, HO2[:10] + HO2[15:], "error: in the data of HO2, the line has slipped"),
    ],
)
def test_a_doubtful_reading_is_not_made_in_silence(hemiola, keywords, plain, flawed, message):
    line = keywords[: keywords.index(plain)].count("\n") + 1
    assert (
        f"gas.inp:{line}: {message}" in check(hemiola, hemiola.write("gas.inp", changed(keywords, plain, flawed))).err
    )


def soot(count, reaction):
    def entry(name, atoms, enthalpy):
        numbers = [f"{x:15.8E}" for x in [4, 0, 0, 0, 0, enthalpy, 5] * 2 + [0]]
        rows = [f"{''.join(numbers[5 * i : 5 * i + 5])}    {i + 2}" for i in range(3)]
        return "\n".join([f"{name:44}G   200.000  5000.000 1000.00      1&", atoms, *rows])

    entries = [entry("YOUNG", f"C {4 * count} H {3 * count}", 0), entry("OLD", f"C {4 * count} H {count}", 0)]
    head = ["ELEMENTS C H END", "SPECIES YOUNG OLD H2 END", "THERMO", "200 1000 5000"]
    return "\n".join([*head, *entries, entry("H2", "H 2", -1044), "END", "REACTIONS", reaction, "END"])


@pytest.mark.parametrize("count", [12000, 10**8, 10**12])
@pytest.mark.parametrize("form", ["chemkin", "yaml"])
def test_a_particle_gives_off_any_number_of_molecules(hemiola, count, form):
    mechanism = hemiola.folder / hemiola.write("soot.inp", soot(count, f"YOUNG=>OLD+{count}H2 1e3 0 0"))
    mechanism = converted(hemiola.folder, mechanism, load=str) if form == "yaml" else str(mechanism)
    reactor = {"mechanism": mechanism, "T": 1100, "P": 1e5, "Y": {"YOUNG": 0.01, "H2": 0.99}}
    outcome = hemiola.run({"reactor": reactor, "time": {"end": 1e-3}})
    assert outcome.column("Y_YOUNG")[0] == pytest.approx(0.01 / math.e, rel=1e-5)


def test_a_high_power_and_its_equilibrium_constant_may_each_overflow(hemiola):
    """YOUNG and OLD have the same Gibbs energy, so they balance where that of H2 is 0 at its pressure."""
    mechanism = hemiola.write("soot.inp", soot(12000, "YOUNG=OLD+12000H2 1e3 0 0"))
    pressure = 101325 * math.exp(4 * math.log(1100) + 5 - 4 + 1044 / 1100)
    states = [[1100, pressure * factor, 1e-12, 1e-12, 1] for factor in [0.5, 2 ** (1 / 12000)]]
    rates = rates_at(hemiola, {"mechanism": mechanism}, ["YOUNG", "OLD", "H2"], states)
    young_over_old = (48000 * 12.011 + 36000 * 1.008) / (48000 * 12.011 + 12000 * 1.008)
    assert rates[0, :, 1] == pytest.approx([-1e-9, 1e-9 * (2 * young_over_old - 1)], rel=1e-6, abs=0)


def test_large_coefficients_give_canteras_rates(hemiola):
    mechanism = hemiola.folder / hemiola.write("soot.inp", soot(12000, "YOUNG=>OLD+1.2E+04H2 1e3 0 0"))
    expect_rates_of(converted(hemiola.folder, mechanism), hemiola, {"mechanism": mechanism}, count=5)


@pytest.mark.parametrize(
    ("reaction", "verdict"),
    [
        ("H+O2=>HO2 1e41 0 0", "forward, by a factor of 1e26"),
        ("H+O2=>HO2 1e14 0 0", None),
        ("H+O2+M=>HO2+M 1e28 0 0", "forward"),
        ("H+O2+M=>HO2+M 1e18 0 0", None),
        ("HO2=>H+O2 1e31 0 40000", "forward"),
        ("H+O2(+M)=>HO2(+M) 1e21 0 0\nLOW/1e18 0 0/", "forward"),
        ("H+O2=>HO2 1 0 0\nPLOG/1 1e12 0 0/\nPLOG/10 1e21 0 0/", "forward"),
        ("H+O2(+M)=>HO2(+M) 1 0 0\nTCHEB/300 2000/ PCHEB/1 10/ CHEB/1 2 15 6/", "forward"),
        ("H2O+O2=HO2+OH 1e13 0 0", "in reverse"),
        ("H2O+O2=HO2+OH 1e13 0 70000", None),
        ("H+O2=O+OH 1e13 0 17000\nREV/1e31 0 0/", "in reverse"),
        ("H2+.5O2=>H2O 1e25 0 0", None),
    ],
)
def test_a_rate_far_above_the_collision_limit_is_named(hemiola, keywords, reaction, verdict):
    head = keywords[: keywords.index("REACTIONS")]
    outcome = check(hemiola, hemiola.write("gas.inp", f"{head}REACTIONS\n{reaction}\nEND"))
    found = re.findall(r"gas.inp:(\d+): warning: a rate is far above the collision limit: (.*)", outcome.err)
    assert outcome.status == 0
    assert [(int(line), verdict in cause) for line, cause in found] == [(head.count("\n") + 2, True)] * bool(verdict)


@pytest.mark.parametrize("mechanism", ["gri30.yaml", "h2o2.yaml", "gri30_ion.yaml"])
def test_sound_mechanisms_raise_no_alarm(hemiola, mechanism):
    assert "collision" not in check(hemiola, mechanism).err


@pytest.mark.parametrize("amounts", ["C4:1:3, C4:2:1", "C4:1: 3 C4:2 : 1", {"C4:1": 3, "C4:2": 1}, "C4:1"])
def test_the_last_colon_ends_a_name(hemiola, amounts):
    thermo = {"model": "constant-cp", "cp0": 1e5}
    species = [{"name": name, "composition": {"C": 4, "H": 8}, "thermo": thermo} for name in ["C4:1", "C4:2"]]
    gas = {"phases": [{"name": "gas", "thermo": "ideal-gas", "kinetics": "gas"}], "species": species}
    hemiola.write("gas.yaml", gas | {"reactions": [{"equation": "C4:1 => C4:2", "rate-constant": [1, 0, 0]}]})
    outcome = hemiola.run({"reactor": {"mechanism": "gas.yaml", "T": 800, "P": 1e5, "X": amounts}, "time": {"end": 1}})
    assert outcome.column("Y_C4:1")[0] == pytest.approx((1 if amounts == "C4:1" else 0.75) / math.e, rel=1e-5)


def run_box(hemiola, equations, status=0, **box):
    text = f"#DEFVAR A = IGNORE; B = IGNORE; D = IGNORE;\n#EQUATIONS\n{equations}\n#INITVALUES A = 1;"
    box |= {"mechanism": hemiola.write("box.def", text), "T": 280}
    return hemiola.run({"box": box, "time": {"end": 1}, "solver": {"rtol": 1e-9}}, status=status)


@pytest.mark.parametrize(
    "equations",
    [
        "A = B : 1.0; {a note},{another}\nB = D : 2.0;",
        "A = B : 1.0; {a note}}) * <R2> B = D : 2.0;",
        "A = B : 1.0;,; B = D : max(2.0, 1.0); ° ,",
        "A = {a note},{another} B : 1.0; B = 1*D : 2.0;",
    ],
)
def test_stray_marks_among_kpp_equations(hemiola, equations):
    outcome = run_box(hemiola, equations)
    assert outcome.err.count("box.def:3: warning: stray marks") == 1
    assert outcome.column("A")[0] == pytest.approx(math.exp(-1), rel=1e-6)
    assert outcome.column("B")[0] == pytest.approx(math.exp(-1) - math.exp(-2), rel=1e-6)


@pytest.mark.parametrize(
    "rest", ["note B = D : 2.0;", "A, B = D : 2.0;", "B = 2(A + D) : 2.0;", "B = 0,5 D : 1.0;", "B"]
)
def test_no_word_or_number_counts_as_stray(hemiola, rest):
    assert "box.def:3: error: " in run_box(hemiola, "A = B : 1.0; " + rest, status=2).err


def falloff(reference, broadening, width=1):
    """JPL's and IUPAC's formula, and its limit at high pressure."""
    low, high = 2e-19 * 2.5e19 * (reference / 280) ** 3, 2.5 * (reference / 280) ** 0.5
    return low * high / (low + high) * broadening ** (1 / (1 + (np.log10(low / high) / width) ** 2)), high


@pytest.mark.parametrize(
    ("rate", "constant"),
    [
        ("k3rd_jpl({}, 0.6d0)", -math.log(0.312183)),
        ("K3RD_IUPAC({}, 0.4_dp)", falloff(300, 0.4, 0.75 - 1.27 * math.log10(0.4))[0]),
        ("k3rd_jpl_activation({}, 3.0, 100.0, ASSOC)", falloff(298, 0.6)[0]),
        ("k_both(DISSOC)", 3 * math.exp(-100 / 280) * (1 - np.divide(*falloff(298, 0.6)))),
    ],
)
def test_the_rate_laws_of_kpp_3(hemiola, rate, constant):
    limits = "2.5d19, 2.0d-19, 3.0d0, 2.5d0, 0.5d0"
    both = {"k_both(i)": f"k3rd_jpl_activation({limits}, 3, 100, i)"}
    outcome = run_box(hemiola, f"A = B : {rate.format(limits)};", let=both)
    assert outcome.column("A")[0] == pytest.approx(math.exp(-constant), rel=3e-6)
