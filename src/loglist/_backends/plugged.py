"""Adapts a user's ``Backend`` to the calls that ``LogList`` makes."""

import weakref
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.handle import Handle, new_handle_of
    from loglist._backends.tree import Tree
    from loglist._columns.schema import Schema
    from loglist._cython import Int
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
    def spawn(self, schema: Schema, columns: list[Any]) -> Tree:
        return plug(type(self.inner)([list(column) for column in columns]), schema)

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        return self.inner.get(column, index)

    @cython.cfunc
    def put(self, column: Int, index: Int, value: Any) -> Any:
        old = self.inner.get(column, index)
        self.inner.set(column, index, value)
        return old

    @cython.cfunc
    def read(self, column: Int, start: Int, stop: Int, exactly: bool) -> list[Any]:
        return list(self.inner.read(column, start, stop))

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> None:
        piece: PluggedTree = other
        self.inner.exchange(start, stop, piece.inner)
        self.size, piece.size = len(self.inner), len(piece.inner)

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> None:
        self.inner.reverse(start, stop)

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> None:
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
        tree = plug(self.inner.rebuilt(columns, order), schema)
        tree.has_handles = self.has_handles
        return tree

    @cython.cfunc
    def check(self) -> None:
        if hasattr(self.inner, "check"):
            self.inner.check()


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
