"""Other people's files, unedited: those that come with Cantera, and those in the folder that HEMIOLA_DATA names."""

import os
import re
import time
from pathlib import Path

import cantera as ct
import pytest

from support import box_oracle
from support.gas_oracle import converted, expect_rates_of, ignition_time, solution, with_plogs_summed
from support.runs import IS_SANITIZED

PACKAGE = Path(ct.__file__).parent / "data"
DATA = Path(os.environ.get("HEMIOLA_DATA", "absent")).resolve()
CASES = DATA / "reader-cases"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="HEMIOLA_DATA names no folder of published mechanisms")

METHANE = "CH4:1, O2:2, N2:7.52"
HYDROGEN = "H2:2, O2:1, N2:3.76"
CHEMKIN = {
    "jl4_global": ("mechanism.inp", "therm.dat", METHANE),
    "h2_burke2012": ("chem.inp", None, HYDROGEN),
    "drm19": ("mechanism.inp", "therm.dat", METHANE),
    "gri30": ("grimech30.dat", "thermo30.dat", METHANE),
    "usc2": ("USC_Mech_ver_II.txt", "thermdat.txt", "C2H4:1, O2:3, N2:11.28"),
    "nitrogen_glarborg2018": ("mech.dat", "thermo.dat", "NH3:1, CH4:1, O2:3, N2:11.28"),
    "aramco13": ("AramcoMech_1.3_C4_chem.dat", "AramcoMech_1.3_therm.dat", "C3H8:1, O2:5, N2:18.8"),
    "isooctane_llnl3": ("ic8_ver3_mech.txt", "prf_v3_therm_dat.txt", "IC8H18:1, O2:12.5, N2:47"),
}
YAML = [
    "yaml/1S_CH4_MP1.yaml",
    "yaml/hashemi2016_methane.yaml",
    "chemkin/jl4_global/mechanism.yaml",
    "chemkin/drm19/mechanism.yaml",
    "chemkin/nitrogen_glarborg2018/Glarborg.yaml",
]
AMMONIA = "NH3:4, O2:3, N2:11.28"
FUELS_OF_PACKAGE = [
    ("h2o2.yaml", "ohmech", HYDROGEN),
    ("ohn.yaml", "gas", HYDROGEN),
    ("ptcombust.yaml", "gas", METHANE),
    ("gri30.yaml", "gri30", METHANE),
    ("gri30_highT.yaml", "gri30", METHANE),
    ("gri30_ion.yaml", "gas", METHANE),
    ("nDodecane_Reitz.yaml", "nDodecane_IG", "c12h26:1, o2:18.5, n2:69.6"),
    ("example_data/ammonia-CO-H2-Alzueta-2023.yaml", "baseline", AMMONIA),
    ("example_data/ammonia-CO-H2-Alzueta-2023.yaml", "linear-Burke", AMMONIA),
    ("example_data/n-hexane-NUIG-2015.yaml", "gas", "NC6H14:1, O2:9.5, N2:35.72"),
]


def reactor_of(mechanism, **others):
    return {"mechanism": str(mechanism)} | {key: str(value) for key, value in others.items() if value}


def ignite(hemiola, reactor, moles, end):
    case = {"reactor": reactor | {"T": 1300, "P": "10 atm", "X": moles}, "time": {"end": end}}
    return hemiola.run(case).column("ignition")[0]


def expect_like_cantera(hemiola, gas, reactor, moles):
    expect_rates_of(gas, hemiola, reactor, bound=1e-9, count=20, coldest=500, hottest=2500)
    expected = ignition_time(gas, 1300, 10 * ct.one_atm, moles)
    assert ignite(hemiola, reactor, moles, 3 * expected) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("path", "phase", "moles"), FUELS_OF_PACKAGE)
def test_canteras_own_mechanisms(hemiola, path, phase, moles):
    if IS_SANITIZED and "hexane" in path:
        pytest.skip("the sanitizers take too long over its 1268 species")
    expect_like_cantera(hemiola, solution(PACKAGE / path, phase), reactor_of(PACKAGE / path, phase=phase), moles)


