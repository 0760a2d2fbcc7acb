"""Adapts a user's ``Backend`` to the calls that ``LogList`` makes."""

import weakref
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.handle import Handle, new_handle_of
    from loglist._backends.tree import Tree
    from loglist._columns.arrays import NumberArray, as_list
    from loglist._columns.schema import Schema
    from loglist._cython import Done, Int
    from loglist._memory.refs import Refs, keep
    from loglist._memory.runtime import strongly


@cython.final
@cython.cclass
class TokenHandle(Handle):
    if not cython.compiled:
        __slots__ = ("backend", "issuer", "token")

    backend: Any
    token: Any
    # A weak reference to the list that gave it out, which is where a copy or pickle looks for it.
    issuer: Any

    @property
    def owner(self) -> Any:
        raise TypeError(
            "only a handle of a built-in backend knows its owner: ask a list whether it holds() it"
        )

    def _place(self) -> Any:
        owner = self.issuer() if self.issuer else None
        return (owner, owner.rank(self)) if owner is not None and owner.holds(self) else (None, None)

    def __deepcopy__(self, memo: Any) -> Any:
        return Handle.__deepcopy__(self, memo) if id(self._place()[0]) in memo else self

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, TokenHandle):
            return NotImplemented
        peer: TokenHandle = other
        return self.backend is peer.backend and self.token == peer.token

    def __hash__(self) -> Any:
        return hash(self.token)


@cython.final
@cython.cclass
class PluggedTree(Tree):
    inner: Any

    @cython.cfunc
    def blank(self, schema: Schema) -> Tree:
        return self.holding(schema, schema.columns_for([]))

    @cython.cfunc
    def holding(self, schema: Schema, columns: list[Any]) -> Tree:
        return plug(type(self.inner)(as_lists(columns)), schema)

    @cython.cfunc
    def fill(self, columns: list[Any]) -> Done:
        self.inner = type(self.inner)(as_lists(columns))
        self.size = len(self.inner)

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        return self.inner.get(column, index)

    @cython.cfunc
    def read_into(self, refs: Refs, column: Int, start: Int, step: Int, count: Int, exactly: bool) -> Done:
        run = self.inner.read(column, start, start + count) if step == 1 else None
        for k in range(count):
            refs[k] = keep(self.inner.get(column, start + k * step) if run is None else run[k])

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        return self.inner.get(column, index), self.inner.set(column, index, value)

    @cython.cfunc
    def swap_entries(self, column: Int, start: Int, step: Int, entries: list[Any]) -> Done:
        old = self.read(column, start, step, len(entries), False)
        for k in range(len(entries)):
            self.inner.set(column, start + k * step, entries[k])
        entries[:] = old

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> Done:
        piece: PluggedTree = other
        self.inner.exchange(start, stop, piece.inner)
        self.size, piece.size = len(self.inner), len(piece.inner)
        self.has_handles = piece.has_handles = self.has_handles or piece.has_handles

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> Done:
        self.inner.reverse(start, stop)

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> Done:
        for start, stop in [(i, j), (j, k), (k, l), (i, l)]:
            self.inner.reverse(start, stop)

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        handle: TokenHandle = new_handle_of(TokenHandle, 0)
        handle.backend, handle.token = type(self.inner), self.inner.handle(index)
        handle.issuer = None if strongly(self.owner) is None else weakref.ref(strongly(self.owner))
        self.has_handles = True
        return handle

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        if type(handle) is not TokenHandle:
            return -1
        wrapper: TokenHandle = handle
        return int(self.inner.rank(wrapper.token)) if wrapper.backend is type(self.inner) else -1

    @cython.cfunc
    def rebuilt(self, schema: Schema, columns: list[Any], order: list[Any] | None) -> Tree:
        tree = plug(self.inner.rebuilt(as_lists(columns), order), schema)
        tree.has_handles = self.has_handles
        return tree

    @cython.cfunc
    def check(self) -> None:
        if hasattr(self.inner, "check"):
            self.inner.check()


@cython.cfunc
def as_lists(columns: list[Any]) -> list[Any]:
    return [as_list(column) if type(column) is NumberArray else list(column) for column in columns]


@cython.cfunc
def plug(backend: Any, schema: Schema) -> Tree:
    tree: PluggedTree = PluggedTree.__new__(PluggedTree)
    tree.start(schema)
    tree.inner = backend
    tree.size = len(backend)
    return tree


@cython.cfunc
@cython.exceptval(check=False)
def is_plugged(tree: Tree) -> bool:
    return type(tree) is PluggedTree


@cython.cfunc
def ask_backend(tree: Any, method: str, arguments: tuple[Any, ...]) -> Any:
    """Call an optional method of a user's backend. ``NotImplemented`` leaves the work to the loop."""
    plugged: PluggedTree = tree
    function = getattr(plugged.inner, method, None)
    return NotImplemented if function is None else function(*arguments)
