"""The text of the header."""

import re
from pathlib import Path

PATH = Path(__file__).resolve().parents[3] / "tests/support/recorded_errors.hpp"

Table = dict[str, tuple[int, list[float]]]

FRAME = """\
#pragma once

// Written by `python -m scripts.derive.recorded_errors`, which shares no stepping code with the library. Do not edit.

#include <map>
#include <string>
#include <vector>

namespace support {

/// The largest error of the Kværnø-Prothero-Robinson problem with w = 20 at the step points on [0, 1], with `steps`
/// steps and then twice as many, and so on.
struct Recorded {
  int steps;
  std::vector<double> errors;
};

/// With fast ODEs solved to round-off, or else at the ratio 4.
inline const std::map<std::string, Recorded>& recorded() {
  static const std::map<std::string, Recorded> table = {
ROWS};
  return table;
}

}  // namespace support
"""


def text(table: Table) -> str:
    def line(name: str, steps: int, errors: list[float]) -> str:
        listed = ", ".join(f"{error:.4e}" for error in errors)
        return f'      {{"{name}", {{{steps}, {{{listed}}}}}}}'

    return FRAME.replace("ROWS", ",\n".join(line(name, *row) for name, row in table.items()))


def table_in(content: str) -> Table:
    found = re.findall(r'\{"(.+?)", \{(\d+), \{(.+?)\}', content)
    return {name: (int(steps), [float(error) for error in errors.split(",")]) for name, steps, errors in found}