@needs_data
@pytest.mark.parametrize("path", YAML)
def test_yaml_mechanisms(hemiola, path):
    gas = with_plogs_summed(DATA / path) if "glarborg" in path else solution(DATA / path)
    expect_like_cantera(hemiola, gas, reactor_of(DATA / path), METHANE)


@needs_data
@pytest.mark.parametrize("name", CHEMKIN)
def test_chemkin_mechanisms(hemiola, name):
    mechanism, thermo, moles = CHEMKIN[name]
    mechanism, thermo = DATA / "chemkin" / name / mechanism, thermo and DATA / "chemkin" / name / thermo
    reactor = reactor_of(mechanism, thermo=thermo)
    began = time.monotonic()
    ignite(hemiola, reactor, moles, 1e-12)
    print(f"{name} is ready in {time.monotonic() - began:.2f} s")
    gas = converted(hemiola.folder, mechanism, thermo, with_plogs_summed if "glarborg" in name else solution)
    expect_like_cantera(hemiola, gas, reactor, moles)


@needs_data
@pytest.mark.parametrize(
    ("name", "temperature", "days"), [("small_strato", 270, 3), ("saprc99", 300, 5), ("cbm4", 288.15, 5)]
)
def test_kpp_mechanisms(hemiola, name, temperature, days):
    box_oracle.expect_agreement(hemiola, DATA / f"kpp/{name}.def", temperature, days)


def checked(hemiola, reactor, species="H"):
    case = {"reactor": reactor | {"T": 1000, "P": 1e5, "X": {species: 1}}, "time": {"end": 1}}
    return hemiola("check", hemiola.write("case.yaml", case))


def chemkin_case(name):
    """With the thermodynamic data that Cantera's tests give it."""
    own = {"gri30": "gri30_thermo", "mismatched-third-body": "gri30_thermo", "soot": "soot-therm"}
    own |= dict.fromkeys(["nasa9-test", "nasa9-test-subset"], "nasa9-test-therm")
    path = CASES / (name if "." in name else f"{name}.inp")
    has_data = re.search(rb"^\s*ther", path.read_bytes(), re.I | re.M) and name not in [*own, "explicit-third-bodies"]
    return path, None if has_data else CASES / f"{own.get(name, 'dummy-thermo')}.dat"


ACCEPTED = """gri30 soot nasa9-test nasa9-test-subset h2o2 h2o2_emptyReactions pdep-test species-names custom-elements
chemically-activated-reaction third_body_plus_falloff_reaction blank_line_in_header sri_convert_test.txt sri-falloff
explicit-third-bodies explicit-reverse-rate explicit-forward-order negative-rate float-stoich units-default units-custom
surface1-gas with-transport thermo_single_Tint.dat"""
WARNED = {
    "unterminated-sections": "lacks its END",
    "unterminated-sections2": "lacks its END",
    "negative-order": "order is negative",
    "nonreactant-order": "no reactant",
    "duplicate-thermo": "data are repeated",
    "duplicate-species": "declared again",
    "nasa9-embedded": "data are repeated",
    "photo-reaction": "photon",
    "bad-nasa7-formatting.dat": "line of coefficients",
}
REFUSED = {
    "h2o2_missingThermo": ([5], "H2 has no thermo"),
    "big_element_num_err": ([19], "element"),
    "mismatched-third-body": ([10], "third body"),
    "unrecognized-section": ([8], "SPAM"),
    "falloff-error": ([9], "LOW"),
    "bad-troe": ([12], "exponent"),
    "invalid-equation": ([13], "needs '='"),
    "unparsable-reaction": ([9], "needs '='"),
    "reaction-no-reactants": ([9], "missing"),
    "undefined-species": ([9], "XYZ"),
    "bad-chebyshev-params": ([14, 23, 31], "CHEB"),
    "bad-reaction-params": ([8], "only one of"),
    "bad-photo-reaction": ([8], "photon"),
    "undeclared-duplicate-reactions": ([14], "line 12"),
    "undeclared-duplicate-reactions2": ([14, 15], "line 11"),
    "bad-nasa7-Trange.dat": ([8], "one range"),
    "bad-nasa7-composition.dat": ([8], "element"),
    "bad-nasa7-float.dat": ([9], "coefficient"),
    "bad-nasa9-Trange.dat": ([8], "range"),
    "bad-nasa9-coeffs.dat": ([7, 20], "columns"),
    "surface1": ([1], "surface chemistry"),
}


