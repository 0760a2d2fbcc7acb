"""Rules for the named weights of vertices and arcs, over the path between any two vertices."""

from __future__ import annotations

from typing import Any

from loglist.testing import _arithmetic
from loglist.testing._arithmetic import Stretch
from loglist.testing._engine.mirror import Twin, attempt
from loglist.testing._engine.stateful import Strategy, rule, sampled_from
from loglist.testing._forests.state import MAPPINGS, ForestState, forests, vertices
from loglist.testing._strategies import amounts, columns, extremes, numbers

# A mapping and a name in it.
Key = tuple[str, str]

_keys = sampled_from([(mapping, name) for name in ("mass", "mass", "toll") for mapping in MAPPINGS])
# A vertex, or None for the root.
_far_ends = Strategy(
    lambda draw: None if draw.one_in(4) else vertices.draw(draw), lambda w, length: w and w % length
)


def _column(state: ForestState, f: Twin, key: Key) -> Twin:
    """The column, which starts as each vertex's own number if the forest lacks it."""
    mapping, name = key
    if name not in getattr(f.model, mapping):
        state.call("{f}." + mapping + "[{name}] = range(len({f}))", f=f, name=name)
    return state.view(f, mapping, name)


def _path(state: ForestState, f: Twin, key: Key, v: int, w: int | None) -> Stretch:
    """Across trees it is empty, and the call raises."""
    column = _column(state, f, key)
    path = attempt(column.model._path, v, w).value or []
    return Stretch(column, column.model._cells(v, w) if path else [], path)


@rule(weight=3, f=forests, key=_keys, column=columns)
def assign_weights(state: ForestState, f: Twin, key: Key, column: list[Any]) -> None:
    state.call("{f}." + key[0] + "[{name}] = {column}", f=f, name=key[1], column=column)


@rule(f=forests, key=_keys)
def drop_weights(state: ForestState, f: Twin, key: Key) -> None:
    state.call("del {f}." + key[0] + "[{name}]", f=f, name=key[1])


@rule(weight=3, f=forests, key=_keys, v=vertices)
def get_weight(state: ForestState, f: Twin, key: Key, v: int) -> None:
    state.call("len({w}), {w}[{v}]", w=_column(state, f, key), v=v)


@rule(weight=4, f=forests, key=_keys, v=vertices, a=numbers)
def set_weight(state: ForestState, f: Twin, key: Key, v: int, a: Any) -> None:
    state.call("{w}[{v}] = {a}", w=_column(state, f, key), v=v, a=a)


@rule(weight=5, f=forests, key=_keys, v=vertices, w=_far_ends)
def path_sum(state: ForestState, f: Twin, key: Key, v: int, w: int | None) -> None:
    _arithmetic.total(state, _path(state, f, key, v, w), "{w}.sum({v}, {to})", either_way=True, v=v, to=w)


@rule(weight=7, f=forests, key=_keys, call=extremes, v=vertices, w=_far_ends)
def path_extreme(state: ForestState, f: Twin, key: Key, call: str, v: int, w: int | None) -> None:
    _arithmetic.extreme(state, _path(state, f, key, v, w), call, "{w}." + call + "({v}, {to})", v=v, to=w)


@rule(weight=8, f=forests, key=_keys, a=amounts, v=vertices, w=_far_ends)
def path_add(state: ForestState, f: Twin, key: Key, a: Any, v: int, w: int | None) -> None:
    _arithmetic.shift(state, _path(state, f, key, v, w), "{w}.add({a}, {v}, {to})", a=a, v=v, to=w)


@rule(weight=4, f=forests, key=_keys, v=vertices, w=_far_ends)
def path_negate(state: ForestState, f: Twin, key: Key, v: int, w: int | None) -> None:
    _arithmetic.shift(state, _path(state, f, key, v, w), "{w}.negate({v}, {to})", v=v, to=w)


_REFUSED = [
    *("{w}[-1]", "{w}[len({w})] = 1", "{w}[1.0]", "{w}[{v}] = '1'", "{w}.sum({v}, -1)", "{w}.min(len({w}))"),
    *("{w}.add('1', {v})", "{w}.add(float('inf'), {v})", "{f}.MAPPING['unknown']"),
    *("{f}.MAPPING[{name}] = [0] * (len({f}) + 1)", "{f}.MAPPING[{name}] = ['1'] * len({f})"),
    "{f}.MAPPING[1] = [0] * len({f})",
]


@rule(f=forests, key=_keys, v=vertices, line=sampled_from(_REFUSED))
def misuse_weights(state: ForestState, f: Twin, key: Key, v: int, line: str) -> None:
    if f.model.parent(v) is not None:
        state.call(line.replace("MAPPING", key[0]), f=f, name=key[1], w=_column(state, f, key), v=v)
