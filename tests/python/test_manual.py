"""Runs every block of code in the pages that a new user reads, in order, from a folder that looks like the checkout."""

import re
import runpy
import subprocess
import sys

import numpy as np
import pytest

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# (\S+\.(?:py|yaml))\n")


def run(command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Warning" not in done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "page",
    ["README.md", *(f"docs/{name}.md" for name in ["getting-started", "plots", "python", "results", "sensitivities"])],
)
def test_every_block_runs(hemiola, page):
    if hemiola.build.resolve() != hemiola.root / "build":
        pytest.skip("the scripts work on the checkout's own build")
    for name in ["build", "examples", "scripts"]:
        (hemiola.folder / name).symlink_to(hemiola.root / name)
    text = (hemiola.root / page).read_text()
    assert not re.search(r"\n\n {4}\S", BLOCK.sub("", text)), "an indented block would not be run"

    script, printed = "", ""
    for language, code in BLOCK.findall(text):
        if named := FILE_NAME.match(code):
            hemiola.write(named[1], code)
            assert named[1] in "".join(code for language, code in BLOCK.findall(text) if language == "sh")
        elif language == "sh":
            # That one is running already.
            printed = run(["bash", "-ec", re.sub(r"(?m)^scripts/test\b.*", "", code)], hemiola.folder)
        elif language == "text":
            assert printed.endswith(code)
        elif language == "python":
            script += code
        else:
            # The suite `program` runs the README's model in C++.
            assert (language, code) == ("cpp", (hemiola.root / "examples/oscillator.cpp").read_text())
    run([sys.executable, "-c", script], hemiola.folder)
    for picture in re.findall(r"!\[.*?\]\((?:docs/)?pictures/(.*?)\)", text):
        assert (hemiola.root / "docs/pictures" / picture).exists()
        assert (hemiola.folder / picture).exists()


def test_the_front_takes_thirty_lines_and_conserves_nitrogen(hemiola):
    example = hemiola.root / "examples/reacting_front.py"
    assert len(example.read_text().splitlines()) <= 30
    result = runpy.run_path(example)["result"]
    assert result.success
    before, after = (result["T"] > 1000).sum(axis=0)
    assert 2 * before < after < len(result.y)
    np.testing.assert_allclose(*result["Y_N2"].sum(axis=0), rtol=1e-10)
