"""What the mappings of named columns share: a list's weights and folds, and a forest's weights."""

from collections.abc import MutableMapping
from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._containers.bounds import OMITTED


class ColumnMapping(MutableMapping[str, Any]):
    """Its values are live views. Adding, replacing or removing one rebuilds the container."""

    __slots__ = ("_owner",)

    def __init__(self, owner: Any) -> None:
        self._owner = owner

    def _names(self) -> Any:
        """In the order of their creation."""
        raise NotImplementedError

    def _view(self, name: Any) -> Any:
        raise NotImplementedError

    def _snapshot(self, name: Any) -> Any:
        """What outlasts the view, and can be assigned again."""
        return list(self[name])

    def __len__(self) -> int:
        return len(self._names())

    def __iter__(self) -> Any:
        return iter(self._names())

    def __getitem__(self, name: Any) -> Any:
        if not isinstance(name, str) or name not in self._names():
            raise KeyError(name)
        return self._view(str.__str__(name))

    def pop(self, name: Any, default: Any = OMITTED, /) -> Any:
        """Remove a column, and return its weights as a ``list``, or its ``Fold``."""
        if name not in self and default is not OMITTED:
            return default
        snapshot = self._snapshot(name)
        del self[name]
        return snapshot

    def popitem(self) -> Any:
        if not self:
            raise KeyError("there is no column to remove")
        name = list(self)[-1]
        return name, self.pop(name)

    def __reduce__(self) -> Any:
        return dict, ({name: self._snapshot(name) for name in self},)

    def __repr__(self) -> str:
        return repr({name: self._snapshot(name) for name in self})


@cython.cfunc
def column_name(name: Any, kind: str) -> Any:
    if not isinstance(name, str):
        raise TypeError(f"a {kind}'s name must be a str, not {type(name).__name__}")
    return str.__str__(name)


@cython.cfunc
def without(mapping: Any, name: Any) -> Any:
    remaining = dict(mapping)
    del remaining[name]
    return remaining
