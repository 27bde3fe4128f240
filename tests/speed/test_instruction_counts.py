"""The main kernels keep to their budgets of instructions, which unlike times are the same on every machine.

The budgets are counts from GCC 12 at -O3 for x86-64-v3. A change that is worth its instructions raises them here.
"""

import os
import re
import subprocess
from pathlib import Path

import pytest

BUDGETS = {
    "explicit": 2_237_000,
    "multirate": 12_390_000,
    "rosenbrock-reactors": 97_520_000,
    "bdf-reactors": 79_890_000,
    "expressions": 3_060_000,
    "vectors": 1_622_000,
}


@pytest.mark.skipif(" avx2 " not in Path("/proc/cpuinfo").read_text(), reason="this processor lacks AVX2")
@pytest.mark.parametrize("kernel", BUDGETS)
def test_a_kernel_keeps_to_its_budget(hemiola, kernel):
    counts = hemiola.folder / "counts"
    valgrind = ["valgrind", "--tool=callgrind", "--toggle-collect=*::counted(*", f"--callgrind-out-file={counts}"]
    command = [*valgrind, hemiola.build / "bin/count_kernel", kernel, hemiola.cantera_file("gri30.yaml")]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"OMP_NUM_THREADS": "1"})
    assert done.returncode == 0, done.stderr

    count = int(re.search(r"^totals: (\d+)", counts.read_text(), re.MULTILINE)[1])
    assert count <= 1.03 * BUDGETS[kernel], f"{kernel} has become slower: {count} instructions"
    assert count >= 0.9 * BUDGETS[kernel], f"lower the budget of {kernel} to {count}, which keeps the gain"
