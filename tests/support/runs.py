"""Cases with exact solutions, and ways to start, watch and stop the program."""

import contextlib
import functools
import os
import signal
import struct
import subprocess
import time
import zlib
from pathlib import Path

import pytest

IS_SANITIZED = "ASAN_OPTIONS" in os.environ
needs_full_speed = pytest.mark.skipif(IS_SANITIZED, reason="the sanitizers take the memory and the time")


def decay(members, **more):
    """u = exp(-k t) and v = (1 - u) / k."""
    model = {"parameters": {"k": 1}, "states": {"u": 1, "v": 0}, "rhs": {"u": "-k*u", "v": "u"}}
    return {"model": model, "time": {"end": 1}, "members": members, "solver": {"method": "tsit5"}} | more


def oscillators(count, frequencies=None):
    """Members whose costs differ a hundredfold. u = cos(w t), which falls through 0 at t = pi / (2 w)."""
    return {
        "model": {"parameters": {"w": 1}, "states": {"u": 1, "v": 0}, "rhs": {"u": "w*v", "v": "-w*u"}},
        "time": {"end": 1, "save": [0.5, 1]},
        "members": {
            "sample": {"count": count, "seed": 7},
            "w": frequencies or {"from": 5, "to": 500, "spacing": "log"},
        },
        "solver": {"method": "tsit5"},
        "events": {"zero": "u"},
    }


def mpirun(*apps):
    """The command and the environment that start each of these commands on one rank. Open MPI leaks."""
    words = [word for app in apps for word in [":", "-n", "1", *map(str, app)]]
    allowed = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    settings = {"ASAN_OPTIONS": "detect_leaks=0:malloc_context_size=2", "OMP_NUM_THREADS": "1"}
    # Under the sanitizers, a short run takes five times as long if hwloc loads its plug-ins.
    settings["HWLOC_PLUGINS_PATH"] = os.devnull
    return ["mpirun", "--oversubscribe", "--bind-to", "none", *words[1:]], os.environ | allowed | settings


class EndedTooEarlyError(AssertionError):
    """A run was through before the test could interfere, as when a busy disk holds up its checkpoints."""


def tried_again_if_too_early(test):
    @functools.wraps(test)
    def patiently(hemiola, **arguments):
        for _ in range(3):
            with contextlib.suppress(EndedTooEarlyError):
                return test(hemiola, **arguments)
            for file in hemiola.folder.iterdir():
                file.unlink()
        return test(hemiola, **arguments)

    return patiently


def living_in_session(session):
    """The ids of its processes, but for those that have ended and wait to be reaped."""
    found = []
    for path in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            state, _parent, _group, own_session = (path / "stat").read_bytes().rpartition(b")")[2].split()[:4]
            if int(own_session) == session and state not in (b"Z", b"X"):
                found.append(int(path.name))
    return found


class Running:
    """`hemiola run`, in the background of a `with` block. Nothing that it starts outlives the block.

    With ranks, each has the same arguments unless `others` replaces the last's.
    """

    def __init__(self, hemiola, *arguments, ranks=1, others=None, program=("hemiola", "run"), **options):
        program = [hemiola.build / "bin" / program[0], *program[1:]]
        command, environment = [*program, *map(str, arguments)], None
        if ranks > 1:
            command, environment = mpirun(*[command] * (ranks - 1), [*program, *(others or arguments)])
        # No signal to the tests' process group reaches it, so the kernel tells it if they are killed.
        command = ["setpriv", "--pdeathsig", "TERM", *command]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        self.start = functools.partial(
            subprocess.Popen, command, cwd=hemiola.folder, env=environment, start_new_session=True, **pipes, **options
        )

    def __enter__(self):
        self.process = self.start()
        return self

    def __exit__(self, *_):
        # Each rank has a process group of its own and can outlive mpirun, but all stay in its session.
        with self.process:
            while alive := living_in_session(self.process.pid):
                for pid in alive:
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(pid, signal.SIGKILL)
                time.sleep(0.005)

    def until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            if self.process.poll() is not None:
                self.ends()
            assert time.monotonic() < deadline
            time.sleep(0.005)
        return self

    def stop_last_rank(self, number):
        subprocess.run(["pkill", f"-{number:d}", "--newest", "--parent", str(self.process.pid)], check=False)
        return self

    def stop(self, number=signal.SIGKILL):
        self.process.send_signal(number)
        return self

    def ends(self, *statuses):
        """Returns its messages."""
        self.out, err = self.process.communicate(timeout=300)
        assert "Sanitizer" not in err, err
        assert "runtime error" not in err, err
        if self.process.returncode == 0 and 0 not in statuses:
            raise EndedTooEarlyError(err)
        assert self.process.returncode in statuses, err
        return err


def run_to_end(status, hemiola, *arguments, **options):
    """Returns its messages."""
    with Running(hemiola, *arguments, **options) as running:
        return running.ends(status)


HEADING = b"hemiola checkpoint 1\n"


def members_written(checkpoint):
    """A checkpoint begins with the seconds and the number of the members that are in the draft."""
    return struct.unpack_from("<dq", checkpoint.read_bytes(), len(HEADING))[1] if checkpoint.exists() else 0


def sealed(content):
    return content + struct.pack("<I", zlib.crc32(content))
