"""Rules for the costs on the path from a vertex to its root."""

from __future__ import annotations

import math
from typing import Any

from loglist.testing import _arithmetic
from loglist.testing._arithmetic import Stretch
from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._forests.state import ForestState, forests, vertices
from loglist.testing._model.numbers import comparable, is_nan
from loglist.testing._strategies import amounts, booleans, numbers


def _path(f: Twin, v: int) -> Stretch:
    costs = f.model._costs
    return Stretch(f, costs._cells(v), costs._path(v), "{w}.cost(k)", "{w}.set_cost(k, {w}.cost(k))")


@rule(weight=3, f=forests, v=vertices)
def cost(state: ForestState, f: Twin, v: int) -> None:
    state.call("{f}.cost({v})", f=f, v=v)


@rule(weight=3, f=forests, v=vertices, a=numbers)
def set_cost(state: ForestState, f: Twin, v: int, a: Any) -> None:
    state.call("{f}.set_cost({v}, {a})", f=f, v=v, a=a)


@rule(weight=4, f=forests, v=vertices)
def path_cost(state: ForestState, f: Twin, v: int) -> None:
    _arithmetic.total(state, _path(f, v), "{w}.path_cost({v})", v=v)


@rule(weight=5, f=forests, v=vertices, which=sampled_from(["min", "max"]))
def extreme_cost_vertex(state: ForestState, f: Twin, v: int, which: str) -> None:
    _arithmetic.extreme(state, _path(f, v), "arg" + which, "{w}." + which + "_cost_vertex({v})", v=v)


@rule(weight=7, f=forests, v=vertices, a=amounts)
def add_cost(state: ForestState, f: Twin, v: int, a: Any) -> None:
    _arithmetic.shift(state, _path(f, v), "{w}.add_cost({v}, {a})", v=v, a=a)


@rule(weight=3, f=forests, v=vertices)
def negate_cost(state: ForestState, f: Twin, v: int) -> None:
    _arithmetic.shift(state, _path(f, v), "{w}.negate_cost({v})", v=v)


@rule(weight=2, f=forests, v=vertices, a=numbers, k=vertices, arrange=booleans)
def search_cost(state: ForestState, f: Twin, v: int, a: Any, k: int, arrange: bool) -> None:
    """Search the longest path above ``v`` whose costs increase upwards, as the call requires."""
    path = _path(f, v)
    if arrange:
        distinct = {comparable(cost): cost for cost in path.values() if not is_nan(cost)}
        arcs = list(zip(path.keys, [distinct[key] for key in sorted(distinct, reverse=True)], strict=False))
        state.call("for v, cost in {arcs}: {f}.set_cost(v, cost)", f=f, arcs=arcs)
    costs, ends = path.values(), [f.model.root(v), *path.keys]
    for wanted in [a, *costs[k % (len(costs) + 1) :][:1]]:
        depth = 0
        while depth < len(costs) and _arithmetic.is_searchable(costs[depth::-1], wanted, strictly=True):
            depth += 1
        state.call("{f}.search_cost({v}, {a})", f=f, v=ends[depth], a=wanted)


_REFUSED = [
    *("{f}.add_cost({v}, '1')", "{f}.add_cost({v}, {infinite})", "{f}.search_cost({v}, None)"),
    *("{f}.set_cost({v}, '1')", "{f}.link({f}.root({v}), {f}.add_vertex(), '1')"),
]


@rule(f=forests, v=vertices, line=sampled_from(_REFUSED), infinite=sampled_from([math.inf, math.nan]))
def misuse_costs(state: ForestState, f: Twin, v: int, line: str, infinite: float) -> None:
    if f.model.parent(v) is not None:
        state.call(line, f=f, v=v, infinite=infinite)
