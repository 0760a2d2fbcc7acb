"""Each public call of a list, its views and a forest is atomic, whatever other threads do."""

import copy
import operator
import pickle
import random
from collections.abc import Mapping

import numpy
import pytest
from support.isolation import compiled_only
from support.linearizability import Pausing, check_linearizable, pause

from loglist import Fold, Handle, LinkCutForest, LogList

pytestmark = compiled_only

# How many random sets of rivals each call meets.
ROUNDS = 3
TOOLS = {"copy": copy.copy, "dumps": pickle.dumps, "array": numpy.array, "Fold": Fold, "LogList": LogList}
TOOLS |= {name: getattr(operator, name) for name in ["setitem", "delitem", "iadd", "imul"]}


def show(value):
    if isinstance(value, bytes):
        return show(pickle.loads(value))
    if isinstance(value, Handle):
        return "a handle"
    if isinstance(value, LogList):
        return list(value), show(value.weights), sorted(value.folds)
    if isinstance(value, LinkCutForest):
        arcs = [value.parent(v) is not None and (value.parent(v), value.cost(v)) for v in range(len(value))]
        return arcs, show(value.vertex_weights), show(value.arc_weights)
    if isinstance(value, Mapping):
        return {name: list(column) for name, column in value.items()}
    return list(map(show, value)) if isinstance(value, (list, tuple, numpy.ndarray)) else value


def check_each(lines, rivals, first, start):
    failures = []
    for line in lines:
        rng = random.Random(line)
        for _ in range(ROUNDS):
            threads = [[line], rng.sample(rivals, 2), rng.sample(rivals, 1)]
            rng.shuffle(threads)
            try:
                check_linearizable(start, show, [[first], *threads])
            except AssertionError as error:
                failures.append(f"{line}: {error}")
                break
    assert not failures, "\n\n".join(failures)


def list_variables(backend):
    xs = LogList([5, 3, 8, 1, 9, 2], backend=backend)
    xs.weights["w"] = [1, 2, 3, 4, 5, 6]
    xs.weights.derive("d", pause)
    xs.folds["f"] = Fold(operator.add, "", str)
    ys, g, h, w = xs[:3], xs.handle(1), xs.handle(4), xs.weights["w"]
    return {"xs": xs, "ys": ys, "g": g, "h": h, "w": w, "containers": [xs, ys], **TOOLS}


LIST_RIVALS = [
    *("xs.insert(0, 7)", "xs.insert(0, 4)", "xs.append(3)", "xs.pop(0)", "xs.reverse()", "xs.rotate(2)"),
    *("xs.add(1)", "w.add(1)", "ys.append(6)", "ys.reverse()"),
]
LIST_CALLS = {
    "reading": [
        *("len(xs)", "xs[1]", "xs[-1]", "xs[1:-1]", "xs[::-2]", "9 in xs", "xs.index(9)", "xs.count(3)"),
        *("list(xs)", "tuple(reversed(xs))", "sorted(xs)", "list(xs.islice(1, -1))", "repr(xs)"),
        *("xs == [0, 5, 3, 8, 1, 9, 2]", "xs < [0, 5, 3, 9]", "ys < xs", "xs == xs", "array(xs)"),
    ],
    "copying": [
        *("xs.copy()", "copy(xs)", "dumps(xs)", "LogList(xs)", "xs * 2"),
        *("xs + xs", "xs + ys", "ys + xs", "xs + [1]", "[1] + xs"),
    ],
    "editing": [
        *("setitem(xs, -1, 0)", "delitem(xs, -2)", "xs.insert(-1, 0)", "xs.pop()", "xs.remove(9)"),
        *("xs.remove(0)", "xs.clear()", "xs.sort()", "xs.sort(key=abs, reverse=True)", "len([imul(xs, 2)])"),
        *("xs.extend([1, 2])", "xs.extend(range(3))", "setitem(xs, slice(1, -1), [1, 2])"),
        *("setitem(xs, slice(0, 4, 2), [1, 2])", "delitem(xs, slice(1, -1))", "delitem(xs, slice(1, 9, 2))"),
    ],
    "editing from a list": [
        *("xs.extend(xs)", "xs.extend(ys)", "ys.extend(xs)", "len([iadd(xs, xs)])", "xs.__init__(ys)"),
        *("setitem(xs, slice(1, -1), xs)", "setitem(xs, slice(1, 3), ys)", "xs.__init__([1, 2])"),
        *("setitem(xs, slice(None, None, -1), xs)", "xs.splice(1, ys)", "ys.splice(-1, xs)"),
    ],
    "ranges": ["xs.cut(1, -1)", "xs.reverse(1, -1)", "xs.move(0, 2, -1)", "xs.swap(0, 1, -2, -1)"],
    "handles": [
        *("xs.rank(h)", "xs.value(h)", "xs[h]", "setitem(xs, h, 0)", "xs.pop(h)", "xs.span(g, h)"),
        *("xs.holds(g)", "g.owner is xs", "xs.after(g) == h", "xs.before(h) == g", "xs.first() == g"),
        *("xs.last() == h", "xs.handle(-2) == h", "list(xs.handles()).index(h)"),
        *("xs.insert_before(h, 0, w=9)", "xs.insert_after(-1, 0, w=9)"),
    ],
    "numbers": [
        f"{column}.{call}"
        for column in ["xs", "w"]
        for call in [
            *("min(1, -1)", "max(1, -1)", "argmin()", "argmax()", "sum(1, -1)", "locate(9, 1)", "search(3)"),
            *("add(2, 1, -1)", "negate(1, -1)", "fill(0, 1, -1)"),
        ]
    ],
    "views": [
        *("w[-1]", "w[h]", "w[1:-1]", "list(w)", "list(reversed(w))", "5 in w", "w.index(5)", "repr(w)"),
        *("w.count(0)", "w == [0, 1, 2, 3, 4, 5, 6]", "w == w", "dumps(w)", "array(w)"),
        *("setitem(w, -1, 0)", "setitem(w, slice(-2, None), [0, 0])", "setitem(w, slice(None), xs)"),
        *("xs.folds['f'].over(1, -1)", "xs.folds['f'].reach('053'.startswith)"),
    ],
    "columns": [
        *("setitem(xs.weights, 'v', [1] * 7)", "setitem(xs.weights, 'v', xs)", "xs.weights.derive('v', abs)"),
        *("xs.weights.pop('w')", "xs.weights.popitem()", "repr(xs.weights)", "dumps(xs.weights)"),
        *("setitem(xs.folds, 'e', Fold(max, 0))", "delitem(xs.folds, 'f')"),
    ],
}


