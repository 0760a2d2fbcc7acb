"""Rules that change the trees, and ask about their shape."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._forests.state import ForestState, forests, vertices
from loglist.testing._samples import Index
from loglist.testing._strategies import FAR, booleans, copiers, counts, numbers


@rule(f=forests)
def add_vertex(state: ForestState, f: Twin) -> None:
    state.call("{f}.add_vertex()", f=f)


@rule(weight=2, f=forests, v=vertices, w=vertices, cost=numbers)
def link(state: ForestState, f: Twin, v: int, w: int, cost: Any) -> None:
    state.call("{f}.link({v}, {w}, {cost})", f=f, v=v, w=w, cost=cost)


@rule(
    weight=12,
    f=forests,
    k=vertices,
    w=vertices,
    cost=numbers,
    default_cost=sampled_from([False] * 7 + [True]),
)
def link_another_tree(state: ForestState, f: Twin, k: int, w: int, cost: Any, default_cost: bool) -> None:
    """Two vertices at random can seldom be linked, and the forest would fall apart."""
    own = f.model.root(w)
    if roots := [root for root in f.model._roots() if root != own]:
        line = "{f}.link({v}, {w})" if default_cost else "{f}.link({v}, {w}, {cost})"
        state.call(line, f=f, v=roots[k % len(roots)], w=w, cost=cost)


@rule(weight=7, f=forests, v=vertices)
def cut(state: ForestState, f: Twin, v: int) -> None:
    state.call("{f}.cut({v})", f=f, v=v)


@rule(weight=8, f=forests, v=vertices)
def evert(state: ForestState, f: Twin, v: int) -> None:
    state.call("{f}.evert({v})", f=f, v=v)


_OF_ONE = ["parent", "root", "depth", "subtree_size"]


@rule(weight=8, f=forests, call=sampled_from(_OF_ONE), v=vertices, as_index=booleans)
def ask_of_one(state: ForestState, f: Twin, call: str, v: int, as_index: bool) -> None:
    state.call("{f}." + call + "({v})", f=f, v=Index(v) if as_index else v)


@rule(weight=2, f=forests, v=vertices, w=vertices)
def connected(state: ForestState, f: Twin, v: int, w: int) -> None:
    state.call("{f}.connected({v}, {w})", f=f, v=v, w=w)


@rule(weight=4, f=forests, v=vertices, w=vertices)
def lca(state: ForestState, f: Twin, v: int, w: int) -> None:
    state.call("{f}.lca({v}, {w})", f=f, v=v, w=w)


@rule(weight=3, f=forests, v=vertices, k=counts)
def ancestor(state: ForestState, f: Twin, v: int, k: int) -> None:
    state.call("{f}.ancestor({v}, {k})", f=f, v=v, k=k)


@rule(target=forests, f=forests, line=copiers)
def duplicate(state: ForestState, f: Twin, line: str) -> Twin | None:
    return state.make("f", line, of=f)


_REFUSED = [
    *(call + "({bad})" for call in [*_OF_ONE, "cut", "evert", "cost", "path_cost", "negate_cost"]),
    *("link({bad}, 0)", "connected(0, {bad})", "lca({bad}, 0)", "lca(0, {bad})", "ancestor({bad}, 0)"),
    *("set_cost({bad}, 1)", "add_cost({bad}, 1)", "ancestor(0, -1)", "ancestor(0, 1.0)"),
]


@rule(f=forests, call=sampled_from(_REFUSED), bad=sampled_from([-1, "length", FAR, 1.0, None]))
def misuse_vertices(state: ForestState, f: Twin, call: str, bad: Any) -> None:
    state.call("{f}." + call, f=f, bad=len(f.model) if bad == "length" else bad)
