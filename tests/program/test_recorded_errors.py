"""support/recorded_errors.hpp against its generator. `python -m scripts.derive.recorded_errors` writes it anew."""

import importlib
import os
import random

import pytest


@pytest.fixture
def generator(hemiola, monkeypatch):
    monkeypatch.syspath_prepend(hemiola.root / "scripts/derive")
    return [importlib.import_module(f"recorded_errors.{name}") for name in ["header", "rows"]]


def test_the_header_has_the_generators_text_and_rows(generator):
    header, rows = generator
    content = header.PATH.read_text("utf-8")
    table = header.table_in(content)
    assert content == header.text(table)
    held = {name: (steps, len(errors)) for name, (steps, errors) in table.items()}
    assert held == {name: (row.steps, row.length) for name, row in rows.every_row().items()}


def test_the_header_holds_the_generators_errors(generator):
    """Each row's first error and a sample of whole rows, or all of them with HEMIOLA_ALL_METHODS."""
    header, rows = generator
    table = header.table_in(header.PATH.read_text("utf-8"))
    whole = table if "HEMIOLA_ALL_METHODS" in os.environ else random.Random(1).sample(sorted(table), 12)
    for name, row in rows.every_row().items():
        errors = row.errors(None if name in whole else 1)
        # The header has five digits, and the library's tests allow at least 2e-14 for rounding.
        assert table[name][1][: len(errors)] == pytest.approx(errors, rel=5.1e-5, abs=1e-15), name
