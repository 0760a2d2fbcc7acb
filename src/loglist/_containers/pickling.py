"""What a list's pickle or deep copy holds, and how the list is made from that."""

from typing import Any

import loglist._cython as cython
from loglist._containers.subclasses import new_arguments

if not cython.compiled:
    from loglist._backends.guard import leave
    from loglist._backends.handle import StandIn
    from loglist._backends.tree import Tree
    from loglist._columns.loops import require_numbers
    from loglist._columns.schema import PLAIN_SCHEMA, Schema
    from loglist._containers.container import Container, hold_tree
    from loglist._containers.registry import backend_of, empty_tree


LIST_FORMATS = (1, 2)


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
    """The arguments of ``new_list``; and whether the values are assigned to its places, and not appended.

    The values follow the call because they may refer back to the list, or hold its handles.
    """
    cls: Any = type(items)
    tree = hold_tree(items)
    try:
        weights = {
            name: tree.read(tree.schema.weight_columns[name], 0, tree.size, False)
            if function is None
            else function
            for name, function in tree.schema.weights.items()
        }
    finally:
        leave(tree)
    if cls is base and not tree.schema.derived and not tree.has_handles:
        return (1, backend_of(tree), None, weights), bool(weights)
    # A subclass that watches its elements arrive gets them as a subclass of list would.
    is_plain = all(
        [getattr(cls, name) is getattr(base, name) for name in ["append", "extend", "__setitem__"]]
    )
    has_places = tree.schema.width > 1 or (tree.has_handles and is_plain)
    waiting = WaitingHandles()
    waiting.owner_id = id(items)
    contents = {
        "arguments": new_arguments(items),
        "places": tree.size if has_places else 0,
        "weights": weights,
        "folds": dict(tree.schema.folds),
        "handles": waiting if has_places else [],
    }
    return (2, backend_of(tree), None if cls is base else cls, contents), has_places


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
    places, weights = contents["places"], contents["weights"]
    functions = {name: None if isinstance(column, list) else column for name, column in weights.items()}
    schema = Schema(functions, dict(contents["folds"])) if weights or contents["folds"] else PLAIN_SCHEMA
    columns = [[0] * places for _ in range(schema.width)]
    for name, column in schema.weight_columns.items():
        if functions[name] is None:
            columns[column] = require_numbers(list(weights[name]), "a weight")
            if len(columns[column]) != places:
                raise ValueError(f"the stored weight {name!r} does not have one value for each element")
    tree = empty_tree(backend, "backend").spawn(schema, columns)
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
