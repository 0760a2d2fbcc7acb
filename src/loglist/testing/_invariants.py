"""What must hold between the steps of either machine."""

from __future__ import annotations

import operator
from typing import Any

from loglist.testing._engine.mirror import Mirror, Mismatch, identical
from loglist.testing._engine.stateful import invariant, sampled_from
from loglist.testing._engine.transcript import render, spell
from loglist.testing._palettes import is_from_palette

# Reading a whole list may apply its pending changes and so hide a fault. So most episodes do it seldom.
read_intervals = sampled_from([100] * 6 + [40] * 6 + [12] * 3 + [3])


@invariant()
def structure_holds(state: Mirror) -> None:
    """Each container that the step used has the model's length, and passes its own ``check()``."""
    touched, state.unchecked = state.unchecked, {}
    for twin in touched:
        if len(twin.real) != len(twin.model):
            raise Mismatch(f"len({twin}) is {len(twin.real)}, but the model has {len(twin.model)}")
        try:
            twin.real.check()
        except AssertionError as error:
            raise Mismatch(f"{twin}.check() raised {error!r}") from error


@invariant(lambda state: state.steps % state.read_every == 0)
def contents_agree(state: Mirror) -> None:
    """Each container that may have changed since the last full read holds what the model holds."""
    for twin in state.to_read():
        state.compare(twin)
    state.unread.clear()


INVARIANTS = [contents_agree, structure_holds]


def read(state: Mirror, line: str, expected: list[Any], /, **arguments: Any) -> None:
    """The line must give the model's values. A value that nothing has changed must be the stored object."""
    actual = state.on_real(line, arguments)
    if actual.error is not None or len(actual.value) != len(expected):
        message = f"{render(line, arguments)} {actual}, but the model has {spell(expected)}"
        raise Mismatch(message) from actual.error
    if all(map(operator.is_, actual.value, expected)):
        return
    for index, (got, wanted) in enumerate(zip(actual.value, expected, strict=True)):
        if got is not wanted and (is_from_palette(wanted) or not identical(got, wanted)):
            what = "the object that was stored" if identical(got, wanted) else spell(wanted)
            raise Mismatch(f"{render(line, arguments)}[{index}] is {spell(got)}, but the model has {what}")
