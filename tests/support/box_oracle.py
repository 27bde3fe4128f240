"""A second reading of KPP's files, in as few lines as will do, integrated by SciPy."""

import math
import re

import numpy as np
from scipy.integrate import solve_ivp


def text_of(path):
    text = re.sub(r"\{.*?\}|#INLINE.*?#ENDINLINE", " ", path.read_text(), flags=re.S)
    return re.sub(
        r"#include\s+(\S+)", lambda m: "" if "atoms" in m[1] else text_of(path.parent / m[1]), text, flags=re.I
    )


def sun(t):
    x = (2 * (t / 3600 % 24) - 24) / 15
    return (1 + math.cos(math.pi * x * x)) / 2 if abs(x) < 1 else 0.0


def rate_laws(temperature, air):
    def k(a, b, c=0):
        return a * math.exp(-b / temperature) * (temperature / 300) ** c

    def fall(a0, b0, c0, a1, b1, c1, centre):
        ratio = k(a0, b0, c0) * air / k(a1, b1, c1)
        return k(a0, b0, c0) * air / (1 + ratio) * centre ** (1 / (1 + math.log10(ratio) ** 2))

    return {
        "TEMP": temperature,
        "ARR_ab": k,
        "ARR_abc": k,
        "ARR_ac": lambda a, c: k(a, 0, c),
        "ARR2": lambda a, b: k(a, -b),
        "EP3": lambda a1, c1, a2, c2: k(a1, c1) + k(a2, c2) * air,
        "EP2": lambda a0, c0, a2, c2, a3, c3: k(a0, c0) + k(a3, c3) * air / (1 + k(a3, c3) * air / k(a2, c2)),
        "FALL": fall,
    }


def integrate(path, temperature, times, emissions=None, deposition=None):
    """Each variable species at these times after the first, in the file's units."""
    items = {}
    for name, body in re.findall(r"#(\w+)([^#]*)", text_of(path)):
        items.setdefault(name.upper(), []).extend(item.strip() for item in body.split(";")[:-1])
    variable, fixed = ([item.split("=")[0].strip() for item in items.get(key, [])] for key in ["DEFVAR", "DEFFIX"])
    names, n = variable + fixed, len(variable)
    given = {item.split("=")[0].strip(): float(item.split("=")[1]) for item in items["INITVALUES"]}
    cfactor = given.get("CFACTOR", 1)
    start = cfactor * np.array([given.get(name, given.get("ALL_SPEC", 0)) for name in names])

    def terms(side):
        found = re.findall(r"(-?)\s*([\d.]*)\s*([A-Za-z]\w*)", side)
        return [(names.index(s), float(sign + (count or "1"))) for sign, count, s in found if s not in ("hv", "PROD")]

    equations = [re.fullmatch(r"(?:<.*?>)?(.*)=(.*):(.*)", item, flags=re.S).groups() for item in items["EQUATIONS"]]
    change = np.zeros((len(names), len(equations)))
    molecules = np.full((len(equations), 3), len(names))
    for r, (left, right, _) in enumerate(equations):
        met = [k for k, count in terms(left) for _ in range(int(count))]
        molecules[r, : len(met)] = met
        for k, count in [*((k, -1) for k in met), *terms(right)]:
            change[k, r] += count

    # Every rate constant is a cubic in SUN.
    laws, suns = rate_laws(temperature, 1e6 * cfactor), np.arange(4.0)
    samples = [[eval(rate.strip(), laws | {"SUN": s}) for _, _, rate in equations] for s in suns]
    samples = np.array(samples)
    cubic = np.linalg.solve(np.vander(suns[1:], 4, increasing=True)[:, 1:], samples[1:] - samples[0])
    source, loss = (np.array([(rates or {}).get(name, 0) for name in variable]) for rates in [emissions, deposition])

    def factors(t, y):
        return samples[0] + sun(t) ** np.arange(1, 4) @ cubic, np.concatenate([y, start[n:], [1]])[molecules]

    def slope(t, y):
        k, c = factors(t, y)
        return change[:n] @ (k * c.prod(axis=1)) + cfactor * source - loss * y

    def jacobian(t, y):
        k, c = factors(t, y)
        by_species = np.zeros((len(equations), len(names) + 1))
        for j in range(3):
            by_species[np.arange(len(equations)), molecules[:, j]] += k * c[:, j - 1] * c[:, j - 2]
        return change[:n] @ by_species[:, :n] - np.diag(loss)

    span = (times[0], times[-1])
    done = solve_ivp(slope, span, start[:n], "LSODA", times[1:], jac=jacobian, rtol=1e-10, atol=1e-8, max_step=900)
    assert done.success
    return dict(zip(variable, done.y / cfactor, strict=True)), cfactor


def expect_agreement(hemiola, path, temperature, days, **surroundings):
    """Every three hours from noon, to 1e-5 of each amount or to a hundredth of a molecule."""
    times = 43200 + 10800 * np.arange(8 * days + 1)
    expected, cfactor = integrate(path, temperature, times, **surroundings)
    case = {
        "box": {"mechanism": str(path), "T": temperature} | surroundings,
        "time": {"start": 43200, "end": int(times[-1]), "save": times[1:].tolist()},
        "solver": {"rtol": 1e-8, "atol": 1e-4 / cfactor},
    }
    outcome = hemiola.run(case)
    for name, amounts in expected.items():
        np.testing.assert_allclose(outcome.column(name), amounts, rtol=1e-5, atol=1e-2 / cfactor, err_msg=name)
    return case
