"""What the forest machine works on."""

from __future__ import annotations

from random import Random
from typing import Any

from loglist.testing._engine.mirror import Mirror, Twin
from loglist.testing._engine.stateful import Bundle, Strategy, initialize, sampled_from
from loglist.testing._invariants import read, read_intervals
from loglist.testing._model.forest import ReferenceForest
from loglist.testing._strategies import number_lists, places

forests = Bundle("forests", keep=2)
vertices = places

MAPPINGS = ["vertex_weights", "arc_weights"]


class ForestState(Mirror):
    public_name = "LinkCutForest"
    model_type = ReferenceForest

    def compare(self, container: Twin) -> None:
        f, model = container, container.model
        read(self, "[{f}.parent(v) for v in range(len({f}))]", model._parents, f=f)
        costs = "[0 if {f}.parent(v) is None else {f}.cost(v) for v in range(len({f}))]"
        read(self, costs, model._costs._values(), f=f)
        self.call("sorted({f}.vertex_weights), sorted({f}.arc_weights)", f=f)
        for mapping in MAPPINGS:
            for name in getattr(model, mapping):
                column = self.view(f, mapping, name)
                read(self, "list({w})", column.model._values(), w=column)


# How far back a vertex may look for its parent: 1 gives a path, and no limit a shallow random tree.
_reaches = sampled_from([1, 2, 5, 1 << 30])
_seeds = Strategy(lambda draw: draw.below(256))


@initialize(target=forests, costs=number_lists, reach=_reaches, seed=_seeds, read_every=read_intervals)
def start(state: ForestState, costs: list[Any], reach: int, seed: int, read_every: int) -> Twin:
    """One tree, with an arc for each cost."""
    state.read_every = read_every
    forest, random = state.construct("f", len(costs) + 1), Random(seed).random
    arcs = [(v, v - 1 - int(random() * min(v, reach)), cost) for v, cost in enumerate(costs, 1)]
    if arcs:
        state.call("for v, w, cost in {arcs}: {f}.link(v, w, cost)", f=forest, arcs=arcs)
    return forest
