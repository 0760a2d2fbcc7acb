"""Rules with handles. Most use the list that holds the element, and some use a stale or foreign handle."""

from __future__ import annotations

from typing import Any

from loglist.testing._engine.mirror import Mismatch, Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import ListState, handles, iterators, lists, weight_names
from loglist.testing._strategies import booleans, numbers, open_spans, places, positions, spans, values

_sides = sampled_from(["insert_before", "insert_after"])


@rule(weight=6, target=handles, xs=lists, i=positions)
def handle(state: ListState, xs: Twin, i: int) -> Twin | None:
    return state.make_handle("{xs}.handle({i})", xs, i=i)


@rule(weight=2, target=handles, xs=lists, end=sampled_from(["first", "last"]))
def handle_of_end(state: ListState, xs: Twin, end: str) -> Twin | None:
    made = state.make_handle(f"{{xs}}.{end}()", xs)
    state.call("{h} and {xs}.rank({h})", xs=xs, h=made)
    return made


@rule(weight=3, target=handles, h=handles, side=sampled_from(["after", "before"]))
def neighbour(state: ListState, h: Twin, side: str) -> Twin | None:
    xs = state.home(h)
    made = state.make_handle(f"{{xs}}.{side}({{h}})", xs, h=h)
    state.call("{h} and {xs}.rank({h})", xs=xs, h=made)
    return made


@rule(xs=lists, span=spans, k=places)
def handles_of_range(state: ListState, xs: Twin, span: list[int], k: int) -> None:
    """Their ranks are asked after an edit, so that neighbours are seen to move together."""
    taken = state.handle_run = state.make("hs", "list({xs}.handles(*{span}))", xs, xs=xs, span=span)
    state.call("{xs}.rotate({k})", xs=xs, k=k)
    state.call("[{xs}.rank(h) for h in {taken}]", xs=xs, taken=taken)


@rule(target=iterators, xs=lists, span=open_spans)
def iterate_handles(state: ListState, xs: Twin, span: list[int]) -> Twin | None:
    return state.make("it", "map({xs}.rank, {xs}.handles(*{span}))", xs, xs=xs, span=span)


@rule(
    weight=4,
    h=handles,
    line=sampled_from(["{xs}.rank({h})", "{xs}.value({h})", "{xs}[{h}]", "{xs}.holds({h})"]),
)
def look_up(state: ListState, h: Twin, line: str) -> None:
    state.call(line, xs=state.home(h), h=h)


@rule(h=handles, g=handles)
def span(state: ListState, h: Twin, g: Twin) -> None:
    state.call("{xs}.span({h}, {g})", xs=state.home(h), h=h, g=g)


@rule(h=handles, g=handles, same_element=booleans)
def compare_handles(state: ListState, h: Twin, g: Twin, same_element: bool) -> None:
    xs = state.home(h)
    other = state.make_handle("{xs}.handle({xs}.rank({h}))", xs, h=h) if same_element else g
    state.call("{h} == {g}, {h} != {g}, len(set([{h}, {g}]))", h=h, g=other)


@rule(h=handles)
def owner(state: ListState, h: Twin) -> None:
    if state.built_in:
        state.call("{h}.owner is {xs}, {h}.owner is None", h=h, xs=state.home(h))
    elif type((actual := state.on_real("{h}.owner", {"h": h})).error) is not TypeError:
        raise Mismatch(f"{h}.owner {actual}, but behind a user's backend it raises TypeError")


@rule(weight=2, h=handles, value=values)
def set_by_handle(state: ListState, h: Twin, value: Any) -> None:
    state.call("{xs}[{h}] = {value}", xs=state.home(h), h=h, value=value)


@rule(weight=2, h=handles, line=sampled_from(["del {xs}[{h}]", "{xs}.pop({h})"]))
def remove_by_handle(state: ListState, h: Twin, line: str) -> None:
    state.call(line, xs=state.home(h), h=h)


@rule(h=handles, name=weight_names, number=numbers, write=booleans)
def weight_by_handle(state: ListState, h: Twin, name: str, number: Any, write: bool) -> None:
    column = state.column(state.home(h), name, writable=write)
    state.call("{w}[{h}] = {a}" if write else "{w}[{h}]", w=column, h=h, a=number)


def _insert(
    state: ListState, xs: Twin, side: str, where: Any, value: Any, weights: dict[str, Any]
) -> Twin | None:
    weights = {name: weight for name, weight in weights.items() if name in state.plain_weights(xs)}
    line = f"{{xs}}.{side}({{where}}, {{value}}{', **{weights}' if weights else ''})"
    return state.make_handle(line, xs, where=where, value=value, weights=weights)


@rule(weight=2, target=handles, h=handles, side=_sides, value=values, name=weight_names, number=numbers)
def insert_by_handle(state: ListState, h: Twin, side: str, value: Any, name: str, number: Any) -> Twin | None:
    return _insert(state, state.home(h), side, h, value, {name: number})


@rule(weight=2, target=handles, xs=lists, side=_sides, i=positions, value=values, cost=numbers, mass=numbers)
def insert_by_position(
    state: ListState, xs: Twin, side: str, i: int, value: Any, cost: Any, mass: Any
) -> Twin | None:
    return _insert(state, xs, side, i, value, {"mass": mass, "cost": cost})


_COPIES = ["copy.deepcopy({pair})", "pickle.loads(pickle.dumps({pair}))"]


@rule(target=lists, h=handles, copier=sampled_from(_COPIES), handle_first=booleans)
def duplicate_with_handle(state: ListState, h: Twin, copier: str, handle_first: bool) -> Twin | None:
    xs = h.model.owner is not None and state.home(h)
    if not (state.built_in and xs):
        return None
    line = copier.format(pair="({h}, {xs})") + "[::-1]" if handle_first else copier.format(pair="({xs}, {h})")
    pair = state.make("pair", f"list({line})", xs=xs, h=h)
    ys = state.make("xs", "{pair}[0]", pair=pair)
    state.call("{ys}.rank({pair}[1]), {xs}.holds({pair}[1])", xs=xs, ys=ys, pair=pair)
    state.call("{pair}.clear()", pair=pair)
    return ys


_NEED_A_HANDLE = ["rank({h})", "value({h})", "after({h})", "before({h})", "span({h}, {h})", "holds({h})"]
_TAKE_A_HANDLE = ["pop({h})", "insert_before({h}, 0)", "insert_after({h}, 0)", "__setitem__({h}, 0)"]


@rule(weight=2, xs=lists, h=handles, call=sampled_from(_NEED_A_HANDLE + _TAKE_A_HANDLE))
def use_in_any_list(state: ListState, xs: Twin, h: Twin, call: str) -> None:
    line = "{xs}." + call
    state.call(line + " is None" if "after" in call or "before" in call else line, xs=xs, h=h)


@rule(
    xs=lists,
    call=sampled_from([*_NEED_A_HANDLE, *_TAKE_A_HANDLE, "handle({h})"]),
    bad=sampled_from([None, 1.0, "h"]),
)
def misuse_handles(state: ListState, xs: Twin, call: str, bad: Any) -> None:
    state.call("{xs}." + call, xs=xs, h=bad)


@rule(xs=lists, call=sampled_from(_NEED_A_HANDLE))
def position_for_handle(state: ListState, xs: Twin, call: str) -> None:
    state.call("{xs}." + call, xs=xs, h=0)
