"""The machine for ``LinkCutForest``: its state, and its rules by feature."""

from loglist.testing._engine.stateful import Machine, rules_in
from loglist.testing._forests import costs, shape, weights
from loglist.testing._forests.state import ForestState, start
from loglist.testing._invariants import INVARIANTS

FOREST_MACHINE = Machine(
    "ForestMachine",
    ForestState,
    start,
    INVARIANTS,
    basic=rules_in(shape),
    features=[rules_in(costs), rules_in(weights)],
)