@needs_data
@pytest.mark.parametrize("name", [*ACCEPTED.split(), *WARNED])
def test_accepted_chemkin_cases(hemiola, name):
    mechanism, thermo = chemkin_case(name)
    if name.endswith(".dat"):
        outcome = checked(hemiola, reactor_of(mechanism), "O2" if name in WARNED else "AL(cr)")
    else:
        # Cantera's converter no longer reads soot's counts of atoms, and its YAML has coefficients of six digits.
        gas = solution(CASES / "soot.yaml") if name == "soot" else converted(hemiola.folder, mechanism, thermo)
        expect_rates_of(
            gas,
            hemiola,
            reactor_of(mechanism, thermo=thermo),
            bound=1e-5 if name == "soot" else 1e-9,
            count=20,
            coldest=300,
            hottest=2000,
        )
        outcome = checked(hemiola, reactor_of(mechanism, thermo=thermo), gas.species_names[0])
    assert outcome.status == 0, outcome.err
    assert WARNED.get(name, "") in outcome.err


@needs_data
@pytest.mark.parametrize("name", REFUSED)
def test_refused_chemkin_cases(hemiola, name):
    mechanism, thermo = chemkin_case(name)
    outcome = checked(hemiola, reactor_of(mechanism, thermo=thermo))
    lines, cause = REFUSED[name]
    assert outcome.status == 2
    assert [int(line) for line in re.findall(rf"{mechanism.name}:(\d+): error", outcome.err)] == lines, outcome.err
    assert cause in outcome.err


def yaml_phases(paths):
    for path in sorted(paths):
        phases = re.search(r"^phases:.*?(?=^[A-Za-z]|\Z)", path.read_text(errors="replace"), re.M | re.S)
        for name in re.findall(r"^- name: *(\S+)", phases[0] if phases else "", re.M):
            yield path, name


def expect_the_end_it_has_in_cantera(hemiola, path, phase):
    """An ideal gas has Cantera's rates, and any other phase is refused at a line of its file."""
    reactor, name = reactor_of(path, phase=phase), path.name
    try:
        gas = solution(path, phase)
    except ct.CanteraError:
        gas = None
    if gas and gas.thermo_model == "ideal-gas" and not any("plasma" in r.reaction_type for r in gas.reactions()):
        expect_rates_of(gas, hemiola, reactor, bound=1e-9, count=20, coldest=300, hottest=2000)
        return
    outcome = checked(hemiola, reactor)
    # A mark of a duplicate that has no twin changes no rate.
    level = "warning" if (name, phase) == ("duplicate-reactions.yaml", "J") else "error"
    assert re.search(rf"{name}:\d+: {level}", outcome.err), outcome.err


def other_phases_of_package():
    burnt = {(PACKAGE / path, phase) for path, phase, _ in FUELS_OF_PACKAGE}
    found = set(yaml_phases(PACKAGE.rglob("*.yaml")))
    assert burnt < found
    return sorted(found - burnt)


def name_of(value):
    return getattr(value, "name", value)


@pytest.mark.parametrize(("path", "phase"), other_phases_of_package(), ids=name_of)
def test_each_other_phase_of_canteras_own_files_ends_as_in_cantera(hemiola, path, phase):
    expect_the_end_it_has_in_cantera(hemiola, path, phase)


@needs_data
@pytest.mark.parametrize(("path", "phase"), list(yaml_phases(CASES.glob("*.yaml"))), ids=name_of)
def test_each_phase_of_the_yaml_cases_ends_as_in_cantera(hemiola, path, phase):
    expect_the_end_it_has_in_cantera(hemiola, path, phase)
