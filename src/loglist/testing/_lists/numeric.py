"""Rules for arithmetic on a range of the values or, if the list has a column of that name, of weights."""

from __future__ import annotations

import math
import pickle
from decimal import Decimal
from typing import Any

from loglist.testing import _arithmetic
from loglist.testing._arithmetic import Stretch
from loglist.testing._engine.mirror import Twin, attempt
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, lists
from loglist.testing._model.numbers import is_finite, is_number
from loglist.testing._strategies import amounts, booleans, extremes, numbers, places, spans

_names = sampled_from([None, None, "cost", "cost", "mass"])


def _stretch(column: Twin, i: Any, j: Any) -> Stretch:
    return Stretch(column, column.model._cells(i, j), range(len(column.model))[i:j])


def _add(state: ListState, column: Twin, a: Any, i: Any, j: Any) -> None:
    _arithmetic.shift(state, _stretch(column, i, j), "{w}.add({a}, {i}, {j})", a=a, i=i, j=j)


def _negate(state: ListState, column: Twin, i: Any, j: Any) -> None:
    _arithmetic.shift(state, _stretch(column, i, j), "{w}.negate({i}, {j})", i=i, j=j)


@rule(weight=11, xs=lists, name=_names, a=amounts, span=spans)
def add(state: ListState, xs: Twin, name: str | None, a: Any, span: list[int]) -> None:
    _add(state, state.column(xs, name, writable=True), a, *span)


@rule(weight=2, xs=lists, name=_names, span=spans, lift=sampled_from([1e15, 0.1, 2**70, 1e300]), k=places)
def add_and_take_back(
    state: ListState, xs: Twin, name: str | None, span: list[int], lift: Any, k: int
) -> None:
    """Subtracting a value that the range holds reveals the low bits that rounding had hidden."""
    column = state.column(xs, name, writable=True)
    _add(state, column, lift, *span)
    taken = attempt(lambda: -column.model[k]).value
    _add(state, column, taken if type(taken) is float and is_finite(taken) else -lift, *span)


@rule(weight=5, xs=lists, name=_names, span=spans)
def negate(state: ListState, xs: Twin, name: str | None, span: list[int]) -> None:
    _negate(state, state.column(xs, name, writable=True), *span)


@rule(weight=3, xs=lists, name=_names, value=numbers, span=spans)
def fill(state: ListState, xs: Twin, name: str | None, value: Any, span: list[int]) -> None:
    # A copy, because a palette's object must be read back as the same object, and fill does not promise that.
    value = pickle.loads(pickle.dumps(value))
    column = state.column(xs, name, writable=True)
    state.call("{w}.fill({value}, {i}, {j})", w=column, value=value, i=span[0], j=span[1])


@rule(weight=9, xs=lists, name=_names, call=extremes, span=spans)
def extreme(state: ListState, xs: Twin, name: str | None, call: str, span: list[int]) -> None:
    stretch = _stretch(state.column(xs, name), *span)
    _arithmetic.extreme(state, stretch, call, "{w}." + call + "({i}, {j})", i=span[0], j=span[1])


@rule(weight=5, xs=lists, name=_names, span=spans)
def total(state: ListState, xs: Twin, name: str | None, span: list[int]) -> None:
    _arithmetic.total(
        state, _stretch(state.column(xs, name), *span), "{w}.sum({i}, {j})", i=span[0], j=span[1]
    )


def _locate(state: ListState, column: Twin, x: Any, i: Any, j: Any) -> None:
    _arithmetic.locate(state, _stretch(column, i, j), "{w}.locate({x}, {i}, {j})", x=x, i=i, j=j)


@rule(weight=2, xs=lists, name=_names, x=numbers, span=spans)
def locate(state: ListState, xs: Twin, name: str | None, x: Any, span: list[int]) -> None:
    _locate(state, state.column(xs, name), x, *span)


@rule(weight=3, xs=lists, name=_names, span=spans, k=places, just_below=booleans)
def locate_a_running_sum(
    state: ListState, xs: Twin, name: str | None, span: list[int], k: int, just_below: bool
) -> None:
    """Make the range non-negative, and search for one of its own running sums, to test ties."""
    column = state.column(xs, name)
    lift = attempt(lambda: -column.model.min(*span)).value
    if lift is not None and is_finite(lift) and lift > 0 and column is state.column(xs, name, writable=True):
        _add(state, column, lift, *span)
    covered = range(len(xs.model))[span[0] : span[1]]
    x = attempt(column.model.sum, covered.start, covered.start + k % (len(covered) + 1)).value or 0
    if just_below and type(x) in (int, float):
        x = x - 1 if type(x) is int else math.nextafter(x, -math.inf)
    _locate(state, column, x, *span)


@rule(
    xs=lists,
    name=_names,
    flip=booleans,
    lift=sampled_from([None, 1, 0.1]),
    k=places,
    b=numbers,
    above=booleans,
)
def search(
    state: ListState, xs: Twin, name: str | None, flip: bool, lift: Any, k: int, b: Any, above: bool
) -> None:
    column = state.column(xs, name, writable=True)
    state.call("{w}.sort()" if column is xs else "for k, v in enumerate(sorted({w})): {w}[k] = v", w=column)
    # Both edits keep the values increasing, and leave pending changes in the search's way.
    if flip:
        _negate(state, column, None, None)
        state.call("{xs}.reverse()", xs=xs)
    if lift:
        _add(state, column, lift, k, None)
    held = column.model._values()
    for wanted in [b, *filter(is_number, held[k : k + 1])]:
        if _arithmetic.is_searchable(held, wanted):
            state.call("{w}.search({b}, above={above})", w=column, b=wanted, above=above)


_REFUSED = [
    *(("add({bad})", bad) for bad in (math.inf, -math.inf, math.nan, Decimal("NaN"), Decimal("Inf"))),
    *((f"{call}({{bad}})", bad) for call in ("add", "fill", "locate", "search") for bad in (None, "1", 1j)),
    *((call, 1.0) for call in ("min({bad})", "sum(0, {bad})", "add(1, {bad})", "fill(1, 0, {bad})")),
]


@rule(xs=lists, name=_names, refused=sampled_from(_REFUSED))
def misuse_numbers(state: ListState, xs: Twin, name: str | None, refused: tuple[str, Any]) -> None:
    state.call("{w}." + refused[0], w=state.column(xs, name, writable=True), bad=refused[1])
