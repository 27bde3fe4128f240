"""Seeded random files of each kind, in random spellings, units and encodings, mean what their plain forms mean."""

import json
import os
import random
import subprocess

import cantera as ct
import numpy as np
import pytest

from support.gas_oracle import converted, expect_rates_of, solution

R = ct.gas_constant / 1000
AVOGADRO = ct.avogadro / 1000


class Writer(random.Random):
    def number(self, value):
        return self.choice([repr(value), f"{value:.17E}", f"{value:.17e}".replace("e", self.choice("dD"))])

    def blank(self):
        return self.choice([" ", "   ", "\t"])

    def cased(self, word):
        return self.choice([word, word.lower(), word.upper(), word.title()])

    def saved(self, lines):
        end = self.choice(["\n", "\r\n", "\r"])
        text = end.join(line + self.choice(["", "", " ", end]) for line in lines)
        return text.encode(self.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]))


@pytest.fixture(params=range(12))
def writer(request):
    return Writer(request.param)


def random_reactions(writer):
    """Each has its sides, the form of its third body, and its rate constants as (key, order, A, b, Ea / R), in SI."""

    def rate(key, order):
        return key, order, 10 ** writer.uniform(2, 8), writer.uniform(-1, 1), writer.uniform(0, 9000)

    for left, right in ["H+O2", "O+OH"], ["H2+OH", "H2O+H"], ["H+OH", "H2O"], ["HO2", "H+O2"], ["O+O", "O2"]:
        order = left.count("+") + 1
        body = writer.choice(["", "+M", "(+M)", "(+N2)"])
        rates = [rate("rate-constant", order + (body == "+M"))]
        if "(" in body:
            rates = [rate("high-P-rate-constant", order), rate("low-P-rate-constant", order + 1)]
        yield left, right, body, rates


def as_yaml(reactions, species_file, units):
    """`units` gives a map of units, and the sizes of its volume per amount and of its activation energy."""
    entries = []
    for left, right, body, rates in reactions:
        left, right = (side.replace("+", " + ") + " " + body.replace("+M", "+ M") for side in [left, right])
        entry = {"equation": f"{left} <=> {right}"} | ({"type": "falloff"} if "(" in body else {})
        entry["units"], volume, kelvins = units()
        for key, order, factor, power, activation in rates:
            entry[key] = {"A": factor / volume ** (order - 1), "b": power, "Ea": activation / kelvins}
        entries.append(entry | ({"efficiencies": {"H2O": 6.5}} if "M" in body else {}))
    phase = {"name": "gas", "thermo": "ideal-gas", "kinetics": "gas", "species": [{f"{species_file}/species": "all"}]}
    phase["elements"] = [{"default": ["H", "O", "N"]}, {f"{species_file}/elements": ["X"]}]
    return {"phases": [phase], "reactions": entries}


def plain_gas(hemiola, reactions):
    species = converted(hemiola.folder, hemiola.root / "tests/data/keywords.inp").source
    plain = as_yaml(reactions, species, lambda: ({"quantity": "mol", "activation-energy": "K"}, 1, 1))
    return solution(hemiola.folder / hemiola.write("plain.yaml", plain)), species


def test_cantera_yaml(hemiola, writer):
    def units():
        length, metres = writer.choice([("m", 1), ("cm", 1e-2), ("mm", 1e-3)])
        amount, moles = writer.choice([("mol", 1), ("kmol", 1e3), ("molec", 1 / AVOGADRO)])
        energy, joules = writer.choice([("K", R), ("kcal/mol", 4184), ("J/kmol", 1e-3), ("eV", ct.faraday / 1000)])
        return {"length": length, "quantity": amount, "activation-energy": energy}, metres**3 / moles, joules / R

    reactions = list(random_reactions(writer))
    gas, species = plain_gas(hemiola, reactions)
    text = json.dumps(as_yaml(reactions, species, units), indent=writer.choice([2, "\t"]))
    hemiola.write("gas.yaml", writer.saved(["# Günther", *text.splitlines()]))
    expect_rates_of(gas, hemiola, {"mechanism": "gas.yaml"}, count=4)


def test_chemkin(hemiola, writer):
    energies = {"": 4.184, "CAL/MOLE": 4.184, "KCAL/MOLE": 4184, "JOULES/MOLE": 1, "KJOULES/MOLE": 1e3, "KELVINS": R}
    energy, joules = writer.choice([*energies.items(), ("EVOLTS", ct.faraday / 1000)])
    amount, moles = writer.choice([("", 1), ("MOLES", 1), ("MOLECULES", 1 / AVOGADRO)])
    reactions = list(random_reactions(writer))
    lines = [writer.cased(f"{writer.choice(['REAC', 'REACTIONS'])} {energy} {amount}")]
    for left, right, body, rates in reactions:
        main, *low = (
            writer.blank().join(
                map(writer.number, [factor * (1e6 * moles) ** (order - 1), power, activation * R / joules])
            )
            for _, order, factor, power, activation in rates
        )
        equation = f"{left}{body}{writer.choice(['=', '<=>', ' = '])}{right}{body}"
        lines.append(f"{writer.cased(equation)}{writer.blank()}{main} ! Günther")
        lines += [f"{writer.blank()}{writer.cased('LOW')}/{numbers}{writer.blank()}/" for numbers in low]
        lines += [writer.cased("H2O") + "/ 6.5/"] * ("M" in body)

    own = (hemiola.root / "tests/data/keywords.inp").read_text().splitlines()
    start, end = own.index("THERMO ALL"), own.index("REACTIONS  KJOULES/MOLE")
    reactor = {"mechanism": "gas.inp"}
    if writer.random() < 0.5:
        reactor["thermo"] = hemiola.write("therm.dat", writer.saved(own[start:end]))
    hemiola.write("gas.inp", writer.saved([*own[: start if "thermo" in reactor else end], *lines, writer.cased("END")]))
    expect_rates_of(plain_gas(hemiola, reactions)[0], hemiola, reactor, count=4)


