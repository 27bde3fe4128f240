"""Prints a case that is too long to write out.

python3 examples/large_cases.py inverters > inverters.json
python3 examples/large_cases.py bodies > bodies.json
"""

import argparse
import itertools
import json
import math
import random

Case = dict[str, object]


def inverters(count: int = 500) -> Case:
    """A pulse runs down a chain of inverters, and only those at its two edges are fast. The model is not split."""
    rhs = {
        f"w{j}": f"5 - w{j} - 100*(max(w{j - 1} - 1, 0)^2 - max(w{j - 1} - w{j} - 1, 0)^2)" for j in range(1, count + 1)
    }
    return {
        "model": {
            "states": {f"w{j}": 5 if j % 2 else 6.247e-3 for j in range(1, count + 1)},
            "let": {"w0": "max(0, min(min(t - 5, 5), 2.5*(17 - t)))"},
            "rhs": rhs,
        },
        "time": {"end": 100, "save": [20, 60, 100]},
        "solver": {"partition": "auto", "rtol": 1e-6, "atol": 1e-6},
    }


def cluster(count: int, separation: float) -> dict[str, float]:
    """Bodies spread evenly over the unit ball, slower than 0.7. The first two circle each other."""
    numbers = random.Random(2024)

    def in_ball(radius: float) -> list[float]:
        point = [2 * numbers.random() - 1 for _ in range(3)]
        return [radius * x for x in point] if math.hypot(*point) <= 1 else in_ball(radius)

    orbits = [in_ball(1) + in_ball(0.7) for _ in range(count - 1)]
    orbits.insert(0, list(orbits[0]))
    for orbit, side in zip(orbits, (0.5, -0.5), strict=False):
        orbit[0] += side * separation
        orbit[4] += side * math.sqrt(2 / count / separation)
    names = ["x", "y", "z", "vx", "vy", "vz"]
    return {f"{name}{i}": value for i, orbit in enumerate(orbits) for name, value in zip(names, orbit, strict=True)}


def bodies(count: int = 64) -> Case:
    """Equal masses that sum to 1, with G = 1. The binary's motion under its own, unsoftened force is the fast part."""
    let = {}
    pulls: dict[str, dict[str, list[str]]] = {"fast": {}, "slow": {}}
    for i, j in itertools.combinations(range(count), 2):
        part, softening = ("fast", "") if j == 1 else ("slow", " + 0.05^2")
        let[f"s{i}_{j}"] = " + ".join(f"({x}{j} - {x}{i})^2" for x in "xyz") + softening
        let[f"g{i}_{j}"] = f"{1 / count} / (s{i}_{j} * sqrt(s{i}_{j}))"
        for x, (body, sign) in itertools.product("xyz", ((i, "+"), (j, "-"))):
            pulls[part].setdefault(f"v{x}{body}", []).append(f"{sign} g{i}_{j}*({x}{j} - {x}{i})")

    parts = {part: {state: " ".join(terms) for state, terms in states.items()} for part, states in pulls.items()}
    for i, x in itertools.product(range(count), "xyz"):
        parts["fast" if i < 2 else "slow"][f"{x}{i}"] = f"v{x}{i}"
    return {
        "model": {"states": cluster(count, 1e-3), "let": let, **parts},
        "time": {"end": 0.1},
        "solver": {"method": "mri-gark-erk45a", "inner": "dp8", "step": 0.01, "rtol": 1e-10, "atol": 1e-12},
    }


if __name__ == "__main__":
    cases = {"inverters": inverters, "bodies": bodies}
    parser = argparse.ArgumentParser(description="Prints a large case as JSON.")
    parser.add_argument("name", choices=cases)
    print(json.dumps(cases[parser.parse_args().name](), indent=1))
