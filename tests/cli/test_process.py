"""How the command behaves as a process: signals, pipes, terminals and memory."""

import os
import random
import select
import signal
import struct
import sys
from pathlib import Path

import pytest
from support.isolation import same_on_both_builds

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's terminals, limits and /proc")

MEMORY_CAP = "import resource; resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2)"
BAR_AT_ONCE = "import loglist._cli.report as report; report._BAR_DELAY = 0"


def write_orders(path, count, size):
    rng = random.Random(0)
    path.write_text("\n".join(str(rng.sample(range(1, size + 1), size)) for _ in range(count)))
    return path


@pytest.fixture
def terminal():
    """The end that a user sees, and the end that a program writes to."""
    import fcntl
    import termios

    screen, device = os.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    with open(screen, "rb", buffering=0) as reader, open(device, "wb") as writer:
        yield reader, writer


def shown(screen, until=None):
    text = b""
    while until is None or until not in text:
        try:
            text += screen.read(4096)
        except OSError:
            # Every writer has closed the terminal, and so no worker is left either.
            break
    return text


@pytest.fixture
def running(start, terminal, tmp_path):
    """Starts a long run, and returns once its progress bar is on the terminal."""

    def running(command, *options):
        screen, device = terminal
        path = write_orders(tmp_path / "orders.txt", 200, 300)
        process = start(
            *[command, path, "--by", "prefix-transpositions", *options],
            # A test runner in the background hands SIGINT down as ignored.
            setup=f"{BAR_AT_ONCE}; import signal; signal.signal(signal.SIGINT, signal.default_int_handler)",
            stderr=device,
            start_new_session=True,
        )
        device.close()
        assert b"%|" in shown(screen, until=b"%|")
        return process, screen

    return running


@same_on_both_builds
@pytest.mark.parametrize("command", [["sort"], ["matrix"], ["matrix", "--jobs", 2]])
def test_ctrl_c_ends_the_run_quietly(running, command):
    process, screen = running(*command)
    os.killpg(process.pid, signal.SIGINT)
    process.communicate()
    assert process.returncode == 130
    assert b"Traceback" not in shown(screen)


@pytest.mark.parametrize("command", [["sort", "--from", 1], ["matrix"]])
def test_ctrl_c_reaches_into_the_dcj_loops(start, tmp_path, command):
    # The signal arrives with the first report, when most of the work is still to do.
    setup = (
        "import signal, loglist._cli.report as report, loglist.genomes._distances.tiles as tiles\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler); tiles._GENES_IN_KERNEL_TILE = 1\n"
        "report.ProgressBar.update = lambda *_: signal.raise_signal(signal.SIGINT)"
    )
    process = start(*command, write_orders(tmp_path / "orders.txt", 5, 2000), "--by", "dcj", setup=setup)
    assert (*process.communicate(), process.returncode) == (b"", b"", 130)


@same_on_both_builds
def test_redirected_output_is_utf8_whatever_the_locale(start, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    (tmp_path / "mouse.txt").write_text(">\u5c0f\u9f20\n1 $\n", "utf-8")
    assert start("convert", tmp_path / "mouse.txt").communicate() == (">\u5c0f\u9f20\n1 $\n".encode(), b"")


@same_on_both_builds
def test_workers_end_with_a_killed_parent(running):
    process, screen = running("matrix", "--jobs", 2)
    process.kill()
    assert b"Traceback" not in shown(screen)


@same_on_both_builds
def test_a_dead_worker_is_reported(running):
    process, screen = running("matrix", "--jobs", 2)
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    if not children.exists():
        pytest.skip("this kernel does not list a process's children")
    for child in children.read_text().split():
        os.kill(int(child), signal.SIGKILL)
    assert b"loglist: error: a worker process died" in shown(screen)
    assert process.wait() == 1


@same_on_both_builds
def test_a_closed_pipe_ends_the_run_quietly(start, tmp_path):
    path = write_orders(tmp_path / "orders.txt", 5, 20)
    for command in (["sort"], ["matrix", "--jobs", 2], ["sort", "--help"]):
        reader, writer = os.pipe()
        os.close(reader)
        process = start(*command, path, "--by", "block-interchanges", stdout=writer)
        os.close(writer)
        assert process.communicate()[1] == b""
        assert process.returncode == 141


@same_on_both_builds
def test_a_full_disk_is_reported(start, examples):
    with open("/dev/full", "wb") as full:
        process = start("sort", examples / "permutations.txt", "--by", "block-interchanges", stdout=full)
    assert process.communicate()[1] == b"loglist: error: cannot write the output: No space left on device\n"
    assert process.returncode == 1


def test_a_plain_run_imports_nothing_heavy_and_draws_no_bar(start, examples):
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
    path = examples / "permutations.txt"
    out, err = start(
        "matrix",
        path,
        "--by",
        "transpositions",
        "--shared-genes",
        "--bounds",
        setup=f"{report}\n{BAR_AT_ONCE}",
    ).communicate()
    assert b"loglist.genomes" in out.split()
    assert not {b"tqdm", b"matplotlib", b"numpy", b"multiprocessing", b"Bio"} & set(out.split())
    assert b"%|" not in err


@same_on_both_builds
@pytest.mark.parametrize(
    ("piece", "count", "cause"),
    [
        ("1 99999999999999\n", 1, b"2 is missing"),
        ("9", 50_000_000, b"too long for a gene"),
        ("12 ", 6_000_000, b"at most 5,000,000 genes"),
        ("1\n", 30_000_000, b"5,000,000 lines"),
        ("1 ", 40_000_000, b"64 MiB"),
    ],
)
def test_huge_input_is_refused_under_a_memory_cap(start, tmp_path, piece, count, cause):
    path = tmp_path / "huge.txt"
    path.write_text(piece * count)
    process = start("sort", path, "--by", "transpositions", setup=MEMORY_CAP)
    out, err = process.communicate()
    path.unlink()
    assert (process.returncode, out, err.count(b"\n")) == (2, b"", 1)
    assert cause in err


@same_on_both_builds
@pytest.mark.parametrize("stop", ["Ctrl-C", "kill"])
def test_no_solver_outlives_the_workers(start, terminal, tmp_path, stop):
    pytest.importorskip("highspy")
    if not Path(f"/proc/self/task/{os.getpid()}/children").exists():
        pytest.skip("this kernel does not list a process's children")
    screen, device = terminal
    setup = (
        f"{BAR_AT_ONCE}; import multiprocessing, signal, loglist.genomes._matching as matching\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler); multiprocessing.set_start_method('fork')\n"
        "matching._EXCHANGES = matching._FULL_SEARCH = 1"
    )
    path = write_orders(tmp_path / "orders.txt", 3, 70)
    options = ["--by", "dcj", "--ignore-signs", "--time-limit", "inf", "--jobs", 2]
    process = start("matrix", path, *options, setup=setup, stderr=device, start_new_session=True)
    device.close()
    solvers = []
    while not solvers:
        # The bar is drawn again and again, although no pair is finished.
        assert b"%|" in shown(screen, until=b"%|")
        solvers = [solver for worker in children_of(process.pid) for solver in children_of(worker)]
    ended = os.pidfd_open(solvers[0])
    if stop == "kill":
        process.kill()
    else:
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait() == 130
    assert select.select([ended], [], [], 30)[0]
    os.close(ended)
    assert b"Traceback" not in shown(screen)


def children_of(process):
    return list(map(int, Path(f"/proc/{process}/task/{process}/children").read_text().split()))
