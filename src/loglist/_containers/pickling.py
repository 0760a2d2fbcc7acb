"""What a list's pickle or deep copy holds, and how the list is made from that."""

from types import BuiltinFunctionType, ModuleType
from typing import Any

import loglist._cython as cython
from loglist._containers.subclasses import new_arguments
from loglist._fold import Fold

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.handle import StandIn
    from loglist._backends.tree import Tree
    from loglist._columns.loops import require_numbers
    from loglist._columns.schema import PLAIN_SCHEMA, Schema
    from loglist._containers.container import Container, hold_tree
    from loglist._containers.registry import backend_of, empty_tree


LIST_FORMATS = (1, 2, 3)
# A pickle restores each of these whole, before any code can see it.
ATOMS = frozenset([str, bytes, int, float, complex, bool, type(None)])


@cython.final
@cython.cclass
class WaitingHandles:
    """Deep-copied, it is the stand-ins made so far for its list's handles. Pickled, there are none."""

    owner_id: Any

    def __deepcopy__(self, memo: Any) -> Any:
        return memo.pop((self.owner_id, StandIn), [])

    def __reduce__(self) -> Any:
        return list, ()


@cython.cfunc
def describe_list(items: Container, base: Any) -> Any:
    """The arguments of ``new_list``; the values; and whether those are assigned to its places, or appended.

    The values follow the call because they may refer back to the list, or hold its handles.
    """
    cls: Any = type(items)
    tree = hold_tree(items)
    try:
        schema, has_handles = tree.schema, tree.has_handles
        values = tree.read(0, 0, 1, tree.size, False)
        entries = {name: tree.read(at, 0, 1, tree.size, False) for name, at in schema.weight_columns.items()}
    finally:
        leave(tree)
    weights = {
        name: entries[name] if function is None else function for name, function in schema.weights.items()
    }
    if cls is base and not schema.derived and not has_handles:
        return (1, backend_of(tree), None, weights), values, bool(weights)
    # A subclass that watches its elements arrive gets them as a subclass of list would.
    is_plain = all(
        [getattr(cls, name) is getattr(base, name) for name in ["append", "extend", "__setitem__"]]
    )
    has_places = schema.width > 1 or (has_handles and is_plain)
    waiting = WaitingHandles()
    waiting.owner_id = id(items)
    contents = {
        "arguments": new_arguments(items),
        "places": len(values) if has_places else 0,
        "weights": weights,
        "folds": dict(schema.folds),
        "handles": waiting if has_places else [],
    }
    derived = {
        name: entries[name]
        for name, function in schema.weights.items()
        if function is not None and values and not can_run_on_loading(function, values)
    }
    if derived:
        contents["derived"] = derived
    return (3 if derived else 2, backend_of(tree), None if cls is base else cls, contents), values, has_places


@cython.cfunc
def can_run_on_loading(function: Any, values: list[Any]) -> bool:
    """Whether it is sure to meet no object whose state has not been restored yet."""
    is_built_in = isinstance(function, BuiltinFunctionType) and isinstance(function.__self__, ModuleType)
    return is_built_in and ATOMS.issuperset(map(type, values))


@cython.cfunc
def tree_of_places(version: Any, backend: Any, contents: Any) -> Tree:
    """The tree of a stored list, before its values have arrived."""
    if version == 1:
        contents = {
            "places": len(next(iter(contents.values()), ())),
            "weights": contents,
            "folds": {},
            "handles": [],
        }
    places, weights, folds = contents["places"], contents["weights"], dict(contents["folds"])
    functions = {name: None if isinstance(column, list) else column for name, column in weights.items()}
    schema = Schema(functions, folds) if weights or folds else PLAIN_SCHEMA
    stored = {name: column for name, column in weights.items() if functions[name] is None} | contents.get(
        "derived", {}
    )
    is_measured = any([fold.measure is not None for fold in folds.values()])
    if places and (is_measured or "derived" in contents):
        # While the values arrive, the user's functions may depend on objects that are not restored yet.
        schema.is_unmeasured = is_measured
        unmeasured = {name: Fold(fold.combine, fold.identity) for name, fold in folds.items()}
        once_loaded, schema = schema, Schema(functions | dict.fromkeys(stored), unmeasured)
        schema.once_loaded = once_loaded
    columns = [[0] * places for _ in range(schema.width)]
    for name, column in stored.items():
        columns[schema.weight_columns[name]] = require_numbers(list(column), "a weight")
        if len(column) != places:
            raise ValueError(f"the stored weight {name!r} does not have one value for each element")
    tree = empty_tree(backend, "backend").holding(schema, columns)
    if contents["handles"]:
        adopt_stand_ins(tree, contents["handles"])
    return tree


@cython.cfunc
def adopt_stand_ins(tree: Tree, waiting: Any) -> None:
    handles: list[Any] = [None] * tree.size
    stand_in: StandIn
    for position, stand_in in waiting:
        # Of equal handles, the first becomes the element's, and the others stand in for that.
        stand_in.original = handles[position]
        handles[position] = handles[position] or stand_in
    tree.adopt_handles(handles)