def test_kpp(hemiola, writer):
    """One step of Euler's method shows the derivatives."""
    amounts = {name: writer.uniform(1, 2) for name in ["NO", "E1", "D2", "O3", "H2O"]}
    expected, cfactor = dict(amounts), writer.uniform(1, 2)
    lines = ["{ Günther }", writer.cased("#DEFVAR"), "NO = IGNORE; E1 = IGNORE;", "D2=IGNORE;O3=3O;"]
    lines += ["#DEFFIX", "H2O = 2H + O;", writer.cased("#EQUATIONS")]
    for label in range(8):
        reactants, k = writer.choices(list(amounts), k=writer.randint(1, 3)), writer.uniform(0, 1)
        products = {name: writer.choice([2, 0.25, -0.5]) for name in writer.sample(list(amounts), 2)}
        rate = k * np.prod([cfactor * amounts[name] for name in reactants]) / cfactor
        for name, gain in [*((name, -1) for name in reactants), *products.items()]:
            expected[name] += gain * rate
        right = "".join(f"{gain:+}{writer.choice(['', ' '])}{writer.cased(name)} " for name, gain in products.items())
        lines.append(writer.choice(["", f"<R{label}>", f"{{{label}.}}"]) + " + ".join(map(writer.cased, reactants)))
        lines.append(f"{writer.choice(['', '+ hv'])} = PROD {right}:{writer.blank()}{writer.number(k)};")
    lines += ["#INITVALUES", *(f"{name} = {writer.number(x)};" for name, x in (amounts | {"CFACTOR": cfactor}).items())]
    box = {"mechanism": hemiola.write("box.def", writer.saved(lines)), "emissions": {"NO": 0}}
    outcome = hemiola.run(
        {"box": box, "time": {"end": 1}, "solver": {"method": "mr-forward-euler", "step": 1, "ratio": 1}}
    )
    for name in list(amounts)[:-1]:
        assert outcome.column(name)[0] == pytest.approx(expected[name], abs=1e-12)


def test_tables(hemiola, writer):
    rows = [[writer.uniform(-1, 1) * 10 ** writer.randint(-200, 200) for _ in "uw"] for _ in range(5)]
    separator = writer.choice(",;\t")
    mark = "." if separator == "," else writer.choice(".,")
    cells = [
        [writer.cased(name) for name in "uw"],
        *([writer.number(x).replace(".", mark) for x in row] for row in rows),
    ]
    quote = writer.choice(["", '"'])
    lines = [separator.join(quote + cell + quote for cell in row) for row in cells]
    title = writer.choice([[], ["Günther's runs, 2nd series"], ["# a note", separator]])
    members = hemiola.write("members.csv", writer.saved([*title, *lines, separator]))
    model = {"parameters": {"w": 0}, "states": {"u": 0}, "rhs": {"u": "0*w"}}
    outcome = hemiola.run({"model": model, "time": {"end": 0}, "members": members})
    assert np.column_stack([outcome.column("u"), outcome.column("in_w")]).tolist() == rows


@pytest.mark.parametrize(
    "table", ["T (K),P [atm]\n900,2", ",T,P\nrun 1,900,202650", "#T,P\n900,2 atm", "# T\nT,P\n900,2 atm"]
)
def test_headers_of_tables(hemiola, case, table):
    row = hemiola.run(case | {"members": hemiola.write("members.csv", table), "time": {"end": 0}}).rows[0]
    assert (row["in_T"], row["in_P"]) == ("900", "202650")


def test_cases(hemiola, writer):
    start, rate, end = (writer.uniform(1, 2) for _ in range(3))
    indent, key, number = writer.choice(["  ", "    ", "\t"]), writer.cased, writer.number
    model = [
        f"{key('parameters')}: {{k: {number(rate)}}}",
        f"{key('states')}: {{u: {number(start)}}}",
        f"{key('rhs')}:",
    ]
    lines = ["# Günther", f"{key('model')}:", *(indent + line for line in model), f"{2 * indent}u: -k*u"]
    lines += [
        f"{key('time')}: {{{key('end')}: {number(end)}}}",
        f"solver: {{method: {key('dp5')}, rtol: {number(1e-10)}}}",
    ]
    outcome = hemiola.run(writer.saved(lines))
    assert outcome.column("u")[0] == pytest.approx(start * np.exp(-rate * end), rel=1e-7)


@pytest.mark.parametrize("mechanism", ["rate-laws.yaml", "keywords.inp"])
def test_a_program_under_a_german_locale_reads_the_same(hemiola, mechanism):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", hemiola.folder / "de_DE"], check=True)
    # glibc's newlocale never frees its copy of LOCPATH. The run without a locale still looks for leaks.
    german = os.environ | {"LOCPATH": str(hemiola.folder), "LC_ALL": "de_DE", "LSAN_OPTIONS": "detect_leaks=0"}
    reactor = {"mechanism": str(hemiola.root / "tests/data" / mechanism), "P": "1.5 atm", "X": "H2:2.5, O2:1, H:0.125"}
    members = hemiola.write("members.csv", "T\n1200.5\n")
    case = hemiola.write("case.yaml", {"reactor": reactor, "time": {"end": 1e-9}, "members": members})
    plain = hemiola(case, tool="print_rates")
    assert plain.status == 0
    assert hemiola(case, "de_DE", tool="print_rates", env=german).out == plain.out
    assert hemiola("run", case, env=german).out == hemiola("run", case).out
