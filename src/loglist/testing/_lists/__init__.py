"""The machine for ``LogList``: its state, and its rules by feature."""

from loglist.testing._engine.stateful import Machine, rules_in
from loglist.testing._invariants import INVARIANTS
from loglist.testing._lists import (
    edits,
    folds,
    handles,
    lifetime,
    numeric,
    ranges,
    reading,
    sharing,
    slicing,
    weights,
)
from loglist.testing._lists.state import ListState, start

LIST_MACHINE = Machine(
    "LogListMachine",
    ListState,
    start,
    [*INVARIANTS, lifetime.elements_are_freed],
    basic=rules_in(edits),
    features=[rules_in(module) for module in (slicing, sharing, reading, ranges, handles, numeric, weights)],
    # With a fold or a derived weight, ``add`` visits each element and so leaves no change pending.
    # Watched elements are not numbers, so they make many numeric calls raise.
    rare_features=[rules_in(folds), rules_in(lifetime)],
)
