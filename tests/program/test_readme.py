"""The README shows the real example, and the example gives the exact solution."""

import math


def test_the_cpp_example(hemiola):
    source = (hemiola.root / "examples/oscillator.cpp").read_text()
    assert len(source.splitlines()) < 50
    assert f"```cpp\n{source}```" in (hemiola.root / "README.md").read_text()
    outcome = hemiola(tool="oscillator")
    assert outcome.status == 0

    w = 20
    fast = 1 + (math.cos(w) + math.sin(w)) / 2
    slow = 1 - math.exp(-1) + ((1 - w) * (math.cos(w) - math.exp(-1)) + (1 + w) * math.sin(w)) / (2 * (1 + w * w))
    assert outcome.out.splitlines()[-1] == f"y(1) = {fast:.5f} {slow:.5f}"


def test_the_case_example_solves_the_same_problem(hemiola):
    readme = (hemiola.root / "README.md").read_text()
    case = readme.split("```yaml\n")[1].split("```")[0]
    row = hemiola.run(case, "--set", "members.w.count=3").rows[0]
    assert hemiola(tool="oscillator").out.splitlines()[-1] == f"y(1) = {float(row['u']):.5f} {float(row['v']):.5f}"
    assert f"[{len(hemiola('methods').out.splitlines()) - 1} methods]" in readme
