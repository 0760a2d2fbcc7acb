"""``python -m loglist.testing``, pointed at built-in backends and at a user's own."""

import shlex

import pytest
from hypothesis import settings
from hypothesis.stateful import run_state_machine_as_test
from support.row_backend import RowBackend

from loglist import LogList
from loglist.testing import run_machine, state_machine
from loglist.testing.__main__ import main


def test_a_users_backend_passes_both_machines():
    run_machine(RowBackend, steps=2500, size=16)
    run_state_machine_as_test(
        state_machine(RowBackend), settings=settings(max_examples=5, stateful_step_count=30)
    )


def test_a_clean_run_counts_its_steps(capsys):
    assert main(["--backend", "btree", "--steps", "300", "--size", "12", "--tiny-nodes"]) == 0
    assert capsys.readouterr().out.startswith("300 steps agree on btree")


@pytest.mark.parametrize(("flags", "backend"), [([], "splay"), (["--backend", "biased"], "biased")])
def test_the_forest_has_long_runs_too(flags, backend, capsys):
    assert main(["--forest", "--steps", "50", "--size", "8", "--trace", *flags]) == 0
    heading, first, *_, last = capsys.readouterr().out.splitlines()
    assert heading.endswith("--forest --episode 0")
    assert first.startswith("f0 = LinkCutForest(")
    assert last.startswith(f"50 steps agree on {backend}")


def test_a_failure_prints_the_command_that_replays_it(capsys):
    assert main(["--backend", "support.row_backend:ShortReversal", "--size", "8", "--seed", "5"]) == 1
    report = capsys.readouterr().out
    assert "backend=ShortReversal" in report
    assert ".reverse(" in report
    names = {}
    exec(report.split("\n\n")[1], names)
    assert isinstance(names["xs0"], LogList)
    assert main(shlex.split(report.partition("Replay it with: python -m loglist.testing")[2])) == 1
    assert capsys.readouterr().out == report


def test_trace_prints_each_call(capsys):
    assert main(["--steps", "30", "--trace"]) == 0
    heading, first, *rest = capsys.readouterr().out.splitlines()
    assert heading.endswith("--episode 0")
    assert first.startswith("xs0 = LogList([")
    assert len(rest) > 20


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--backend oak", "unknown backend 'oak'"),
        ("--backend no_such_module:Tree", "No module named 'no_such_module'"),
        ("--backend support.row_backend:Oak", "has no attribute 'Oak'"),
        ("--backend builtins:dict", "does not satisfy Backend"),
        ("--forest --backend btree", "unknown backend 'btree'"),
        ("--size 0", "size must be at least 1"),
        ("--steps -3", "steps must be at least 1"),
    ],
)
def test_a_bad_option_is_named(arguments, message, capsys):
    with pytest.raises(SystemExit) as stop:
        main(arguments.split())
    assert stop.value.code == 2
    assert message in capsys.readouterr().err
