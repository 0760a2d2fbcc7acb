"""Short seeded runs of the forest's stateful machine. docs/testing.md has the long ones."""

from itertools import permutations

import pytest
from hypothesis import settings
from hypothesis.stateful import run_state_machine_as_test

from loglist import COMPILED, LinkCutForest
from loglist.testing import forest_state_machine, run_forest_machine

STEPS = 3000 if COMPILED else 500


def test_hypothesis_machine(backend):
    brief = settings(max_examples=8 if COMPILED else 4, stateful_step_count=30)
    run_state_machine_as_test(forest_state_machine(backend, size=14), settings=brief)


def test_small_trees(backend):
    run_forest_machine(backend, steps=STEPS, seed=1, size=16)


def test_larger_trees(backend):
    # Only here do ranks differ enough for the rarer cases of a join.
    run_forest_machine(backend, steps=STEPS // 6, seed=2, size=150 if COMPILED else 40)


@pytest.mark.parametrize("sizes", [*permutations([4, 7]), *permutations([2, 4, 7]), (4, 4, 7)])
def test_a_cut_can_make_any_dashed_arc_heavy(sizes):
    forest = LinkCutForest(1, backend="biased")
    for size in (20, *sizes):
        top = forest.add_vertex()
        for _ in range(size - 1):
            forest.link(forest.add_vertex(), top)
        forest.link(top, 0)
    forest.cut(1)
    forest.check()
