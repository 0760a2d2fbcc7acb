"""Elements that can be watched, and the invariant that each is freed when the last list lets go of it."""

from __future__ import annotations

from loglist.testing._engine.mirror import Mismatch, Twin
from loglist.testing._engine.stateful import invariant, rule, sampled_from
from loglist.testing._lists.state import ListState, lists
from loglist.testing._model.sequence import ReferenceList
from loglist.testing._samples import Watched
from loglist.testing._strategies import counts, places

_ARRIVALS = [
    "{xs}.insert({i}, {census}.new())",
    "{xs}[{i}] = {census}.new()",
    "{xs}[{i}:{i}] = [{census}.new() for _ in range({count})]",
]


@rule(weight=6, xs=lists, i=places, count=counts, line=sampled_from(_ARRIVALS))
def add_watched_elements(state: ListState, xs: Twin, i: int, count: int, line: str) -> None:
    # A user's backend may leave its garbage to the collector, and the model's handles keep their values.
    if state.built_in and not isinstance(xs.real, ReferenceList):
        state.census = state.census or state.make("census", "samples.Census()")
        state.call(line, xs=xs, i=i, count=count, census=state.census)
        state.trimmed(xs)


@invariant(lambda state: state.census is not None)
def elements_are_freed(state: ListState) -> None:
    """The watched elements that are alive are exactly those that some list holds."""
    if state.census is not None:
        held = {v.number for xs in state.family for v in xs.model._values() if type(v) is Watched}
        if (alive := set(state.census.real.alive)) != held:
            raise Mismatch(
                f"{state.census}.alive has {sorted(alive)}, but the model's lists hold {sorted(held)}"
            )
