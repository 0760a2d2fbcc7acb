"""The public functions that run a machine on a backend."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import loglist
from loglist.testing._engine.mirror import Subject
from loglist.testing._engine.seeded import run_steps
from loglist.testing._engine.stateful import Machine
from loglist.testing._extra import needs_testing_extra
from loglist.testing._forests import FOREST_MACHINE
from loglist.testing._lists import LIST_MACHINE

if TYPE_CHECKING:
    from hypothesis.stateful import RuleBasedStateMachine

DEFAULT_SIZE = 40


def _for_hypothesis(machine: Machine, subject: Subject) -> type[RuleBasedStateMachine]:
    with needs_testing_extra("hypothesis"):
        from loglist.testing._engine.explored import explored
    return explored(machine, subject)


def state_machine(backend: str | type[Any], *, size: int = DEFAULT_SIZE) -> type[RuleBasedStateMachine]:
    """A Hypothesis stateful machine that compares ``LogList`` on ``backend`` with the reference model.

    Lists start with up to ``size`` elements, and a step costs O(size). Assign the machine's ``TestCase``
    to a name in a test module, or run it directly:

    >>> from hypothesis import settings
    >>> from hypothesis.stateful import run_state_machine_as_test
    >>> brief = settings(max_examples=3, deadline=None, database=None, derandomize=True)
    >>> run_state_machine_as_test(state_machine("btree"), settings=brief)
    """
    return _for_hypothesis(LIST_MACHINE, Subject(loglist.LogList, backend, size))


def forest_state_machine(backend: str, *, size: int = DEFAULT_SIZE) -> type[RuleBasedStateMachine]:
    """As :func:`state_machine`, for a ``LinkCutForest`` that starts with up to ``size`` arcs."""
    return _for_hypothesis(FOREST_MACHINE, Subject(loglist.LinkCutForest, backend, size))


def run_machine(backend: str | type[Any], *, steps: int, seed: int = 0, size: int = DEFAULT_SIZE) -> None:
    """Run the same rules from a seeded generator, without Hypothesis. It costs O(steps * size).

    A failure raises :class:`Mismatch`, whose message has a shrunk list of the calls that led to it.

    >>> run_machine("btree", steps=500, seed=1)
    """
    run_steps(LIST_MACHINE, Subject(loglist.LogList, backend, size), seed, steps)


def run_forest_machine(backend: str, *, steps: int, seed: int = 0, size: int = DEFAULT_SIZE) -> None:
    """As :func:`run_machine`, for a ``LinkCutForest``.

    >>> run_forest_machine("biased", steps=200, seed=1)
    """
    run_steps(FOREST_MACHINE, Subject(loglist.LinkCutForest, backend, size), seed, steps)
