"""A long run lets other threads work, shows its progress, and stops on Ctrl-C. Each has a process of its own."""

import signal
import subprocess
import sys

import pytest

PRELUDE = """
import os, sys, threading, time
import numpy as np
import hemiola

def endless(**options):
    return hemiola.solve(fast=lambda t, y: [y[1], 0], slow=lambda t, y: [0, -y[0]], t_span=(0, 1e12), y0=[1, 0],
                         max_steps=1e15, **options)

def brief():
    return hemiola.solve(lambda t, y: 1, (0, 1), [0]).status[0]
"""
CELLS = (
    "hemiola.solve_cells('h2o2.yaml', (0, 1e9), slow=lambda t, y: 0 * y, T=300, P=1e5, X='AR', step=1, max_steps=1e15)"
)
METHANE = "'gri30.yaml', (0, 1), T=np.full(99, 1500), P=1e5, X='CH4:1, O2:2'"
REACTIONS = f"hemiola.solve_reactors({METHANE}, sensitivities='reactions')"


def start(script):
    command = [sys.executable, "-u", "-c", PRELUDE + script]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def finish(process):
    try:
        out, err = process.communicate(timeout=30)
    finally:
        process.kill()
    assert process.returncode == 0, err
    return out, err


@pytest.mark.parametrize(
    "call", ["endless()", "endless(backend='openmp-scalar')", "endless(slow_on='host')", CELLS, REACTIONS]
)
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_it(call):
    process = start(f"""
threading.Timer(1.5, print, ["meanwhile"]).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped, and then", brief())
""")
    assert process.stdout.readline() == "meanwhile\n"
    process.send_signal(signal.SIGINT)
    assert finish(process)[0] == "stopped, and then ok\n"


def test_a_bar_is_shown_when_asked_and_not_in_a_pipe():
    script = "threading.Timer(1.5, os.kill, [os.getpid(), 2]).start()\ntry: endless({})\nexcept KeyboardInterrupt: pass"
    shown, silent = start(script.format("progress=True")), start(script.format(""))
    assert "]   0%" in finish(shown)[1]
    assert finish(silent)[1] == ""


def test_a_forked_child_gets_an_error_and_does_not_hang():
    out, _ = finish(
        start("""
brief()
if os.fork() == 0:
    try:
        brief()
    except RuntimeError as error:
        print(error)
else:
    assert os.wait()[1] == 0
""")
    )
    assert "get_context('spawn')" in out


def test_python_exits_though_a_daemon_is_still_integrating():
    finish(start("threading.Thread(target=endless, daemon=True).start()\ntime.sleep(0.5)"))
