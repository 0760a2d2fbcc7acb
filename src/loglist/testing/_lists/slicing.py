"""Rules for what ``list`` does to many elements at once."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, lists
from loglist.testing._strategies import batches, booleans, contents, copiers, cycled, slices

_factors = sampled_from([2, 2, 1, 3, 0, -1])
_iterables = sampled_from(["{batch}", "{batch}", "{batch}", "tuple({batch})", "iter({batch})", "{ys}"])


@rule(target=lists, values=contents)
def new_list(state: ListState, values: list[Any]) -> Twin:
    return state.construct("xs", values)


@rule(target=lists, xs=lists, where=slices)
def get_slice(state: ListState, xs: Twin, where: slice) -> Twin | None:
    return state.make("xs", "{xs}[{where}]", xs=xs, where=where)


@rule(weight=3, xs=lists, where=slices, batch=batches, same_length=booleans, source=_iterables, ys=lists)
def set_slice(
    state: ListState, xs: Twin, where: slice, batch: list[Any], same_length: bool, source: str, ys: Twin
) -> None:
    if same_length:
        batch = cycled(batch, len(range(len(xs.model))[where]))
    state.call("{xs}[{where}] = " + source, xs=xs, where=where, batch=batch, ys=ys)
    state.trimmed(xs)


@rule(weight=2, xs=lists, where=slices)
def delete_slice(state: ListState, xs: Twin, where: slice) -> None:
    state.call("del {xs}[{where}]", xs=xs, where=where)


@rule(xs=lists, batch=contents)
def clear_and_refill(state: ListState, xs: Twin, batch: list[Any]) -> None:
    state.call("{xs}.clear()", xs=xs)
    if batch:
        state.call("{xs}.extend({batch})", xs=xs, batch=batch)


@rule(weight=2, xs=lists, batch=batches, source=_iterables, ys=lists, as_operator=booleans)
def extend(state: ListState, xs: Twin, batch: list[Any], source: str, ys: Twin, as_operator: bool) -> None:
    line = f"operator.iadd({{xs}}, {source}) is {{xs}}" if as_operator else f"{{xs}}.extend({source})"
    state.call(line, xs=xs, batch=batch, ys=ys)
    state.trimmed(xs)


_sums = sampled_from(["{xs} + {batch}", "{xs} + {ys}", "{batch} + {xs}"])


@rule(target=lists, xs=lists, ys=lists, batch=batches, line=_sums)
def concatenate(state: ListState, xs: Twin, ys: Twin, batch: list[Any], line: str) -> Twin | None:
    return state.trimmed(state.make("xs", line, xs=xs, ys=ys, batch=batch))


@rule(target=lists, xs=lists, k=_factors, line=sampled_from(["{xs} * {k}", "{k} * {xs}"]))
def repeat(state: ListState, xs: Twin, k: int, line: str) -> Twin | None:
    return state.trimmed(state.make("xs", line, xs=xs, k=k))


@rule(xs=lists, k=_factors)
def repeat_in_place(state: ListState, xs: Twin, k: int) -> None:
    state.call("operator.imul({xs}, {k}) is {xs}", xs=xs, k=k)
    state.trimmed(xs)


@rule(target=lists, xs=lists, line=copiers)
def duplicate(state: ListState, xs: Twin, line: str) -> Twin | None:
    if "pickle" in line and not state.built_in:
        return None  # A user's class may be local, and then cannot be pickled.
    return state.make("xs", line, of=xs)


@rule(weight=2, xs=lists, key=sampled_from(["None", "abs", "str"]), reverse=booleans)
def sort(state: ListState, xs: Twin, key: str, reverse: bool) -> None:
    state.call(f"{{xs}}.sort(key={key}, reverse={{reverse}})", xs=xs, reverse=reverse)
