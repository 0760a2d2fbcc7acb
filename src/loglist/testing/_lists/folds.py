"""Rules for what a user's functions compute from the elements: derived weights and folds."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from loglist.testing import _samples
from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import FOLDS, ListState, lists, weight_names
from loglist.testing._strategies import counts, places, positions, spans

_fold_names = sampled_from(["text", "text", "latest"])
_PREDICATES = {"text": "lambda text: text.count(';') <= {k}", "latest": "lambda value: value is None"}


@rule(weight=4, xs=lists, name=weight_names, function=sampled_from([_samples.width, _samples.diameter]))
def derive(state: ListState, xs: Twin, name: str, function: Callable[[Any], Any]) -> None:
    state.call("{xs}.weights.derive({name}, {function})", xs=xs, name=name, function=function)


@rule(xs=lists, name=_fold_names)
def assign_fold(state: ListState, xs: Twin, name: str) -> None:
    state.call("{xs}.folds[{name}] = " + FOLDS[name], xs=xs, name=name)


@rule(weight=2, xs=lists, name=_fold_names)
def drop_fold(state: ListState, xs: Twin, name: str) -> None:
    state.call("del {xs}.folds[{name}]", xs=xs, name=name)


def _fold(state: ListState, xs: Twin, name: str) -> Twin:
    if name not in xs.model.folds:
        assign_fold.function(state, xs, name)
    return state.view(xs, "folds", name)


@rule(weight=12, xs=lists, name=_fold_names, span=spans)
def over(state: ListState, xs: Twin, name: str, span: list[int]) -> None:
    state.call("{f}.over({i}, {j})", f=_fold(state, xs, name), i=span[0], j=span[1])


@rule(weight=7, xs=lists, name=_fold_names, k=counts, start=positions)
def reach(state: ListState, xs: Twin, name: str, k: int, start: int) -> None:
    state.call(f"{{f}}.reach({_PREDICATES[name]}, {{i}})", f=_fold(state, xs, name), k=k, i=start)


_ARRIVALS = [
    *("{xs}.append({v})", "{xs}.insert({i}, {v})", "{xs}[{i}] = {v}", "{xs}.insert_after({i}, {v})"),
    *("{xs}.extend([1, {v}])", "{xs}[{i}:{i} + 1] = [1, {v}]", "{xs}[:] = list({xs})[1:] + [{v}]"),
]


@rule(
    weight=5,
    xs=lists,
    line=sampled_from(_ARRIVALS),
    i=places,
    value=sampled_from([_samples.POISON, _samples.WEIGHTLESS]),
)
def offer_a_refused_value(state: ListState, xs: Twin, line: str, i: int, value: str) -> None:
    """A function raises, or derives a weight that is no number, and the list must stay as it was."""
    derives = any(xs.model.weights._functions.values())
    if xs.model and (derives or (value == _samples.POISON and "text" in xs.model.folds)):
        state.call(line, xs=xs, i=i, v=value)


_REFUSED_BY_DERIVED = [
    *("{w}[0] = 1", "{w}[:1] = [1]", "{w}.add(1)", "{w}.negate()", "{w}.fill(1)"),
    "{xs}.insert_before(0, 1, **dict.fromkeys([{name}], 1))",
]


@rule(weight=3, xs=lists, name=weight_names, line=sampled_from(_REFUSED_BY_DERIVED))
def write_derived(state: ListState, xs: Twin, name: str, line: str) -> None:
    if xs.model and xs.model.weights._functions.get(name):
        state.call(line, xs=xs, name=name, w=state.column(xs, name))


_REFUSED = [
    *("{xs}.weights.derive('cost', repr)", "{xs}.weights.derive('cost', lambda v: 1 / 0)"),
    "{xs}.folds['text'] = loglist.Fold(operator.add, 0, lambda v: 1 / 0)",
    *("{xs}.folds['text'] = 7", "{xs}.folds['unknown']", "{xs}.folds['text'].reach(lambda text: False)"),
]


@rule(weight=2, xs=lists, line=sampled_from(_REFUSED))
def misuse_functions(state: ListState, xs: Twin, line: str) -> None:
    if xs.model:
        state.call(line, xs=xs)
