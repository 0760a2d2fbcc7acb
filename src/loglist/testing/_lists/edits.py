"""Rules that read, write, add and remove single elements, as on a ``list``."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, lists
from loglist.testing._strategies import batches, contents, counts, positions, values


@rule(weight=5, xs=lists, i=positions)
def get_item(state: ListState, xs: Twin, i: int) -> None:
    state.call("{xs}[{i}]", xs=xs, i=i)


@rule(weight=5, xs=lists, i=positions, value=values)
def set_item(state: ListState, xs: Twin, i: int, value: Any) -> None:
    state.call("{xs}[{i}] = {value}", xs=xs, i=i, value=value)


@rule(weight=3, xs=lists, i=positions)
def delete_item(state: ListState, xs: Twin, i: int) -> None:
    state.call("del {xs}[{i}]", xs=xs, i=i)


@rule(weight=6, xs=lists, i=positions, value=values)
def insert(state: ListState, xs: Twin, i: int, value: Any) -> None:
    state.call("{xs}.insert({i}, {value})", xs=xs, i=i, value=value)


@rule(weight=3, xs=lists, value=values)
def append(state: ListState, xs: Twin, value: Any) -> None:
    state.call("{xs}.append({value})", xs=xs, value=value)


@rule(weight=2, xs=lists, i=positions)
def pop(state: ListState, xs: Twin, i: int) -> None:
    state.call("{xs}.pop({i})", xs=xs, i=i)


@rule(weight=2, xs=lists)
def pop_last(state: ListState, xs: Twin) -> None:
    state.call("{xs}.pop()", xs=xs)


_ADDITIONS = ["insert({i}, v)", "append(v)", "insert(0, v)"]
_REMOVALS = ["del {xs}[{i}]", "{xs}.pop()", "{xs}.pop(0)"]


@rule(xs=lists, i=positions, batch=batches, call=sampled_from(_ADDITIONS))
def add_many(state: ListState, xs: Twin, i: int, batch: list[Any], call: str) -> None:
    """Many single edits at one spot are what splits nodes."""
    state.call("for v in {batch}: {xs}." + call, xs=xs, i=i, batch=batch)
    state.trimmed(xs)


@rule(xs=lists, i=positions, count=counts, call=sampled_from(_REMOVALS))
def remove_many(state: ListState, xs: Twin, i: int, count: int, call: str) -> None:
    state.call("for _ in range({count}): " + call, xs=xs, i=i, count=count)


@rule(weight=4, xs=lists, batch=contents)
def restock(state: ListState, xs: Twin, batch: list[Any]) -> None:
    """The other rules remove more than they add, so the lists would soon be empty."""
    if len(xs.model) <= state.subject.size // 2:
        state.call("{xs}.extend({batch})", xs=xs, batch=batch)


_ILL_TYPED = [
    "{xs}[{bad}]",
    "{xs}[{bad}] = 0",
    "del {xs}[{bad}]",
    "{xs}.insert({bad}, 0)",
    "{xs}.pop({bad})",
    "{xs}[{bad}:]",
    "{xs}[:{bad}] = []",
    "del {xs}[::{bad}]",
    "{xs}[::0]",
    "{xs}[::0] = []",
    "del {xs}[::0]",
    "{xs}[:] = 7",
    "{xs}.extend(7)",
    "{xs} + 7",
    "{xs} + (1,)",
    "(1,) + {xs}",
    "{xs} * {bad}",
    "hash({xs})",
]


@rule(xs=lists, line=sampled_from(_ILL_TYPED), bad=sampled_from([1.0, "1"]))
def misuse_as_list(state: ListState, xs: Twin, line: str, bad: Any) -> None:
    """Each line has one fault only, so that it is plain which error is due."""
    state.call(line, xs=xs, bad=bad)
