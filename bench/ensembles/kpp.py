"""Reads as much of KPP's language as POLLU and SAPRC-99 use, so that the peer owes nothing to Hemiola's reader."""

import re
from pathlib import Path
from typing import Any

import sympy

from .equations import SUN, Equations
from .problem import Problem, evaluate


def _text(path: Path) -> str:
    def included(match: re.Match[str]) -> str:
        return "" if match[1].startswith("atoms") else _text(path.parent / match[1])

    return re.sub(r"#INCLUDE\s+(\S+)", included, re.sub(r"\{.*?\}|<\w+>", "", path.read_text(), flags=re.DOTALL))


def _statements(text: str, section: str) -> list[list[str]]:
    """Each is split at its = and its colon."""
    body = "".join(re.findall(rf"#{section}\b([^#]*)", text))
    return [[part.strip() for part in re.split("[=:]", one)] for one in body.split(";") if one.strip()]


def _terms(side: str) -> list[tuple[float, str]]:
    return [(float(count or 1), name) for count, name in re.findall(r"([\d.]*)\s*([A-Za-z]\w*)", side) if name != "hv"]


def _rate_laws(temperature: Any, air: float) -> dict[str, Any]:
    def arrhenius(a: float, b: float, c: float = 0) -> Any:
        return a * (sympy.exp(-b / temperature) if b else 1) * (sympy.exp(c * sympy.log(temperature / 300)) if c else 1)

    def ep2(*k: float) -> Any:
        k0, k2, k3 = arrhenius(*k[:2]), arrhenius(*k[2:4]), air * arrhenius(*k[4:])
        return k0 + k3 / (1 + k3 / k2)

    def fall(*k: float) -> Any:
        low = air * arrhenius(*k[:3])
        ratio = low / arrhenius(*k[3:6])
        return low / (1 + ratio) * k[6] ** (1 / (1 + (sympy.log(ratio) / sympy.log(10.0)) ** 2))

    return {
        "ARR_ab": arrhenius,
        "ARR_abc": arrhenius,
        "ARR_ac": lambda a, c: arrhenius(a, 0, c),
        "EP2": ep2,
        "EP3": lambda *k: arrhenius(*k[:2]) + air * arrhenius(*k[2:]),
        "FALL": fall,
    }


def read_box(problem: Problem, mechanism: Path) -> Equations:
    """In the units of the initial values. Only the temperature and the initial amounts may differ between members."""
    box, text = problem.document["box"], _text(mechanism)
    initial = {name: float(value) for name, value in _statements(text, "INITVALUES")}
    scale = initial.get("CFACTOR", 1)
    states = {name: initial.get(name, 0) for name, _ in _statements(text, "DEFVAR")}
    amounts = {name: initial.get(name, 0) for name, _ in _statements(text, "DEFFIX")}
    amounts |= {name: sympy.Symbol(name) for name in states}
    names = _rate_laws(sympy.Symbol("T"), 1e6 * scale) | {"SUN": SUN} | box.get("parameters", {})

    constants, rates = {}, {}
    terms: dict[str, list[Any]] = {name: [] for name in amounts}
    for i, (left, right, law) in enumerate(_statements(text, "EQUATIONS")):
        reactants = [name for count, name in _terms(left) for _ in range(int(count))]
        whole = sympy.Mul(evaluate(law, names), scale ** (len(reactants) - 1), *(amounts[name] for name in reactants))
        if whole.is_zero:
            continue
        constant, varying = whole.as_independent(SUN, *sympy.symbols(list(states)), as_Add=False)
        if not constant.is_number:
            symbol = sympy.Symbol(f"constant{i}")
            constants[symbol], constant = constant, symbol
        rates[rate := sympy.Symbol(f"rate{i}")] = constant * varying
        for name in reactants:
            terms[name].append(-rate)
        for count, name in _terms(right):
            terms[name].append(count * rate)
    parameters = {"T": box["T"]} if "T" in box else {}
    return Equations(states, parameters, constants, rates, [sympy.Add(*terms[name]) for name in states])
