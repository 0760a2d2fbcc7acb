"""Rules that search, compare, show and iterate."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, iterators, lists
from loglist.testing._model.numbers import is_nan, is_number
from loglist.testing._palettes import is_from_palette
from loglist.testing._strategies import ascending, booleans, open_spans, places, values

_searches = sampled_from(
    ["{v} in {xs}", "{xs}.count({v})", "{xs}.index({v})", "{xs}.index({v}, {i}, {j})", "{xs}.remove({v})"]
)
_signs = sampled_from(["==", "!=", "<", "<=", ">", ">="])


def _holds_computed_nan(xs: Twin) -> bool:
    """``list`` finds a NaN by its identity, and nothing promises which object a computed NaN is."""
    return any(not is_from_palette(v) and is_number(v) and is_nan(v) for v in xs.model._values())


@rule(weight=2, xs=lists, line=_searches, value=values, present=booleans, at=places, bounds=ascending(2))
def find(
    state: ListState, xs: Twin, line: str, value: Any, present: bool, at: int, bounds: list[int]
) -> None:
    if not _holds_computed_nan(xs):
        state.call(line, xs=xs, v=xs.model[at] if present and xs.model else value, i=bounds[0], j=bounds[1])


@rule(xs=lists, sign=_signs, ys=lists)
def compare_lists(state: ListState, xs: Twin, sign: str, ys: Twin) -> None:
    if not (_holds_computed_nan(xs) or _holds_computed_nan(ys)):
        state.call(f"bool({{xs}} {sign} {{ys}})", xs=xs, ys=ys)


@rule(
    xs=lists,
    sign=_signs,
    shared=places,
    value=values,
    ending=sampled_from(["rest", "value", "none", "tuple"]),
)
def compare_with_builtin(state: ListState, xs: Twin, sign: str, shared: int, value: Any, ending: str) -> None:
    """The two share a prefix, so that the comparison goes deep."""
    if not _holds_computed_nan(xs):
        own = xs.model._values()
        others = {"rest": own, "value": [*own[:shared], value], "none": own[:shared], "tuple": tuple(own)}
        other = others[ending]
        state.call(f"bool({{xs}} {sign} {{other}}), bool({{other}} {sign} {{xs}})", xs=xs, other=other)


@rule(xs=lists, line=sampled_from(["repr({xs})", "list(reversed({xs}))", "bool({xs})"]))
def show(state: ListState, xs: Twin, line: str) -> None:
    state.call(line, xs=xs)


@rule(target=iterators, xs=lists, line=sampled_from(["iter({xs})", "reversed({xs})"]))
def iterate(state: ListState, xs: Twin, line: str) -> Twin | None:
    return state.make("it", line, xs, xs=xs)


@rule(target=iterators, xs=lists, span=open_spans, reverse=booleans)
def islice(state: ListState, xs: Twin, span: list[int], reverse: bool) -> Twin | None:
    return state.make("it", "{xs}.islice(*{span}, reverse={reverse})", xs, xs=xs, span=span, reverse=reverse)


@rule(weight=5, iterator=iterators, count=sampled_from([1, 1, 2, 9, 99]))
def advance(state: ListState, iterator: Twin, count: int) -> None:
    """The list may have changed since the iterator was made. One that has ended must stay ended."""
    state.call("list(itertools.islice({it}, {count}))", it=iterator, count=count)
