"""Each folder includes only those before it in the table of docs/architecture.md."""

import functools
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PUBLIC = ROOT / "include/hemiola"
SOURCES = sorted(path for top in ["kernels", "include", "src"] for path in (ROOT / top).rglob("*.[ch]pp"))


@functools.cache
def folders_in_order():
    section = (ROOT / "docs/architecture.md").read_text().split("\n## Folders\n")[1].split("\n## ")[0]
    names = re.findall(r"(?m)^\| `([\w/]+)/` \|", section)
    return [(PUBLIC if name.startswith("detail/") else ROOT) / name for name in names]


@functools.cache
def included_by(path):
    """A public header stands for all that it includes."""
    found = set()
    for name in re.findall(r'(?m)^#include [<"](.*)[>"]', path.read_text()):
        places = [ROOT / "src" / name, ROOT / "include" / name, ROOT / name.removeprefix("hemiola/")]
        if target := next((place for place in places if place.is_file()), None):
            found |= included_by(target) if target.parent == PUBLIC else {target}
    return found


def test_the_table_lists_every_folder_once():
    assert sorted(folders_in_order()) == sorted({path.parent for path in SOURCES} - {PUBLIC})


@pytest.mark.parametrize("folder", folders_in_order(), ids=lambda folder: str(folder.relative_to(ROOT)))
def test_a_folder_includes_only_those_before_it(folder):
    allowed = folders_in_order()[: folders_in_order().index(folder) + 1]
    for path in folder.glob("*.[ch]pp"):
        assert not [target for target in included_by(path) if target.parent not in allowed], path


def test_the_includes_are_found():
    found = {target.name for target in included_by(ROOT / "src/backends/pack_pairs.cpp")}
    assert {"equation_evaluator.hpp", "pack_pair.hpp", "kernels_on.hpp"} <= found
    assert "ensemble_data.hpp" in {target.name for target in included_by(PUBLIC / "detail/driver/kernel.hpp")}


def test_no_code_casts_to_learn_what_it_has():
    assert not [path for path in SOURCES if "dynamic_cast" in path.read_text()]
