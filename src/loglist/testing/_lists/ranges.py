"""Rules that rearrange ranges, in one list and between two."""

from __future__ import annotations

from loglist.testing._engine.mirror import Twin
from loglist.testing._engine.stateful import rule, sampled_from
from loglist.testing._lists.state import FOLDS, ListState, lists
from loglist.testing._strategies import ascending, positions, spans


@rule(weight=7, xs=lists, span=spans)
def reverse(state: ListState, xs: Twin, span: list[int]) -> None:
    state.call("{xs}.reverse({i}, {j})", xs=xs, i=span[0], j=span[1])


@rule(xs=lists, call=sampled_from(["reverse", "rotate"]))
def turn_whole(state: ListState, xs: Twin, call: str) -> None:
    state.call(f"{{xs}}.{call}()", xs=xs)


@rule(weight=4, xs=lists, cuts=ascending(3), towards=sampled_from(["end", "start"] * 5 + ["itself"]))
def move(state: ListState, xs: Twin, cuts: list[int], towards: str) -> None:
    a, b, c = cuts
    i, j, to = {"end": (a, b, c), "start": (b, c, a), "itself": (a, c, b)}[towards]
    state.call("{xs}.move({i}, {j}, {to})", xs=xs, i=i, j=j, to=to)


@rule(weight=3, xs=lists, cuts=ascending(4))
def swap(state: ListState, xs: Twin, cuts: list[int]) -> None:
    state.call("{xs}.swap(*{cuts})", xs=xs, cuts=cuts)


@rule(weight=2, xs=lists, k=positions)
def rotate(state: ListState, xs: Twin, k: int) -> None:
    state.call("{xs}.rotate({k})", xs=xs, k=k)


@rule(weight=3, target=lists, xs=lists, span=spans)
def cut(state: ListState, xs: Twin, span: list[int]) -> Twin | None:
    return state.make("xs", "{xs}.cut({i}, {j})", xs=xs, i=span[0], j=span[1])


def _match_columns(state: ListState, xs: Twin, ys: Twin) -> None:
    """Give ``ys`` the weights and folds of ``xs``, and leave alone those in which they agree."""
    wanted, had = xs.model.weights._functions, dict(ys.model.weights._functions)
    for name in sorted(wanted | had):
        if name not in wanted:
            state.call("del {ys}.weights[{name}]", ys=ys, name=name)
        elif name not in had or had[name] is not wanted[name]:
            line = (
                "{ys}.weights.derive({name}, {f})"
                if wanted[name]
                else "{ys}.weights[{name}] = range(len({ys}))"
            )
            state.call(line, ys=ys, name=name, f=wanted[name])
    for name in sorted({*xs.model.folds} ^ {*ys.model.folds}):
        line = (
            f"{{ys}}.folds[{{name}}] = {FOLDS[name]}" if name in xs.model.folds else "del {ys}.folds[{name}]"
        )
        state.call(line, ys=ys, name=name)


@rule(weight=6, xs=lists, i=positions, ys=lists, span=spans, match=sampled_from([True, True, False]))
def splice(state: ListState, xs: Twin, i: int, ys: Twin, span: list[int], match: bool) -> None:
    """Splice in another list, or else a piece cut from the same one."""
    if ys is xs:
        ys = cut.function(state, xs, span) or xs
    elif match:
        _match_columns(state, xs, ys)
    state.call("{xs}.splice({i}, {ys})", xs=xs, i=i, ys=ys)
    state.trimmed(xs)


@rule(target=lists, ys=lists)
def splice_into_new(state: ListState, ys: Twin) -> Twin:
    """An empty list takes on the other's weights and folds."""
    xs = state.construct("xs", [])
    state.call("{xs}.splice(0, {ys})", xs=xs, ys=ys)
    return xs


_REFUSED = [
    "{xs}.splice(0, [1])",
    "{xs}.splice(0, {xs})",
    "{xs}.reverse(1)",
    "{xs}.reverse(0, 1.0)",
    "{xs}.rotate(1.0)",
    "{xs}.cut('0', 1)",
    "{xs}.move(0, 0, 1.0)",
    "{xs}.swap(0, 0, 0, '1')",
    "{xs}.splice(0, {stranger})",
    "{stranger}.splice(0, {xs})",
]


@rule(xs=lists, line=sampled_from(_REFUSED))
def misuse_ranges(state: ListState, xs: Twin, line: str) -> None:
    if "stranger" in line:
        other_backend = "splay" if xs.real.backend == "btree" else "btree"
        state.call(line, xs=xs, stranger=state.construct("xs", [1, 2], other_backend))
    else:
        state.call(line, xs=xs)
