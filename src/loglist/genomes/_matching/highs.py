"""Runs HiGHS in a process of its own, for which this file is the program.

HiGHS can work for many seconds without looking for an interrupt. Ending its process is the only way to
stop it promptly. The file imports nothing of loglist, so that the process starts quickly.
"""

import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

_SECONDS_BETWEEN_TICKS = 0.1
# HiGHS looks at the clock only now and then. This long after its time is up, its result is given up.
_SECONDS_OF_GRACE = 2

# The values of the best solution that was found, if any, and a lower bound on the objective.
Result = tuple[list[float] | None, float]


class Program(NamedTuple):
    """Minimise the variable ``objective``. Each row limits a weighted sum of variables."""

    limits: list[tuple[float, float]]
    whole_variables: list[int]
    rows: list[tuple[dict[int, float], float, float]]
    objective: int


class SolverFailed(Exception):
    pass


def minimise(program: Program, seconds: float, tick: Callable[[], object]) -> Result:
    """``tick`` is called while HiGHS works. An exception from it, such as Ctrl-C, ends the process."""
    deadline = time.time() + seconds
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            [sys.executable, "-P", __file__],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=errors,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        )
        with process:
            try:
                # If the process has died, its exit status tells more than the broken pipe.
                with suppress(OSError), open(os.dup(process.stdin.fileno()), "wb") as pipe:  # type: ignore[union-attr]
                    pickle.dump((tuple(program), deadline), pipe)
                while process.poll() is None:
                    if time.time() > deadline + _SECONDS_OF_GRACE:
                        return None, 0
                    tick()
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(_SECONDS_BETWEEN_TICKS)
            finally:
                process.kill()
        if process.returncode:
            errors.seek(0)
            lines = errors.read().decode(errors="replace").strip().splitlines()
            raise SolverFailed(lines[-1] if lines else f"exit status {process.returncode}")
        output.seek(0)
        result: Result = pickle.load(output)
        return result


def minimise_here(program: Program, deadline: float) -> Result:
    import highspy

    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.addVars(len(program.limits), *zip(*program.limits, strict=True))
    for variable in program.whole_variables:
        highs.changeColIntegrality(variable, highspy.HighsVarType.kInteger)
    highs.changeColCost(program.objective, 1)
    for terms, least, most in program.rows:
        highs.addRow(least, most, len(terms), list(terms), list(terms.values()))
    # One thread, because --jobs gives each core a pair of its own.
    options = {"mip_rel_gap": 0.0, "threads": 1, "time_limit": max(0.0, deadline - time.time())}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.run()
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None, math.inf
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise SolverFailed(highs.modelStatusToString(status))
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    return list(highs.getSolution().col_value) if found else None, info.mip_dual_bound


def _exit_with_parent() -> None:
    """The parent holds the pipe open, so it closes when the parent ends, in whatever way."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    # A terminal sends Ctrl-C to every process, and only the parent should act on it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    fields, deadline = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    # Whatever a library prints must not get into the result.
    with open(os.dup(1), "wb") as output:
        os.dup2(2, 1)
        pickle.dump(minimise_here(Program(*fields), deadline), output)
