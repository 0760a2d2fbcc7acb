"""Rules that make a family of lists that share nodes, and that drop some of them."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import Strategy, rule, sampled_from
from loglist.testing._lists.state import ListState, lists
from loglist.testing._strategies import ascending, booleans, number_lists, positions, spans, values

# The other rules mostly take short slices, which are copied and not shared.
_long_spans = Strategy(
    lambda draw: (draw.below(32), draw.below(32)),
    lambda cuts, length: (length * cuts[0] // 96, length - length * cuts[1] // 96),
)

_RELATIVES = [
    "{xs}.copy()",
    "{xs}.copy()",
    "{xs}[{i}:{j}]",
    "{xs}[{i}:{j}]",
    "{xs}[{j}:{i}:-1]",
    "{xs}[::-1]",
    "{xs}[{i}:] + {xs}[:{j}]",
    "{xs}[:{j}] + {ys}",
    "[] + {xs}",
]


@rule(weight=9, target=lists, xs=lists, ys=lists, span=_long_spans, line=sampled_from(_RELATIVES))
def share(state: ListState, xs: Twin, ys: Twin, span: tuple[int, int], line: str) -> Twin | None:
    return state.trimmed(state.make("xs", line, xs=xs, ys=ys, i=span[0], j=span[1]))


@rule(weight=2, target=lists, xs=lists, cuts=ascending(3))
def transpose_by_slices(state: ListState, xs: Twin, cuts: list[int]) -> Twin | None:
    line = "{xs}[:{i}] + {xs}[{j}:{k}] + {xs}[{i}:{j}] + {xs}[{k}:]"
    return state.trimmed(state.make("xs", line, xs=xs, i=cuts[0], j=cuts[1], k=cuts[2]))


_ARRIVALS = [
    "{xs}[{i}:{j}] = {xs}[{i}:{j}][::-1]",
    "{xs}[{i}:{j}] = {xs}[{i}:{j}]",
    "{xs}[{i}:{j}] = {ys}",
    "{xs}[{i}:{j}] = {ys}[{i}:{j}]",
    "{xs}[{i}:{i}] = {xs}[{i}:{j}]",
    "{xs}[:] = {ys}",
    "{xs}.extend({ys}[{i}:{j}])",
    "{xs} += {xs}[{j}:{i}:-1]",
    "{xs}.splice({j}, {xs}[{i}:{j}])",
]


@rule(weight=7, xs=lists, ys=lists, span=_long_spans, line=sampled_from(_ARRIVALS))
def take_shared_values(state: ListState, xs: Twin, ys: Twin, span: tuple[int, int], line: str) -> None:
    state.call(line, xs=xs, ys=ys, i=span[0], j=span[1])
    state.trimmed(xs)


@rule(weight=2, target=lists, xs=lists, span=spans, in_place=booleans)
def repeat_often(state: ListState, xs: Twin, span: list[int], in_place: bool) -> Twin | None:
    """The result holds the same node many times."""
    length = len(range(len(xs.model))[span[0] : span[1]])
    line = "operator.imul({xs}[{i}:{j}], {k})" if in_place else "{xs}[{i}:{j}] * {k}"
    return state.make("xs", line, xs=xs, i=span[0], j=span[1], k=2 * state.subject.size // max(length, 1))


@rule(target=lists, numbers=number_lists, floats=booleans)
def from_buffer(state: ListState, numbers: list[Any], floats: bool) -> Twin:
    if floats:
        entries = [n if type(n) is float else at / 10 for at, n in enumerate(numbers)]
    else:
        entries = [n if type(n) is int and abs(n) < 2**63 else at for at, n in enumerate(numbers)]
    return state.construct("xs", entries, typecode="d" if floats else "q")


@rule(weight=3, xs=lists, i=positions, value=values, line=sampled_from(["{xs}.copy()", "{xs}[::-1]"]))
def write_around_a_snapshot(state: ListState, xs: Twin, i: int, value: Any, line: str) -> None:
    """A list remembers the leaf that it read last, and must notice that the leaf is now shared."""
    state.call("{xs}[{i}]", xs=xs, i=i)
    snapshot = state.make("xs", line, xs=xs)
    state.call("{xs}[{i}] = {value}", xs=xs, i=i, value=value)
    state.call("{xs}[{i}], {xs}[~operator.index({i})]", xs=snapshot, i=i)


@rule(weight=4, xs=lists, ys=lists, chosen=Strategy(lambda draw: draw.below(256)), read_first=booleans)
def drop_lists(state: ListState, xs: Twin, ys: Twin, chosen: int, read_first: bool) -> None:
    """``xs`` and ``ys`` are spared. They may be left as the only owners of nodes that were shared."""
    for number, other in enumerate([each for each in state.family if each not in (xs, ys)]):
        if number >= 8 or chosen >> number & 1:
            if read_first:
                state.compare(other)
            state.drop(other)
