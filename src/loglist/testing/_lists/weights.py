"""Rules that make, read, write and drop plain columns of weights."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, lists, weight_names
from loglist.testing._strategies import columns, numbers, positions, slices


@rule(weight=4, xs=lists, name=weight_names, column=columns)
def assign_weights(state: ListState, xs: Twin, name: str, column: list[Any]) -> None:
    state.call("{xs}.weights[{name}] = {column}", xs=xs, name=name, column=column)


@rule(xs=lists, name=weight_names)
def drop_weights(state: ListState, xs: Twin, name: str) -> None:
    state.call("del {xs}.weights[{name}]", xs=xs, name=name)


@rule(weight=2, xs=lists, name=weight_names, i=positions)
def get_weight(state: ListState, xs: Twin, name: str, i: int) -> None:
    state.call("{w}[{i}]", w=state.column(xs, name), i=i)


@rule(weight=3, xs=lists, name=weight_names, i=positions, number=numbers)
def set_weight(state: ListState, xs: Twin, name: str, i: int, number: Any) -> None:
    state.call("{w}[{i}] = {number}", w=state.column(xs, name, writable=True), i=i, number=number)


@rule(xs=lists, name=weight_names, where=slices)
def get_weight_slice(state: ListState, xs: Twin, name: str, where: slice) -> None:
    line = "{name} in {xs}.weights and (len({xs}.weights[{name}]), {xs}.weights[{name}][{where}])"
    state.call(line, xs=xs, name=name, where=where)


@rule(
    weight=2, xs=lists, name=weight_names, where=slices, column=columns, extra=sampled_from([0, 0, 0, 0, 1])
)
def set_weight_slice(
    state: ListState, xs: Twin, name: str, where: slice, column: list[Any], extra: int
) -> None:
    if name in state.plain_weights(xs):
        state.call(
            "{w}[{where}] = {new}", w=state.column(xs, name), where=where, new=column[where] + [0] * extra
        )


_REFUSED = [
    "{xs}.weights[1] = {column}",
    "{xs}.weights[{name}] = 7",
    "{xs}.weights[{name}] = {column} + [0]",
    "{xs}.weights['unknown']",
    "{xs}.insert_before(0, 1, unknown=1)",
]
_REFUSED_BY_A_COLUMN = [
    "{xs}.weights[{name}] = {column}[1:]",
    "{xs}.weights[{name}] = {column}[1:] + ['a']",
    "{xs}.weights[{name}][0] = 'a'",
    "{xs}.weights[{name}][:] = {column}[1:] + ['a']",
    "{xs}.weights[{name}][:] = {column}[1:]",
    "{xs}.weights[{name}][1.0]",
    "{xs}.insert_after(0, 1, **dict.fromkeys([{name}], 'a'))",
]


@rule(xs=lists, name=weight_names, column=columns, line=sampled_from(_REFUSED + _REFUSED_BY_A_COLUMN))
def misuse_weights(state: ListState, xs: Twin, name: str, column: list[Any], line: str) -> None:
    if line in _REFUSED or (column and name in state.plain_weights(xs)):
        state.call(line, xs=xs, name=name, column=column)
