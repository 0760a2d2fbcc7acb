"""Short seeded runs of the stateful machine. docs/testing.md has the long ones."""

from hypothesis import settings
from hypothesis.stateful import run_state_machine_as_test

from loglist import COMPILED
from loglist._core import tiny_nodes
from loglist.testing import run_machine, state_machine

STEPS = 3000 if COMPILED else 750
BRIEF = settings(max_examples=8 if COMPILED else 4, stateful_step_count=30)


def test_hypothesis_machine(backend):
    run_state_machine_as_test(state_machine(backend), settings=BRIEF)


def test_short_lists(backend):
    run_machine(backend, steps=STEPS, seed=1)


def test_long_lists(backend):
    run_machine(backend, steps=STEPS // 15, seed=2, size=600 if COMPILED else 200)


def test_hypothesis_machine_on_tiny_nodes():
    with tiny_nodes():
        run_state_machine_as_test(state_machine("btree"), settings=BRIEF)


def test_tiny_nodes():
    with tiny_nodes():
        run_machine("btree", steps=STEPS, seed=3, size=60)
