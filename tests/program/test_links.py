"""The manual points only to pages, headings and files that exist, and leaves no page out."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FOLDERS = "bench|docs|examples|include|kernels|python/hemiola|scripts|src|tests"


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text())


def links_in(page):
    for path, anchor in re.findall(r"\]\(([^:#)]*)(?:#([^)]*))?\)", prose_of(page)):
        yield ((page.parent / path).resolve() if path else page), anchor


def anchors_in(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_lead_somewhere(page):
    for target, anchor in links_in(page):
        assert target.exists()
        assert not anchor or anchor in anchors_in(target)
    for path in re.findall(rf"(?<![\w/.])(?:{FOLDERS})/[\w/.*-]*\w", page.read_text()):
        assert any(ROOT.glob(path)), path


def test_every_page_is_two_links_from_the_readme_at_most():
    listed = {target for target, _ in links_in(PAGES[0]) if target.suffix == ".md"}
    further = {target for page in listed for target, _ in links_in(page)}
    assert set(PAGES[1:]) <= listed | further