@pytest.mark.parametrize("topic", LIST_CALLS)
def test_a_lists_calls_could_have_happened_in_some_order(backend, topic):
    check_each(LIST_CALLS[topic], LIST_RIVALS, "xs.insert(0, 0)", lambda: list_variables(backend))


@pytest.mark.parametrize("topic", ["reading", "editing"])
def test_calls_that_skip_the_guard_on_a_plain_list_could_have_happened_in_some_order(topic):
    def variables():
        xs = LogList([5, 3, Pausing(8), 1, 9, 2], backend="btree")
        ys = xs.copy()
        return {"xs": xs, "ys": ys, "containers": [xs, ys], **TOOLS}

    rivals = ["xs.append(3)", "xs.pop()", "xs.pop(0)", "xs.insert(0, 7)", "setitem(xs, 1, 4)", "ys.pop()"]
    check_each(LIST_CALLS[topic], rivals, "xs.sum()", variables)


def test_remove_takes_the_element_that_it_found(backend):
    threads = [["xs.insert(0, 0)"], ["xs.remove(0)"], ["xs.insert(0, 7)"]]
    check_linearizable(lambda: list_variables(backend), show, threads)


def test_two_threads_ask_for_the_owner_of_an_element_that_is_being_removed(backend):
    threads = [["xs.insert(0, 0)"], ["xs.clear()"], ["g.owner is xs"], ["h.owner is xs"]]
    check_linearizable(lambda: list_variables(backend), show, threads)


def test_the_check_notices_a_call_in_two_steps(backend):
    threads = [["xs.insert(0, 0)"], ["xs.pop(xs.index(0))"], ["xs.insert(0, 7)"]]
    with pytest.raises(AssertionError, match="no order"):
        check_linearizable(lambda: list_variables(backend), show, threads)


def forest_variables(backend):
    forest = LinkCutForest(8, backend=backend)
    for v, parent in enumerate([0, 1, 2, 1, 4], 1):
        forest.link(v, parent, 10 - v)
    forest.link(7, 6, Pausing(1))
    forest.vertex_weights["v"] = forest.arc_weights["a"] = range(8)
    views = {"v": forest.vertex_weights["v"], "a": forest.arc_weights["a"]}
    return {"f": forest, **views, "containers": [forest], **TOOLS}


FOREST_RIVALS = [
    *("f.evert(3)", "f.evert(5)", "f.cut(2)", "f.cut(4)", "f.link(6, 3, 2)", "f.add_cost(3, 1)"),
    *("f.add_vertex()", "v.add(1, 3, 5)", "a.add(1, 3, 5)"),
]
FOREST_CALLS = {
    "shape": [
        *("f.parent(2)", "f.root(3)", "f.depth(3)", "f.ancestor(3, 2)", "f.subtree_size(1)", "f.lca(3, 5)"),
        *("f.connected(3, 5)", "f.link(0, 7, 4)", "f.cut(1)", "f.evert(2)", "f.add_vertex()"),
        *("len(f)", "repr(f)", "f.copy()", "dumps(f)"),
    ],
    "costs": [
        *("f.cost(2)", "f.set_cost(2, 0)", "f.path_cost(3)", "f.min_cost_vertex(3)", "f.max_cost_vertex(3)"),
        *("f.add_cost(5, 2)", "f.negate_cost(5)", "f.search_cost(3, 8)"),
    ],
    "weights": [
        line.replace("M", mapping).replace("W", name)
        for mapping, name in [("f.vertex_weights", "v"), ("f.arc_weights", "a")]
        for line in [
            *("W[2]", "setitem(W, 2, 0)", "list(W)", "dumps(W)", "W.sum(3, 5)", "W.min(3)", "W.max(3, 5)"),
            *("W.argmin(3, 5)", "W.argmax(3)", "W.add(2, 3, 5)", "W.negate(5)"),
            *("setitem(M, 'n', range(8))", "M.popitem()"),
        ]
    ],
}


@pytest.mark.parametrize("topic", FOREST_CALLS)
@pytest.mark.parametrize("backend", ["splay", "biased"])
def test_a_forests_calls_could_have_happened_in_some_order(backend, topic):
    check_each(FOREST_CALLS[topic], FOREST_RIVALS, "f.path_cost(7)", lambda: forest_variables(backend))
